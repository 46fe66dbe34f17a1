using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Adds minimum sizes to any exact method that knows only <see cref="Choices"/>. A house under its minimum is either
/// closed or held to that minimum, depth first, and the method's answer bounds each branch. Exponential at worst.
/// </summary>
/// <param name="relaxed">The method, which ignores minimum sizes.</param>
/// <param name="order">Negative if the first allocation is the better.</param>
internal sealed class RuleBranching(Func<Choices, Attempt> relaxed, Comparison<int[]> order, SearchContext context)
{
    /// <summary>How many more branches to try once there is an answer.</summary>
    public long Patience { get; init; } = long.MaxValue;

    /// <summary>How many branches to try in all, with or without an answer.</summary>
    public long MostBranches { get; init; } = long.MaxValue;

    /// <summary>Agents by priority. If given, the house of the first who is in a short one is tried first, as running.</summary>
    public int[]? Priority { get; init; }

    public static Attempt Solve(Choices choices, SearchContext context, int[]? best, params Goal[] goals) =>
        new RuleBranching(
            open => FlowStages.Solve(open, context, goals),
            Goals.Order(choices.Market, goals),
            context
        ).Solve(choices, best);

    /// <summary>The choices in which a house with a minimum size runs exactly if it does in the allocation.</summary>
    public static Choices RunningAsIn(Choices choices, int[] houseOf)
    {
        Market market = choices.Market;
        int[] occupancy = market.Occupancy(houseOf);
        Choices held = choices with { Low = [.. choices.Low], High = [.. choices.High] };
        for (int house = 0; house < market.HouseCount; house++)
        {
            if (market.Minimum[house] <= 1)
                continue;
            if (occupancy[house] == 0)
                held.High[house] = 0;
            else
                held.Low[house] = Math.Max(held.Low[house], market.Minimum[house]);
        }

        return held;
    }

    /// <summary>Holds a house that cannot be empty to its minimum, and closes one that cannot reach it.</summary>
    public static Choices Propagate(Choices choices)
    {
        Market market = choices.Market;
        Choices narrowed = choices with { Low = [.. choices.Low], High = [.. choices.High] };
        for (int house = 0; house < market.HouseCount; house++)
        {
            if (choices.Low[house] > 0)
                narrowed.Low[house] = Math.Max(choices.Low[house], market.Minimum[house]);
            else if (choices.High[house] < market.Minimum[house])
                narrowed.High[house] = 0;
        }

        return narrowed;
    }

    /// <param name="best">An allocation to beat, which is returned if nothing does.</param>
    public Attempt Solve(Choices choices, int[]? best = null)
    {
        Market market = choices.Market;
        var open = new Stack<(Choices Choices, int[]? Bound)>([(choices, null)]);
        (int[]? given, int[]? fallback, long sinceFirst) = (best, null, 0);
        long branches = 0;
        while (open.TryPop(out var branch))
        {
            if (best is not null && branch.Bound is not null && order(branch.Bound, best) >= 0)
                continue;

            branches++;
            bool givesUp =
                branches > MostBranches
                || (best != given && sinceFirst++ >= Patience)
                || (branch.Bound is not null && context.IsOutOfTime());
            Attempt attempt = givesUp ? default : relaxed(branch.Choices);
            if (attempt.HouseOf is { } houseOf && (best is null || order(houseOf, best) < 0))
            {
                int[] occupancy = market.Occupancy(houseOf);
                int house = ShortHouse(market, houseOf, occupancy);
                if (house == Market.Nowhere)
                {
                    best = houseOf;
                }
                else
                {
                    fallback = best is null ? WithoutShortHouses(choices, houseOf, occupancy) ?? fallback : null;
                    Choices closed = branch.Choices.Bound(house, 0, 0),
                        running = branch.Choices.Bound(house, market.Minimum[house], int.MaxValue);
                    bool runsFirst = Priority is not null || 2 * occupancy[house] >= market.Minimum[house];
                    open.Push((runsFirst ? closed : running, houseOf));
                    open.Push((runsFirst ? running : closed, houseOf));
                }
            }

            if (!attempt.IsProven)
                return new Attempt(best ?? fallback, false);
        }

        return new Attempt(best, true);
    }

    /// <summary>Something to return if time runs out: the agents of short houses go unplaced, where they may.</summary>
    private static int[]? WithoutShortHouses(Choices choices, int[] houseOf, int[] occupancy)
    {
        int[] kept = Array.ConvertAll(houseOf, house =>
            house != Market.Nowhere && occupancy[house] < choices.Market.Minimum[house] ? Market.Nowhere : house
        );
        return choices.Options(kept).Contains(-1) ? null : kept;
    }

    /// <summary>An occupied house under its minimum, if there is one: by priority, or else the furthest under.</summary>
    private int ShortHouse(Market market, int[] houseOf, int[] occupancy)
    {
        int Shortfall(int house) =>
            house == Market.Nowhere || occupancy[house] == 0 ? 0 : market.Minimum[house] - occupancy[house];
        IEnumerable<int> houses = (
            Priority?.Select(agent => houseOf[agent]) ?? Enumerable.Range(0, occupancy.Length)
        ).Where(house => Shortfall(house) > 0);
        return Priority is null
            ? houses.DefaultIfEmpty(Market.Nowhere).MaxBy(Shortfall)
            : houses.FirstOrDefault(Market.Nowhere);
    }
}
