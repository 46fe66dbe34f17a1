using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Complete lists by house and then by agent, so that two houses are compared for everyone in one sweep. An entry is the
/// number of houses that the agent prefers to this one. It is filled on first use, in time linear in the lists.
/// </summary>
internal sealed class TierTable(Market market)
{
    private int[]? _table;

    public ReadOnlySpan<int> this[int house] =>
        (_table ??= Fill()).AsSpan(house * market.AgentCount, market.AgentCount);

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
            for (int k = 0, better = 0; k < houses.Length; k++)
            {
                better = values[k] == values[better] ? better : k;
                table[(houses[k] * agents) + agent] = better;
            }
        }

        return table;
    }
}
