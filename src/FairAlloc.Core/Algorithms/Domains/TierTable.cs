using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Complete lists by house and then by agent, so that two houses are compared for everyone in one sweep. It is filled
/// on first use, in time linear in the lists.
/// </summary>
internal sealed class TierTable(Market market)
{
    private int[]? _table;

    /// <summary>By agent: the house's tier, as the number of houses that she prefers to it.</summary>
    public ReadOnlySpan<int> this[int house]
    {
        get
        {
            _table ??= Fill();
            return _table.AsSpan(house * market.AgentCount, market.AgentCount);
        }
    }

    /// <summary>Whether every agent lists every house, without which there is no table.</summary>
    public static bool IsComplete(Market market) =>
        market.ListHouse.Length > 0 && market.ListHouse.Length == (long)market.AgentCount * market.HouseCount;

    private int[] Fill()
    {
        int agents = market.AgentCount;
        int[] table = new int[market.ListHouse.Length];
        for (int agent = 0; agent < agents; agent++)
        {
            ReadOnlySpan<int> houses = market.Houses(agent);
            ReadOnlySpan<long> values = market.Values(agent);
            int tierStart = 0;
            for (int k = 0; k < houses.Length; k++)
            {
                if (values[k] != values[tierStart])
                    tierStart = k;
                table[(houses[k] * agents) + agent] = tierStart;
            }
        }

        return table;
    }
}
