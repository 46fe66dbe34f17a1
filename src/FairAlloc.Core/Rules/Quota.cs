using FairAlloc.Model;
using static FairAlloc.Model.Wording;

namespace FairAlloc.Rules;

/// <summary>The houses of a group hold at most so many together.</summary>
internal sealed class Quota(int group, int most) : Rule
{
    /// <inheritdoc />
    public override RuleKinds Kind => RuleKinds.BoundsGroups;

    /// <inheritdoc />
    public override bool IsIdle(int agentCount) => most >= agentCount;

    /// <inheritdoc />
    public override void Narrow(Bounds bounds) => bounds.BoundGroup(this, group, most);

    /// <inheritdoc />
    public override IEnumerable<RuleBreach> Breaches(Seats seats) =>
        seats.GroupLoad[group] > most ? [Breach(seats)] : [];

    /// <inheritdoc />
    public override string Describe(RoundNames names) => $"the group {Quote(names.Group(group))} has a quota of {most}";

    /// <inheritdoc />
    public override string WhyNot(Seats seats, int agent, int house, RoundNames names) =>
        $"would put {names.Group(group)} over the quota of {most}";

    /// <inheritdoc />
    public override Rule Renumber(IndexMap map) => new Quota(map.Group[group], most);

    /// <inheritdoc />
    public override void Store(StoredRules stored) => stored.Quotas[group] = most;

    private RuleBreach Breach(Seats seats)
    {
        Market market = seats.Market;
        IEnumerable<int> houses = Enumerable.Range(0, market.HouseCount).Where(house => market.Group[house] == group);
        int[] occupants = [.. houses.SelectMany(seats.Occupants)];
        string held = People(occupants.Length);
        return new RuleBreach(occupants, names =>
            $"the group {Quote(names.Group(group))} has {held} and a quota of {most}"
        );
    }
}
