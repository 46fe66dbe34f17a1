using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>A house is empty or holds at least so many.</summary>
internal sealed class MinimumSize(int bounded, int least) : Rule
{
    /// <inheritdoc />
    public override RuleKinds Kind => RuleKinds.BoundsOpenHouses;

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => least <= 1;

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) => bounds.BoundOpenHouse(this, bounded, least);

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        seats.Occupancy[bounded] > 0 && seats.Occupancy[bounded] < least ? [Breach(seats)] : [];

    /// <inheritdoc />
    public override string Describe(RoundNames names) => $"{Quote(names.House(bounded))} has a minimum of {least}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        house == bounded
            ? $"would be under its minimum of {least}"
            : $"has a free seat, but {names.House(bounded)} would be left under its minimum of {least}";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new MinimumSize(map.House[bounded], least);

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Minimums[bounded] = least;

    private RuleBreach Breach(Seats seats)
    {
        int[] occupants = [.. seats.Occupants(bounded)];
        string held = People(occupants.Length);
        return new RuleBreach(occupants, names =>
            $"{Quote(names.House(bounded))} has {held}, under its minimum of {least}"
        );
    }
}
