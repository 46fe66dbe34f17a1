using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>A part of a market. Whatever has an axis keeps one in every part.</summary>
internal static class SubMarket
{
    /// <summary>
    /// The preferences of these agents over these houses, both in ascending order, renumbered and without rules.
    /// </summary>
    public static Market Of(Market market, int[] agents, int[] houses)
    {
        int[] index = Enumerable.Repeat(Market.Nowhere, market.HouseCount).ToArray();
        int[] start = new int[agents.Length + 1];
        for (int k = 0; k < houses.Length; k++)
            index[houses[k]] = k;
        int room = agents.Sum(agent => Math.Min(market.Houses(agent).Length, houses.Length));
        int count = 0;
        int[] listHouse = new int[room];
        long[] listValue = new long[room];
        for (int k = 0; k < agents.Length; k++)
        {
            int end = market.ListStart[agents[k] + 1];
            for (int entry = market.ListStart[agents[k]]; entry < end; entry++)
            {
                int house = index[market.ListHouse[entry]];
                if (house != Market.Nowhere)
                {
                    listHouse[count] = house;
                    listValue[count] = market.ListValue[entry];
                    count++;
                }
            }

            start[k + 1] = count;
        }

        Array.Resize(ref listHouse, count);
        Array.Resize(ref listValue, count);
        return new Market
        {
            IsScored = market.IsScored,
            ListStart = start,
            ListHouse = listHouse,
            ListValue = listValue,
            Capacity = Array.ConvertAll(houses, house => market.Capacity[house]),

            Group = Array.ConvertAll(houses, _ => Market.NoGroup),
            Rules = new RuleSet([], agents.Length, houses.Length, groupCount: 0),
        };
    }
}
