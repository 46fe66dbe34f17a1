using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>One tier of a list, as a range of the market's entries.</summary>
/// <param name="Drop">How much less the next tier is worth, or no house after the last.</param>
/// <param name="Least">The fewest agents that this tier and the better ones hold together.</param>
internal readonly record struct Tier(int First, int End, long Value, long Drop, long Least);

/// <summary>The envy that no allocation within some choices can avoid, because the better houses cannot all be empty.</summary>
internal sealed class UnavoidableEnvy(Choices choices)
{
    private readonly long _spareSeats =
        choices.High.Take(choices.Nowhere).Sum(high => (long)high)
        - (choices.AgentCount - choices.High[choices.Nowhere]);

    /// <summary>The tiers that are better than the agent's worst option.</summary>
    public IEnumerable<Tier> Tiers(int agent)
    {
        Market market = choices.Market;
        long low = 0,
            high = 0,
            worst = choices.Start[agent + 1] > choices.Start[agent]
                ? choices.Value[choices.Start[agent + 1] - 1]
                : long.MaxValue;
        for (
            int first = market.ListStart[agent], end = first, last = market.ListStart[agent + 1];
            first < last && market.ListValue[first] > worst;
            first = end
        )
        {
            for (; end < last && market.ListValue[end] == market.ListValue[first]; end++)
                (low, high) = (low + choices.Low[market.ListHouse[end]], high + choices.High[market.ListHouse[end]]);
            yield return new Tier(
                first,
                end,
                market.ListValue[first],
                market.ListValue[first] - (end < last ? market.ListValue[end] : 0),
                Math.Max(low, high - _spareSeats)
            );
        }
    }

    /// <summary>By option: the least that it adds to the measure.</summary>
    public long[] Floors(OccupancyMeasure measure)
    {
        long[] floors = new long[choices.OptionCount];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int option = choices.Start[agent],
                end = choices.Start[agent + 1];
            long floor = 0;
            foreach (Tier tier in Tiers(agent))
            {
                while (choices.Value[option] >= tier.Value)
                    floors[option++] = floor;
                floor =
                    measure.IsCount ? Math.Min(1, tier.Least)
                    : choices.Market.IsScored ? floor + (tier.Drop * tier.Least)
                    : tier.Least;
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
