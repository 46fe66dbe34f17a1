using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// The least EnviousAgents, with its proof, where the rule of a domain applies: complete lists with a
/// <see cref="SlopedAxis"/>, houses of one seat or closed, a seat for everyone, and no rules. The answer is Pareto
/// optimal if any least-envy allocation is. It need not have the most welfare among them.
/// </summary>
internal static class DomainRules
{
    /// <summary>A barred house has left the list, so it asks nothing of a rule that needs complete lists.</summary>
    public const RuleKinds Honoured = RuleKinds.BarsPairs;

    /// <summary>Null if neither rule applies, which for most markets is seen without reading the lists.</summary>
    public static Solution? TrySolve(Market market, SearchContext context) =>
        TrySolve(market, Shape.SinglePeaked, context) ?? TrySolve(market, Shape.SingleDipped, context);

    /// <summary>Null if the rule for that shape does not apply.</summary>
    public static Solution? TrySolve(Market market, Shape shape, SearchContext context)
    {
        if (
            !TierTable.IsComplete(market)
            || !market.Rules.AreWithin(Honoured)
            || Array.Exists(market.Capacity, seats => seats > 1)
        )
        {
            return null;
        }
        int[] open = [.. Enumerable.Range(0, market.HouseCount).Where(house => market.Capacity[house] == 1)];
        if (open.Length < market.AgentCount)
            return null;
        if (open.Length < market.HouseCount)
            market = SubMarket.Of(market, [.. Enumerable.Range(0, market.AgentCount)], open);

        var tiers = new TierTable(market);
        if (SlopedAxis.Find(market, shape, tiers) is not { } axis)
            return null;
        Picking? picking =
            shape == Shape.SinglePeaked
                ? SinglePeakedRule.Decide(market, axis, tiers)
                : SingleDippedRule.Decide(market, axis, tiers);
        if (picking is null)
            return null;

        return new Solution(
            Array.ConvertAll(Turns.Take(market, picking, context.Cancellation), house => open[house]),
            shape.ToString(),
            IsProven: true
        )
        {
            Measure = OccupancyMeasure.EnviousAgents,
            LowerBound = market.AgentCount - picking.EnvyFree,
        };
    }
}
