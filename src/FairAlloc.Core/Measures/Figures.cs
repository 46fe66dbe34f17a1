using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>
/// The envy and welfare of an allocation, in the market's whole units. Linear in the number of preferences.
/// </summary>
internal readonly record struct Figures(int Placed, int EnviousAgents, Int128 TotalEnvy, Int128 MaxEnvy, Int128 Welfare)
{
    /// <summary>With envy of the agents who are really in each house.</summary>
    public static Figures Of(Market market, int[] houseOf) => Among(market, houseOf, market.Occupancy(houseOf));

    /// <summary>With envy counted as if every seat were taken, so that leaving one empty never lowers it.</summary>
    public static Figures IfFull(Market market, int[] houseOf) => Among(market, houseOf, market.Capacity);

    private static Figures Among(Market market, int[] houseOf, int[] occupancy)
    {
        int placed = 0;
        int envious = 0;
        Int128 total = 0;
        Int128 most = 0;
        Int128 welfare = 0;
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            long value = market.Value(agent, houseOf[agent]);
            Int128 envy = EnvyAt(market, agent, value, occupancy);
            placed += houseOf[agent] == Market.Nowhere ? 0 : 1;
            envious += envy > 0 ? 1 : 0;
            total += envy;
            most = Int128.Max(most, envy);
            welfare += value;
        }

        return new Figures(placed, envious, total, most, welfare);
    }

    /// <summary>The sum of an agent's envy while she holds something of the given value.</summary>
    public static Int128 EnvyAt(Market market, int agent, long value, int[] occupancy)
    {
        Int128 envy = 0;
        for (
            int entry = market.ListStart[agent];
            entry < market.ListStart[agent + 1] && market.ListValue[entry] > value;
            entry++
        )
        {
            int occupants = occupancy[market.ListHouse[entry]];
            envy += market.IsScored ? (Int128)(market.ListValue[entry] - value) * occupants : occupants;
        }

        return envy;
    }

    /// <summary>How many agents have different houses in the two allocations.</summary>
    public static int Moves(int[] start, int[] houseOf)
    {
        int moves = 0;
        for (int agent = 0; agent < start.Length; agent++)
            moves += start[agent] == houseOf[agent] ? 0 : 1;
        return moves;
    }
}
