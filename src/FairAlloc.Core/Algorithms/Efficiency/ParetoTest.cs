using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Looks for an exchange that helps someone and hurts nobody: a cycle of the exchange graph through houses that are
/// no worse, with one that is better. Linear in the number of preferences. The paper's lemma covers strict rankings
/// only; here a cycle may pass through indifferent agents, free seats and quotas.
/// </summary>
internal static class ParetoTest
{
    public static bool IsOptimal(Market market, int[] houseOf) => FindExchange(market, houseOf) is null;

    /// <summary>The allocation after one improving exchange, or null. Minimum sizes are not considered.</summary>
    public static int[]? FindExchange(Market market, int[] houseOf)
    {
        var exchanges = new ExchangeGraph(market, houseOf, placedMayChange: true);
        long[] held = new long[houseOf.Length];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            held[agent] = market.Value(agent, houseOf[agent]);
            if (market.Pin[agent] != Market.Nowhere)
                continue;
            if (held[agent] == 0 && houseOf[agent] != Market.Nowhere)
                exchanges.Allow(agent, Market.Nowhere);
            for (int entry = market.ListStart[agent]; entry < market.ListStart[agent + 1] && market.ListValue[entry] >= held[agent]; entry++)
            {
                if (market.ListHouse[entry] != houseOf[agent])
                    exchanges.Allow(agent, market.ListHouse[entry]);
            }
        }

        int[] component = exchanges.Graph.StrongComponents();
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            for (int entry = market.ListStart[agent]; entry < market.ListStart[agent + 1] && market.ListValue[entry] > held[agent]; entry++)
            {
                if (component[agent] == component[exchanges.Node(market.ListHouse[entry])])
                    return Exchange(exchanges, houseOf, agent, market.ListHouse[entry]);
            }
        }

        return null;
    }

    private static int[] Exchange(ExchangeGraph exchanges, int[] houseOf, int gainer, int house)
    {
        int[] improved = [.. houseOf];
        List<int> path = exchanges.Graph.ShortestPath(exchanges.Node(house), gainer);
        for (int step = 0; step + 1 < path.Count; step++)
        {
            if (path[step] < houseOf.Length)
                improved[path[step]] = exchanges.House(path[step + 1]);
        }

        improved[gainer] = house;
        return improved;
    }
}
