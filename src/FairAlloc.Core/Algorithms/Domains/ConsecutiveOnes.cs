using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: an axis for any preferences, with ties, scores and short lists. Each run of an agent's best tiers names a
/// block of houses that must stand together, which is the consecutive-ones problem (Bartholdi and Trick, Stable
/// matching with preferences derived from a psychological model, 1986).
/// Method: agents are checked in turn against the order that a <see cref="PQTree"/> offers, and only a block that this
/// order breaks goes into the tree.
/// Invariant: the tree holds every axis that fits all agents.
/// Cost: each such block narrows the tree, which can happen O(m) times for m houses. So it is O(m^2) plus the passes
/// over the lists: a few as a rule, and never more than one for each block.
/// </summary>
internal static class ConsecutiveOnes
{
    /// <summary>A small market needs fewer blocks, and so gets its answer under any time limit.</summary>
    private const int BlocksBetweenClockReadings = 256;

    /// <summary>
    /// An axis, or null. <paramref name="involved"/> gets the agents whose blocks were used: if there is no axis, there
    /// is none for them alone.
    /// </summary>
    public static int[]? FindAxis(Market market, Shape shape, SearchContext context, ISet<int> involved)
    {
        var tree = new PQTree(market.HouseCount);
        var check = new AxisCheck(market, shape, tree.Order, tree.Position);
        int[] agents = CheckingOrder(market);
        int next = 0;
        int fittingInARow = 0;
        int blocks = 0;
        while (fittingInARow < agents.Length)
        {
            int agent = agents[next];
            int prefix = check.BrokenPrefix(agent);
            if (prefix == 0)
            {
                fittingInARow++;
                next = (next + 1) % agents.Length;
                continue;
            }

            fittingInARow = 0;
            involved.Add(agent);
            if (!tree.Reduce(check.Block(agent, prefix)))
                return null;

            blocks++;
            if (blocks % BlocksBetweenClockReadings == 0 && context.IsOutOfTime())
            {
                throw new FairAllocException(
                    ErrorId.TimeLimitReached,
                    "The search for an axis reached the time limit before it had an answer. Raise -TimeLimitSeconds."
                );
            }
        }

        return tree.Order;
    }

    /// <summary>Short lists can clash only where they meet, so those with the most listed house go first.</summary>
    private static int[] CheckingOrder(Market market)
    {
        int[] timesListed = new int[market.HouseCount];
        int mostListed = 0;
        foreach (int house in market.ListHouse)
        {
            timesListed[house]++;
            if (timesListed[house] > timesListed[mostListed])
                mostListed = house;
        }

        return [.. Enumerable.Range(0, market.AgentCount).OrderBy(agent => !market.Lists(agent, mostListed))];
    }
}
