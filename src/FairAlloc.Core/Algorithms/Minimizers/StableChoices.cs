using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: drop options that no stable allocation uses, where capacities and priorities alone decide a claim.
/// Method: two tests in turn until neither drops any (Irving and Manlove, Finding large stable matchings, 2009).
/// Whoever has too few rivals for a house gets one as good. And a house that enough people need, or that someone is
/// sure to miss, takes nobody below them.
/// Invariant: every stable allocation within the given choices is within the new ones.
/// Cost: a sort of the options for each round of tests.
/// </summary>
internal static class StableChoices
{
    /// <summary>Any other rule can excuse a claim.</summary>
    public const RuleKinds Honoured = RuleKinds.FixesAgents | RuleKinds.BarsPairs;

    /// <summary>For choices that hold a stable allocation.</summary>
    public static Choices Within(Choices choices, SearchContext context)
    {
        int before;
        do
        {
            before = choices.OptionCount;
            choices = AboveCutoffs(AsGoodAsAssured(choices));
        } while (choices.OptionCount < before && !context.IsOutOfTime());

        return choices;
    }

    private static Choices AsGoodAsAssured(Choices choices)
    {
        Market market = choices.Market;
        List<long>[] standings = ByHouse(market);
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            foreach (int option in choices.OptionsOf(agent))
            {
                if (choices.House(option) is int house and not Market.Nowhere)
                {
                    standings[house].Add(market.Standing(agent, house));
                }
            }
        }
        Array.ForEach(standings, SortHighestFirst);

        // She is one of those listed, so she has enough rivals if one more than the seats are at her level or above.
        bool IsAssured(int agent, int house) =>
            standings[house].Count <= market.Capacity[house]
            || standings[house][market.Capacity[house]] < market.Priorities.Level(house, agent);

        long[] assured = new long[choices.AgentCount];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            foreach (int option in choices.OptionsOf(agent))
            {
                if (
                    choices.House(option) is int house and not Market.Nowhere
                    && market.Capacity[house] > 0
                    && IsAssured(agent, house)
                )
                {
                    assured[agent] = Math.Max(assured[agent], choices.Value[option]);
                }
            }
        }

        return choices.Where((agent, option) => choices.Value[option] >= assured[agent]);
    }

    private static Choices AboveCutoffs(Choices choices)
    {
        Market market = choices.Market;
        long[] cutoff = new long[market.HouseCount];
        int[] low = [.. choices.Low];

        // By house: the levels of those who are either in it or in a worse one.
        List<long>[] needing = ByHouse(market);
        foreach (int agent in Enumerable.Range(0, choices.AgentCount).Where(agent => !market.Bounds.IsFixed(agent)))
        {
            int best = choices.Start[agent];
            foreach (int entry in market.EntriesAbove(agent, choices.Value[best]))
            {
                int missed = market.ListHouse[entry];
                cutoff[missed] = Math.Max(cutoff[missed], market.Priorities.Level(missed, agent));
                low[missed] = market.Capacity[missed];
            }

            bool isOnlyBest = choices.CountOf(agent) == 1 || choices.Value[best + 1] < choices.Value[best];
            if (isOnlyBest && choices.House(best) is int house and not Market.Nowhere)
            {
                needing[house].Add(market.Priorities.Level(house, agent));
            }
        }

        for (int house = 0; house < market.HouseCount; house++)
        {
            int seats = market.Capacity[house];
            SortHighestFirst(needing[house]);
            low[house] = Math.Max(low[house], Math.Min(seats, needing[house].Count));
            if (seats > 0 && needing[house].Count >= seats)
            {
                cutoff[house] = Math.Max(cutoff[house], needing[house][seats - 1]);
            }
        }

        bool MayEnter(int agent, int house) =>
            house == Market.Nowhere || market.Standing(agent, house) >= cutoff[house];
        return choices.Where((agent, option) => MayEnter(agent, choices.House(option))) with { Low = low };
    }

    private static List<long>[] ByHouse(Market market) =>
        [.. Enumerable.Range(0, market.HouseCount).Select(_ => new List<long>())];

    private static void SortHighestFirst(List<long> levels) => levels.Sort((one, other) => other.CompareTo(one));
}
