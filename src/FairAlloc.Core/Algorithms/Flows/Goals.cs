using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>What it costs to put an agent in a house that has the given value to her. The sum is minimised.</summary>
internal delegate long Goal(int agent, int house, long value);

/// <summary>The goals that several searches share, and how allocations compare on goals.</summary>
internal static class Goals
{
    /// <summary>Costs 1 for each agent without a house.</summary>
    public static Goal MostPlaced { get; } = (_, house, _) => house == Market.Nowhere ? 1 : 0;

    /// <summary>Costs each agent the negative of her value for her house.</summary>
    public static Goal MostWelfare { get; } = (_, _, value) => -value;

    /// <summary>Costs 1 for each agent whose house the constraints count as a move.</summary>
    public static Goal FewestMoves(JobConstraints constraints) =>
        (agent, house, _) => constraints.IsMove(agent, house) ? 1 : 0;

    /// <summary>What an allocation costs, in a type wide enough for any sum.</summary>
    public static Int128 Total(this Goal goal, Market market, int[] houseOf)
    {
        Int128 total = 0;
        for (int agent = 0; agent < houseOf.Length; agent++)
            total += goal(agent, houseOf[agent], market.Value(agent, houseOf[agent]));
        return total;
    }

    /// <summary>Orders allocations by the first goal on which they differ, the better first.</summary>
    public static Comparison<int[]> Order(Market market, IEnumerable<Goal> goals) =>
        (one, other) =>
            goals
                .Select(goal => goal.Total(market, one).CompareTo(goal.Total(market, other)))
                .FirstOrDefault(sign => sign != 0);
}
