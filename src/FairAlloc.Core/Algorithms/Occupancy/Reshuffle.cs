using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>The best way to hand out the same seats again, as a flow on <see cref="FixedEnvy"/>. In a refinement, among the same movers.</summary>
internal static class Reshuffle
{
    /// <summary>Meets the measure and then welfare within the choices, given the envy of each option.</summary>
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
        foreach (Goal goal in measure.IsLargest ? before.DefaultIfEmpty((_, _, _) => 0) : before)
            stages.Minimize(goal);
        if (measure.IsLargest)
            stages.MinimizeLargest(envy);
        else
            stages.Minimize(envy);
        foreach (Goal goal in between.Append(Goals.MostWelfare))
            stages.Minimize(goal);
        return stages.Result;
    }

    /// <summary>Never worse than the allocation given, which must be within the problem's choices.</summary>
    public static Attempt Improve(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        if (context.IsOutOfTime())
            return new Attempt(houseOf, false);

        (Market market, JobConstraints constraints) = (problem.Market, problem.Constraints);
        var seats = new Seats(market, houseOf);
        bool isRefinement = constraints is { Start: not null, PlacingIsFree: false };
        int[] load = problem.Choices.Loads(problem.Choices.Options(houseOf))[..^1];
        Choices all = problem.Choices with { Low = load, High = load };
        Choices open = all.Where(
            (agent, option) =>
                load[all.Node[option]] > 0
                && (!isRefinement || constraints.IsMove(agent, houseOf[agent]) || all.House(option) == houseOf[agent])
                && !(constraints.NoWaste && Wastes(market, seats, agent, all.House(option), all.Value[option]))
        );
        Goal envy = FixedEnvy.Among(market, seats.Occupancy, problem.Measure);
        Goal[] moves = isRefinement ? [Goals.FewestMoves(constraints)] : [];
        Attempt best = Solve(
            open,
            houseOf,
            problem.Measure,
            envy,
            context,
            problem.Caps.Select(cap => cap.Goal),
            moves
        );
        if (best is { HouseOf: { } reshuffled, IsProven: true } && problem.Admits(reshuffled))
            return best;

        // The least envy may cost too much welfare. Then nobody's envy may rise.
        Choices safe = open.Where(
            (agent, option) =>
                envy(agent, open.House(option), open.Value[option])
                <= envy(agent, houseOf[agent], market.Value(agent, houseOf[agent]))
        );
        int[]? richer = best.IsProven ? FlowStages.Solve(safe, context, Goals.MostWelfare).HouseOf : null;
        return new Attempt(richer is not null && problem.Admits(richer) ? richer : houseOf, false);
    }

    private static bool Wastes(Market market, Seats seats, int agent, int own, long value)
    {
        for (
            int entry = market.ListStart[agent];
            entry < market.ListStart[agent + 1] && market.ListValue[entry] > value;
            entry++
        )
        {
            if (
                Seats.ObstacleAt(market, seats.Occupancy, seats.GroupLoad, agent, own, market.ListHouse[entry])
                == Obstacle.None
            )
            {
                return true;
            }
        }

        return false;
    }
}
