using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>Once the occupancy of the houses is fixed, an agent's envy depends on her own house alone.</summary>
internal static class FixedEnvy
{
    /// <summary>What each option adds to the measure. It takes one pass over the lists, and then a binary search an option.</summary>
    public static Goal Among(Market market, int[] occupancy, OccupancyMeasure measure) =>
        Tabulate(market, Array.ConvertAll(occupancy, count => Math.Min(count, market.AgentCount)), measure);

    /// <summary>The same as if every seat were taken, even in a house with more seats than there are agents.</summary>
    public static Goal IfFull(Market market, OccupancyMeasure measure) => Tabulate(market, market.Capacity, measure);

    private static Goal Tabulate(Market market, int[] occupancy, OccupancyMeasure measure)
    {
        // An agent's stretch has one place more than her list, for what is worse than all of it.
        long[] envy = new long[market.ListHouse.Length + market.AgentCount];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            long occupants = 0;
            for (int entry = market.ListStart[agent], end = market.ListStart[agent + 1]; entry < end; entry++)
            {
                occupants += occupancy[market.ListHouse[entry]];
                long drop = market.ListValue[entry] - (entry + 1 < end ? market.ListValue[entry + 1] : 0);
                envy[entry + agent + 1] =
                    measure.IsCount ? Math.Min(occupants, 1)
                    : market.IsScored ? envy[entry + agent] + (drop * occupants)
                    : occupants;
            }
        }

        return (agent, _, value) =>
        {
            int low = market.ListStart[agent],
                high = market.ListStart[agent + 1];
            while (low < high)
            {
                (low, high) =
                    low + ((high - low) / 2) is var middle && market.ListValue[middle] > value
                        ? (middle + 1, high)
                        : (low, middle);
            }

            return envy[low + agent];
        };
    }
}
