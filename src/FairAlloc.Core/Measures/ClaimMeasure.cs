using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>The number of agents with <see cref="Claims"/>. It depends on who is in each house.</summary>
internal sealed class ClaimMeasure : Measure
{
    private ClaimMeasure() { }

    /// <summary>The one measure of this kind.</summary>
    public static ClaimMeasure JustifiedEnvy { get; } = new();

    /// <inheritdoc />
    public override EnvyMeasure Id => EnvyMeasure.JustifiedEnvy;

    /// <inheritdoc />
    public override bool IsCount => true;

    /// <inheritdoc />
    public override string Label => "People with a claim";

    /// <inheritdoc />
    public override string Phrase => "the number of people with a claim";

    /// <inheritdoc />
    public override Int128 Of(Market market, int[] houseOf) => Claims.Count(market, houseOf);
}
