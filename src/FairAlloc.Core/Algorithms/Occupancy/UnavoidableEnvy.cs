using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>One tier of a list, as a range of the market's entries.</summary>
/// <param name="First">Its first entry.</param>
/// <param name="End">The entry after its last.</param>
/// <param name="Value">What each of its houses is worth to the agent.</param>
/// <param name="Drop">How much less the next tier is worth, or no house after the last.</param>
/// <param name="Least">The fewest agents that this tier and the better ones hold together.</param>
internal readonly record struct Tier(int First, int End, long Value, long Drop, long Least);

/// <summary>
/// Problem: the envy that no allocation within some choices can avoid, because the better houses cannot all be empty.
/// Method: some houses together hold at least their lower bounds, and at least their seats less all spare seats.
/// Invariant: an option's floor is at most the envy of its agent in any allocation that gives it to her.
/// Cost: one pass over the lists.
/// </summary>
internal sealed class UnavoidableEnvy(Choices choices)
{
    /// <summary>The most seats that can stay empty.</summary>
    private readonly long _spareSeats =
        choices.High.Take(choices.Nowhere).Sum(high => (long)high)
        - (choices.AgentCount - choices.High[choices.Nowhere]);

    /// <summary>The tiers that are better than the agent's worst option.</summary>
    public IEnumerable<Tier> Tiers(int agent)
    {
        Market market = choices.Market;
        long worst = choices.WorstValue(agent);
        int listEnd = market.ListStart[agent + 1];
        int entry = market.ListStart[agent];

        // The bounds of all houses down to the current tier, added up.
        long low = 0;
        long high = 0;
        while (entry < listEnd && market.ListValue[entry] > worst)
        {
            int first = entry;
            long value = market.ListValue[first];
            while (entry < listEnd && market.ListValue[entry] == value)
            {
                low += choices.Low[market.ListHouse[entry]];
                high += choices.High[market.ListHouse[entry]];
                entry++;
            }

            long nextValue = entry < listEnd ? market.ListValue[entry] : 0;
            yield return new Tier(first, entry, value, value - nextValue, Math.Max(low, high - _spareSeats));
        }
    }

    /// <summary>By option: the least that it adds to the measure.</summary>
    public long[] Floors(OccupancyMeasure measure)
    {
        long[] floors = new long[choices.OptionCount];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int option = choices.Start[agent];
            int end = choices.Start[agent + 1];
            long floor = 0;
            foreach (Tier tier in Tiers(agent))
            {
                while (choices.Value[option] >= tier.Value)
                {
                    floors[option] = floor;
                    option++;
                }

                if (measure.IsCount)
                    floor = Math.Min(1, tier.Least);
                else
                    floor = choices.Market.IsScored ? floor + (tier.Drop * tier.Least) : tier.Least;
            }

            floors.AsSpan(option..end).Fill(floor);
        }

        return floors;
    }

    /// <summary>
    /// Drops every option at which an agent's own envy must exceed the limit, and what that rules out in turn.
    /// Null if no assignment is left.
    /// </summary>
    public static Choices? Within(Choices choices, OccupancyMeasure measure, long limit, SearchContext context)
    {
        while (!context.IsOutOfTime())
        {
            long[] floors = new UnavoidableEnvy(choices).Floors(measure);
            Choices fewer = choices.Where((_, option) => floors[option] <= limit);
            if (fewer.OptionCount == choices.OptionCount)
                break;
            Attempt any = FlowStages.FindAny(fewer, context);
            if (any.HouseOf is not { } houseOf)
                return any.IsProven ? null : choices;
            choices = new ExchangeGraph(fewer, houseOf).Tighten();
        }

        return choices;
    }
}
