using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>One way to count the envy of an allocation: its value, its unit and its words.</summary>
internal abstract class Measure
{
    private static Measure[] All =>
        [
            OccupancyMeasure.EnviousAgents,
            OccupancyMeasure.TotalEnvy,
            OccupancyMeasure.MaxEnvy,
            ClaimMeasure.JustifiedEnvy,
        ];

    /// <summary>What users call it.</summary>
    public abstract EnvyMeasure Id { get; }

    /// <summary>Whether it counts agents. Otherwise it is in the units of the scores.</summary>
    public abstract bool IsCount { get; }

    /// <summary>Its heading in a table.</summary>
    public abstract string Label { get; }

    /// <summary>Its name inside a sentence.</summary>
    public abstract string Phrase { get; }

    /// <summary>Throws <see cref="ErrorId.InvalidArgument"/> for a number that names no measure.</summary>
    public static Measure Named(EnvyMeasure id) =>
        Array.Find(All, measure => measure.Id == id)
        ?? throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"{id} is not a measure. Use one of {string.Join(", ", All.Select(known => known.Id))}."
        );

    /// <summary>The amount that an allocation has, in the market's whole units.</summary>
    public abstract Int128 Of(Market market, int[] houseOf);

    /// <summary>An amount as the user sees it.</summary>
    public decimal ToScore(Int128 amount, AllocationInstance instance) =>
        IsCount ? (decimal)amount : instance.ToScore(amount);

    /// <inheritdoc />
    public override string ToString() => Id.ToString();
}
