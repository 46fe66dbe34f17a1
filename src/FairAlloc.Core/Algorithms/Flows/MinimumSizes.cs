using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Adds minimum sizes to any exact method that knows only <see cref="Choices"/>. A house under its minimum is either
/// closed or held to that minimum, depth first, and the method's answer bounds each branch. Exponential at worst.
/// </summary>
internal static class MinimumSizes
{
    public static Attempt Solve(Choices choices, SearchContext context, params Goal[] goals) =>
        Solve(choices, context, open => FlowStages.Solve(open, context, goals), Goals.Order(choices.Market, goals));

    /// <param name="order">Negative if the first allocation is the better.</param>
    /// <param name="best">An allocation to beat, which is returned if nothing does.</param>
    public static Attempt Solve(Choices choices, SearchContext context, Func<Choices, Attempt> relaxed, Comparison<int[]> order, int[]? best = null, bool firstWillDo = false)
    {
        Market market = choices.Market;
        var open = new Stack<(Choices Choices, int[]? Bound)>([(choices, null)]);
        int[]? fallback = null;
        while (open.TryPop(out var branch))
        {
            if (best is not null && branch.Bound is not null && order(branch.Bound, best) >= 0)
                continue;

            Attempt attempt = branch.Bound is not null && context.IsOutOfTime() ? default : relaxed(branch.Choices);
            int[]? houseOf = attempt.HouseOf;
            if (houseOf is not null && (best is null || order(houseOf, best) < 0))
            {
                int[] occupancy = market.Occupancy(houseOf);
                int house = Emptiest(market, occupancy);
                if (house == Market.Nowhere)
                {
                    best = houseOf;
                    if (firstWillDo)
                        break;
                }
                else
                {
                    fallback = best is null ? WithoutShortHouses(choices, houseOf, occupancy) ?? fallback : null;
                    Choices closed = branch.Choices.Bound(house, 0, 0), running = branch.Choices.Bound(house, market.Minimum[house], int.MaxValue);
                    bool isNearlyThere = 2 * occupancy[house] >= market.Minimum[house];
                    open.Push((isNearlyThere ? closed : running, houseOf));
                    open.Push((isNearlyThere ? running : closed, houseOf));
                }
            }

            if (!attempt.IsProven)
                return new Attempt(best ?? fallback, false);
        }

        return new Attempt(best, true);
    }

    /// <summary>The occupied house that is furthest under its minimum, if any is.</summary>
    private static int Emptiest(Market market, int[] occupancy)
    {
        int emptiest = Market.Nowhere, gap = 0;
        for (int house = 0; house < occupancy.Length; house++)
        {
            if (occupancy[house] > 0 && market.Minimum[house] - occupancy[house] > gap)
                (emptiest, gap) = (house, market.Minimum[house] - occupancy[house]);
        }

        return emptiest;
    }

    /// <summary>Something to return if time runs out: the agents of short houses go unplaced, where they may.</summary>
    private static int[]? WithoutShortHouses(Choices choices, int[] houseOf, int[] occupancy)
    {
        int[] kept = Array.ConvertAll(houseOf, house => house != Market.Nowhere && occupancy[house] < choices.Market.Minimum[house] ? Market.Nowhere : house);
        return choices.Options(kept).Contains(-1) ? null : kept;
    }
}
