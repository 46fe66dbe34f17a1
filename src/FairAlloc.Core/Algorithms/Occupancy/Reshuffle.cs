using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Problem: the best way to hand out the same seats again. In a refinement, only among the same movers.
/// Method: minimum-cost flows on <see cref="FixedEnvy"/> (Ahuja, Magnanti and Orlin, Network Flows, 1993).
/// Invariant: no house gains or loses an occupant, so the envy of each option stays what it was.
/// Cost: one flow for each goal, and a search over thresholds for MaxEnvy.
/// </summary>
internal static class Reshuffle
{
    /// <summary>
    /// Meets, in order: the goals <paramref name="before"/>, the measure, the goals <paramref name="between"/>, and
    /// welfare. <paramref name="envy"/> gives what each option adds to the measure.
    /// </summary>
    public static Attempt Solve(
        Choices choices,
        int[] start,
        OccupancyMeasure measure,
        Goal envy,
        SearchContext context,
        IEnumerable<Goal> before,
        IEnumerable<Goal> between
    )
    {
        var stages = new FlowStages(choices, context) { MayGiveUp = true };
        stages.StartFrom(start);

        // For MaxEnvy a first stage always runs, if only with a goal that costs nothing.
        foreach (Goal goal in measure.IsLargest ? before.DefaultIfEmpty((_, _, _) => 0) : before)
        {
            stages.Minimize(goal);
        }
        if (measure.IsLargest)
        {
            stages.MinimizeLargest(envy);
        }
        else
        {
            stages.Minimize(envy);
        }
        foreach (Goal goal in between.Append(Goals.MostWelfare))
        {
            stages.Minimize(goal);
        }
        return stages.Result;
    }

    /// <summary>Never worse than the allocation given, which must be within the problem's choices.</summary>
    public static Attempt Improve(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        if (context.IsOutOfTime())
        {
            return new Attempt(houseOf, IsProven: false);
        }

        Market market = problem.Market;
        var seats = new Seats(market, houseOf);
        Choices open = SameSeats(problem, houseOf, seats);
        Goal envy = FixedEnvy.Among(market, seats.Occupancy, problem.Measure);
        IEnumerable<Goal> earlierGoals = problem.Caps.Select(cap => cap.Criterion.Goal).OfType<Goal>();
        Goal[] moves = CountsMoves(problem.Constraints) ? [Goals.FewestMoves(problem.Constraints)] : [];
        Attempt best = Solve(open, houseOf, problem.Measure, envy, context, earlierGoals, moves);
        if (best is { HouseOf: { } reshuffled, IsProven: true } && problem.Admits(reshuffled))
        {
            return best;
        }

        // The least envy may cost too much welfare. Then nobody's envy may rise.
        int[]? fallback = best.IsProven ? MostWelfareAtNoMoreEnvy(open, houseOf, envy, context) : null;
        return new Attempt(fallback is not null && problem.Admits(fallback) ? fallback : houseOf, IsProven: false);
    }

    private static bool CountsMoves(JobConstraints constraints) =>
        constraints is { Start: not null, PlacingIsFree: false };

    /// <summary>The choices that keep every load, and make no new mover and no forbidden waste.</summary>
    private static Choices SameSeats(AllocationProblem problem, int[] houseOf, Seats seats)
    {
        JobConstraints constraints = problem.Constraints;
        bool countsMoves = CountsMoves(constraints);
        int[] load = problem.Choices.Loads(problem.Choices.Options(houseOf))[..problem.Choices.Root];
        Choices all = problem.Choices with { Low = load, High = load };
        return all.Where(IsOpen);

        bool IsOpen(int agent, int option)
        {
            if (load[all.Node[option]] == 0)
            {
                return false;
            }

            int house = all.House(option);
            bool mustStay = countsMoves && !constraints.IsMove(agent, houseOf[agent]);
            if (mustStay && house != houseOf[agent])
            {
                return false;
            }

            return !constraints.NoWaste || !Wastes(problem.Market, seats, agent, house, all.Value[option]);
        }
    }

    private static int[]? MostWelfareAtNoMoreEnvy(Choices open, int[] houseOf, Goal envy, SearchContext context)
    {
        long EnvyNow(int agent) => envy(agent, houseOf[agent], open.Market.Value(agent, houseOf[agent]));

        Choices safe = open.Where(
            (agent, option) => envy(agent, open.House(option), open.Value[option]) <= EnvyNow(agent)
        );
        return FlowStages.Solve(safe, context, Goals.MostWelfare).HouseOf;
    }

    /// <summary>Whether, from a house of the given value, she would prefer a seat that she could take.</summary>
    private static bool Wastes(Market market, Seats seats, int agent, int own, long value)
    {
        int end = market.ListStart[agent + 1];
        for (int entry = market.ListStart[agent]; entry < end && market.ListValue[entry] > value; entry++)
        {
            int better = market.ListHouse[entry];
            if (Seats.ObstacleAt(market, seats.Occupancy, seats.GroupLoad, agent, own, better) == Obstacle.None)
            {
                return true;
            }
        }

        return false;
    }
}
