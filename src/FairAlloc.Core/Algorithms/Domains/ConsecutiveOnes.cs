using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Finds an axis for any preferences: ties, scores and short lists. Each run of an agent's best tiers names a block of
/// houses that must stand together, which is the consecutive-ones problem. Agents are checked in turn against the order
/// that a <see cref="PQTree"/> offers, and only a block that this order breaks goes into the tree. Each such block
/// narrows the tree, which can happen O(m) times for m houses, so the cost is O(m^2) plus the passes over the lists:
/// a few as a rule, and never more than one for each block.
/// </summary>
internal static class ConsecutiveOnes
{
    private const int BlocksBetweenClockReadings = 256;

    /// <param name="involved">Gets the agents whose blocks were used. If there is no axis, there is none for them alone.</param>
    public static int[]? FindAxis(Market market, Shape shape, SearchContext context, ISet<int> involved)
    {
        var tree = new PQTree(market.HouseCount);
        var check = new AxisCheck(market, shape, tree.Order, tree.Position);
        int[] agents = RivalsFirst(market);
        int turn = 0,
            fitting = 0,
            blocks = 0;
        while (fitting < agents.Length)
        {
            int agent = agents[turn],
                prefix = check.BrokenPrefix(agent);
            if (prefix == 0)
            {
                (turn, fitting) = ((turn + 1) % agents.Length, fitting + 1);
                continue;
            }

            fitting = 0;
            involved.Add(agent);
            if (!tree.Reduce(check.Block(agent, prefix)))
                return null;
            if (++blocks % BlocksBetweenClockReadings == 0 && context.IsOutOfTime())
            {
                throw new FairAllocException(
                    ErrorId.TimeLimitReached,
                    "The search for an axis reached the time limit before it had an answer. Raise -TimeLimitSeconds."
                );
            }
        }

        return tree.Order;
    }

    /// <summary>Short lists can clash only where they meet, so those with the most listed house show a clash soonest.</summary>
    private static int[] RivalsFirst(Market market)
    {
        int[] listers = new int[market.HouseCount];
        int busiest = 0;
        foreach (int house in market.ListHouse)
            busiest = ++listers[house] > listers[busiest] ? house : busiest;
        return [.. Enumerable.Range(0, market.AgentCount).OrderBy(agent => !market.Lists(agent, busiest))];
    }
}
