using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Problem: a good allocation near the fractional solution of a <see cref="Region"/>.
/// Method: the levels are rounded to loads, and a flow seats everyone as if the houses were that full. For the total
/// envy, each further flow charges a newcomer for the envy that she would cause (Frank and Wolfe, An algorithm for
/// quadratic programming, 1956).
/// Invariant: the caller checks the answer, which may miss a minimum size or a cap.
/// Cost: a few flows.
/// </summary>
internal static class OccupancyRounding
{
    /// <summary>Later flows seldom gain.</summary>
    private const int MostDescents = 4;

    /// <summary>About how many come to envy each seat of a house that was to stay empty.</summary>
    private const int OpeningCost = 3;

    /// <summary>Null if the rounded loads leave no assignment.</summary>
    public static int[]? Near(AllocationProblem problem, Region region, SearchContext context)
    {
        if (problem.Measure.IsCount)
        {
            return WithOpenHouses(problem, region, context);
        }

        int[] loads = Loads(region);
        if (problem.EnvyCap is not null)
        {
            return Exactly(problem, Running(problem.Choices, house => loads[house] > 0, loads), loads, context).HouseOf;
        }
        return Seat(problem, loads, context) is { } houseOf ? Descend(problem, houseOf, context) : null;
    }

    /// <summary>The best allocation of a region in which no house that matters has a choice left.</summary>
    public static int[]? Exactly(AllocationProblem problem, Choices choices, SearchContext context) =>
        Exactly(problem, choices, choices.Low[..choices.Nowhere], context.WithoutDeadline()).HouseOf;

    private static Attempt Exactly(AllocationProblem problem, Choices choices, int[] loads, SearchContext context)
    {
        Goal envy = FixedEnvy.Among(problem.Market, loads, problem.Measure);
        if (problem.EnvyCap is not { } cap)
        {
            return FlowStages.Solve(choices, context, envy);
        }

        long[] costs = choices.Costs(envy);
        return FlowStages.FindAny(choices.Where((_, option) => costs[option] <= cap), context);
    }

    /// <summary>
    /// The least envy if the houses had these loads. Someone who fits nowhere else may open an empty one.
    /// </summary>
    private static int[]? Seat(AllocationProblem problem, int[] loads, SearchContext context)
    {
        Market market = problem.Market;
        int[] most = [.. loads.Select((load, house) => load > 0 ? load : problem.Choices.High[house])];
        Choices choices = Running(
            problem.Choices,
            house => loads[house] > 0 || market.Bounds.LeastIfOpen[house] <= 1,
            most
        );
        Goal envy = FixedEnvy.Among(market, loads, problem.Measure);
        long unit = problem.Measure.IsSum && market.IsScored ? market.HighestValue() : 1;
        long Cost(int agent, int house, long value)
        {
            bool opens = house != Market.Nowhere && loads[house] == 0;
            return envy(agent, house, value) + (opens ? OpeningCost * unit * most[house] : 0);
        }

        return Solve(choices, Cost, context);
    }

    private static int[]? Solve(Choices choices, Goal goal, SearchContext context)
    {
        var stages = new FlowStages(choices, context) { MayGiveUp = true };
        stages.Minimize(goal);
        return stages.Result.HouseOf;
    }

    private static int[] Loads(Region region)
    {
        Choices choices = region.Choices;
        int Load(int house)
        {
            // Rounding up leaves seats for everyone. A single seat is rounded to the nearest, as reinforcement left it.
            double tolerance = 0.5 / Math.Max(1, choices.High[house] - choices.Low[house]);
            int load = (int)Math.Ceiling(region.Load(house) - tolerance);
            return load > 0 ? Math.Max(load, choices.Market.Bounds.LeastIfOpen[house]) : 0;
        }

        return [.. Enumerable.Range(0, choices.Nowhere).Select(Load)];
    }

    /// <summary>The choices in which just these houses run, each from its minimum size up to the most given.</summary>
    private static Choices Running(Choices choices, Func<int, bool> runs, int[] most)
    {
        Choices running = choices.WithOwnBounds();
        for (int house = 0; house < choices.Nowhere; house++)
        {
            int minimum = choices.Market.Bounds.LeastIfOpen[house];
            running.High[house] = runs(house) ? Math.Min(most[house], choices.High[house]) : 0;
            if (runs(house) && minimum > 1)
            {
                running.Low[house] = Math.Max(minimum, choices.Low[house]);
            }
        }

        return running;
    }

    /// <summary>Opens the houses above half, and more by level until there are seats enough.</summary>
    private static int[]? WithOpenHouses(AllocationProblem problem, Region region, SearchContext context)
    {
        Choices choices = region.Choices;
        float[] levels = region.Point.Levels;
        int[] seats = new int[choices.Nowhere];
        long missing = choices.AgentCount - choices.High[choices.Nowhere];
        foreach (int house in Enumerable.Range(0, seats.Length).OrderByDescending(house => levels[house]))
        {
            bool isOpen = missing > 0 || levels[house] > 0.5;
            seats[house] = isOpen ? choices.High[house] : 0;
            missing -= seats[house];
        }

        return Seat(problem, seats, context);
    }

    private static int[] Descend(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        Market market = problem.Market;
        for (int descent = 0; descent < MostDescents; descent++)
        {
            int[] occupancy = market.Occupancy(houseOf);
            Goal felt = FixedEnvy.Among(market, occupancy, problem.Measure);
            long[] caused = EnvyPerOccupant(market, houseOf);
            long Cost(int agent, int house, long value) =>
                felt(agent, house, value) + (house == Market.Nowhere ? 0 : caused[house]);
            bool MayRun(int house) => occupancy[house] > 0 || market.Bounds.LeastIfOpen[house] <= 1;

            int[]? next = Solve(Running(problem.Choices, MayRun, problem.Choices.High), Cost, context);
            if (next is null || problem.Envy(next) >= problem.Envy(houseOf))
            {
                break;
            }
            houseOf = next;
        }

        return houseOf;
    }

    private static long[] EnvyPerOccupant(Market market, int[] houseOf)
    {
        long[] caused = new long[market.HouseCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            long value = market.Value(agent, houseOf[agent]);
            foreach (int entry in market.EntriesAbove(agent, value))
            {
                caused[market.ListHouse[entry]] += market.IsScored ? market.ListValue[entry] - value : 1;
            }
        }
        return caused;
    }
}
