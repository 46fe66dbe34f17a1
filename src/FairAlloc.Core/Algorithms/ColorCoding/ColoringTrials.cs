using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Problem: the least envy within q moves of a start (Hosseini, Roy and Sethia, Fair Societies: Algorithms for House
/// Allocations, Algorithm 1).
/// Method: a trial colours the possible moves, finds the feasible components of the red ones, and picks among them by
/// knapsack.
/// Invariant: a trial finds the best refinement whenever that one's moves are red and the b other moves that depend on
/// them are blue.
/// Cost: a trial is linear in the red moves' footprints, and the number of trials grows as b^q.
/// </summary>
/// <remarks>
/// The paper colours vertices and edges in three colours. Here only moves are coloured, and in two: a red move implies
/// its agent, its houses and the edge that she leaves, and dependence, which green stands for, is read from the
/// <see cref="MoveGraph"/>. Each number of moves up to q has colourings of its own, the smallest first.
/// </remarks>
internal static class ColoringTrials
{
    /// <summary>Reading the clock costs more than a trial with few red moves.</summary>
    private const int MovesBetweenClockReadings = 256;

    /// <summary>The colourings that make so many of all the moves red and so many others blue.</summary>
    public delegate IColorings Planner(int moves, int red, int blue);

    /// <summary>Runs the planner's colourings for each size. Throws if they would outlast the time limit.</summary>
    public static Solution Run(
        Market market,
        JobConstraints constraints,
        OccupancyMeasure measure,
        SearchContext context,
        string method,
        Planner planner
    )
    {
        var graph = new MoveGraph(market, constraints);
        var components = new FeasibleComponents(graph);
        var best = new BestRefinement(graph, measure, components.StartEnvy);
        int budget = best.Envy == 0 ? 0 : Math.Min(constraints.MaxMoves, graph.MovableAgents);
        List<IColorings> plan = Plan(graph, budget, planner);

        long trials = 0;
        double miss = 0;
        for (int size = 1; size <= plan.Count && best.Envy > 0; size++)
        {
            TrialCost.RequireTime(graph, plan, size, context, method);
            context.Progress = FormattableString.Invariant($"Colourings for {size} of {plan.Count} moves");
            long tried = TryAll(plan[size - 1], context, red => best.Consider(components.Find(red, size), size));
            trials += tried;

            // The best refinement has one size, so the chances of missing it do not add up.
            miss = Math.Max(miss, plan[size - 1].MissProbability(tried));
        }

        return new Solution(best.HouseOf, method, IsProven: miss == 0)
        {
            Measure = measure,
            LowerBound = miss == 0 ? best.Envy : 0,
            Trials = trials,
            MissProbability = miss,
        };
    }

    private static List<IColorings> Plan(MoveGraph graph, int budget, Planner planner)
    {
        var plan = new List<IColorings>();
        int[] neighbors = budget == 0 ? [] : graph.NeighborBounds(budget);
        for (int size = 1; size <= budget; size++)
        {
            IColorings colorings = planner(graph.Count, size, neighbors[size]);
            plan.Add(colorings);
            if (colorings.Count >= TrialCost.HopelessTrials)
                break;
        }

        return plan;
    }

    /// <summary>Returns how many colourings were tried before they or the time ran out.</summary>
    private static long TryAll(IColorings colorings, SearchContext context, Action<List<int>> trial)
    {
        long tried = 0;
        int movesSinceReading = MovesBetweenClockReadings;
        foreach (List<int> red in colorings.RedSets())
        {
            movesSinceReading += 1 + red.Count;
            if (movesSinceReading > MovesBetweenClockReadings)
            {
                if (context.IsOutOfTime())
                    break;
                movesSinceReading = 0;
            }

            trial(red);
            tried++;
        }

        return tried;
    }
}
