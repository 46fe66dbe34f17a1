using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Agents and houses for which alone there is no axis. Ever smaller runs of them are left out while that stays true,
/// so in the end each one is needed. Complete strict rankings end with at most three agents and four houses. Short lists
/// can break an axis by a long ring; the shrinking then stops after a fixed amount of work.
/// </summary>
internal sealed record Obstruction(int[] Agents, int[] Houses)
{
    private const int MostAttempts = 400;

    /// <summary>Null if the market has an axis.</summary>
    public static Obstruction? Find(Market market, Shape shape, SearchContext context)
    {
        var involved = new SortedSet<int>();
        if (AxisFinder.Find(market, shape, context, involved) is not null)
            return null;

        // Houses that none of these agents lists are all alike to them, so one stands for all.
        bool[] listed = new bool[market.HouseCount];
        foreach (int agent in involved)
        {
            foreach (int house in market.Houses(agent))
                listed[house] = true;
        }

        int spare = Array.IndexOf(listed, false);
        return new Obstruction(
            [.. involved],
            [.. Enumerable.Range(0, listed.Length).Where(house => listed[house] || house == spare)]
        ).Shrink(market, shape, context);
    }

    private Obstruction Shrink(Market market, Shape shape, SearchContext context)
    {
        int[] agents = Agents,
            houses = Houses;
        int attempts = 0;
        bool StillBroken(int[] someAgents, int[] someHouses)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            try
            {
                return ++attempts <= MostAttempts
                    && AxisFinder.Find(SubMarket.Of(market, someAgents, someHouses), shape, context) is null;
            }
            catch (FairAllocException error) when (error.Id == ErrorId.TimeLimitReached)
            {
                // What has been found so far is a true obstruction, only a larger one.
                attempts = MostAttempts;
                return false;
            }
        }

        for (
            int agentRun = agents.Length, houseRun = houses.Length;
            Math.Max(agentRun, houseRun) > 1 && attempts < MostAttempts;

        )
        {
            (agentRun, houseRun) = (
                (Math.Min(agentRun, agents.Length) + 1) / 2,
                (Math.Min(houseRun, houses.Length) + 1) / 2
            );
            houses = LeaveOut(houses, houseRun, rest => StillBroken(agents, rest));
            agents = LeaveOut(agents, agentRun, rest => StillBroken(rest, houses));
        }

        return new Obstruction(agents, houses);
    }

    private static int[] LeaveOut(int[] items, int run, Func<int[], bool> stillBroken)
    {
        int from = 0;
        while (from < items.Length)
        {
            int[] rest = [.. items.AsSpan(0, from), .. items.AsSpan(Math.Min(from + run, items.Length))];
            if (rest.Length > 0 && stillBroken(rest))
                items = rest;
            else
                from += run;
        }

        return items;
    }
}
