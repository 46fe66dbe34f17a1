using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>The four welfare objectives, each as a series of minimum-cost flows in whole numbers.</summary>
internal static class WelfareSearch
{
    public static Attempt Run(Choices choices, WelfareObjective objective, SearchContext context)
    {
        Market market = choices.Market;
        return objective switch
        {
            WelfareObjective.Nash => MinimumSizes.Solve(choices, context, open => NashWelfare.Solve(open, context), NashWelfare.Order(market)),
            WelfareObjective.Egalitarian => MinimumSizes.Solve(choices, context, open => Egalitarian(open, context), EgalitarianOrder(market)),
            WelfareObjective.RankMaximal => RankMaximal(choices, context),
            _ => MinimumSizes.Solve(choices, context, Goals.MostPlaced, Goals.MostWelfare),
        };
    }

    private static long Hardship(int agent, int house, long value) => house == Market.Nowhere ? -Limits.ScaledScore : -value;

    private static Attempt Egalitarian(Choices choices, SearchContext context)
    {
        var stages = new FlowStages(choices, context);
        stages.Minimize(Goals.MostPlaced);
        stages.MinimizeLargest(Hardship);
        stages.Minimize(Goals.MostWelfare);
        return stages.Result;
    }

    private static Comparison<int[]> EgalitarianOrder(Market market)
    {
        (Int128, long, Int128) Key(int[] houseOf) => (
            Goals.MostPlaced.Total(market, houseOf),
            houseOf.Select((house, agent) => Hardship(agent, house, market.Value(agent, house))).DefaultIfEmpty().Max(),
            Goals.MostWelfare.Total(market, houseOf));
        return (one, other) => Key(one).CompareTo(Key(other));
    }

    private static Attempt RankMaximal(Choices choices, SearchContext context)
    {
        Market market = choices.Market;
        long[][] tiers = [.. Enumerable.Range(0, market.AgentCount).Select(agent => market.Values(agent).ToArray().Distinct().ToArray())];
        Goal MostAt(int tier) => (agent, house, value) => house != Market.Nowhere && tier < tiers[agent].Length && tiers[agent][tier] == value ? -1 : 0;
        Goal[] ranks = [.. Enumerable.Range(0, tiers.Select(own => own.Length).DefaultIfEmpty().Max()).Select(MostAt)];

        Attempt Relaxed(Choices open)
        {
            var stages = new FlowStages(open, context);
            stages.Minimize(Goals.MostPlaced);
            Int128 accountedFor = 0;
            foreach (Goal rank in ranks)
            {
                stages.Minimize(rank);
                if (stages.Result is not { HouseOf: { } houseOf, IsProven: true })
                    break;
                accountedFor -= rank.Total(market, houseOf);
                if (accountedFor + Goals.MostPlaced.Total(market, houseOf) == houseOf.Length)
                    break;
            }

            return stages.Result;
        }

        return MinimumSizes.Solve(choices, context, Relaxed, Goals.Order(market, [Goals.MostPlaced, .. ranks]));
    }
}
