using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>
/// A measure in which an agent's envy depends only on her own house and on how full the others are. The flows, the
/// annealers and the paper's algorithms rely on that, and so take this type. A measure that depends on who is in a
/// house is another <see cref="Measure"/>, which the compiler keeps away from them.
/// </summary>
internal sealed class OccupancyMeasure : Measure
{
    private readonly Func<Figures, Int128> _amount;

    private OccupancyMeasure(EnvyMeasure id, Func<Figures, Int128> amount, string label, string phrase)
    {
        Id = id;
        _amount = amount;
        Label = label;
        Phrase = phrase;
        IsCount = id == EnvyMeasure.EnviousAgents;
        IsSum = id == EnvyMeasure.TotalEnvy;
        IsLargest = id == EnvyMeasure.MaxEnvy;
    }

    /// <summary>How many agents envy someone.</summary>
    public static OccupancyMeasure EnviousAgents { get; } =
        new(
            EnvyMeasure.EnviousAgents,
            figures => figures.EnviousAgents,
            "People who envy someone",
            "the number of people who envy someone"
        );

    /// <summary>The sum of all agents' envy.</summary>
    public static OccupancyMeasure TotalEnvy { get; } =
        new(EnvyMeasure.TotalEnvy, figures => figures.TotalEnvy, "Total envy", "the total envy");

    /// <summary>The largest envy of one agent.</summary>
    public static OccupancyMeasure MaxEnvy { get; } =
        new(EnvyMeasure.MaxEnvy, figures => figures.MaxEnvy, "Most envy of one person", "the most envy of one person");

    /// <inheritdoc />
    public override EnvyMeasure Id { get; }

    /// <inheritdoc />
    public override bool IsCount { get; }

    /// <summary>Whether it adds up the agents' amounts of envy.</summary>
    public bool IsSum { get; }

    /// <summary>Whether it takes the largest of the agents' amounts.</summary>
    public bool IsLargest { get; }

    /// <inheritdoc />
    public override string Label { get; }

    /// <inheritdoc />
    public override string Phrase { get; }

    /// <summary>Throws <see cref="ErrorId.InvalidArgument"/> for a measure of another kind.</summary>
    public static OccupancyMeasure For(EnvyMeasure id) =>
        Named(id) as OccupancyMeasure
        ?? throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"This search cannot lower {id}. Give another -Measure."
        );

    /// <inheritdoc />
    public override Int128 Of(Market market, int[] houseOf) => In(Figures.Of(market, houseOf));

    /// <summary>Its amount among figures that are worked out already.</summary>
    public Int128 In(Figures figures) => _amount(figures);
}
