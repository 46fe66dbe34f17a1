using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Problem: envy as a goal for a flow. Once the occupancy is fixed, an agent's envy depends on her own house alone.
/// Method: running sums down each list.
/// Invariant: the table's cell for an entry holds the envy of someone who prefers just the entries before it.
/// Cost: one pass over the lists, and then a binary search for each option.
/// </summary>
internal static class FixedEnvy
{
    /// <summary>What each option adds to the measure, with so many agents in each house.</summary>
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
            int end = market.ListStart[agent + 1];
            for (int entry = market.ListStart[agent]; entry < end; entry++)
            {
                occupants += occupancy[market.ListHouse[entry]];
                long nextValue = entry + 1 < end ? market.ListValue[entry + 1] : 0;
                long drop = market.ListValue[entry] - nextValue;
                int cell = entry + agent;
                if (measure.IsCount)
                    envy[cell + 1] = Math.Min(occupants, 1);
                else
                    envy[cell + 1] = market.IsScored ? envy[cell] + (drop * occupants) : occupants;
            }
        }

        return (agent, _, value) => envy[market.EndOfBetter(agent, value) + agent];
    }
}
