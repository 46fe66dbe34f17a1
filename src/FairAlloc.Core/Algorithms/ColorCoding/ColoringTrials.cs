using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Algorithm 1 of the paper: the least envy within q moves of a start. A trial colours the possible moves, finds the
/// feasible components of the red ones, and picks among them by knapsack. It finds the best refinement whenever that
/// one's moves are red and the b other moves that depend on them are blue. A trial is linear in the red moves'
/// footprints, and the number of trials grows as b^q.
/// </summary>
/// <remarks>
/// The paper colours vertices and edges in three colours. Here only moves are coloured, and in two: a red move implies
/// its agent, its houses and the edge that she leaves, and dependence, which green stands for, is read from the
/// <see cref="MoveGraph"/>. Each number of moves up to q has colourings of its own, the smallest first.
/// </remarks>
internal static class ColoringTrials
{
    /// <summary>Past this many trials for one size, the sizes after it are not even planned.</summary>
    private const double Hopeless = 1e30;

    /// <summary>So much work is done before a plan is refused, because a few moves may end all envy, and the plan with it.</summary>
    private const double TrifleSeconds = 0.1;

    /// <summary>The colourings that make so many of all the moves red and so many others blue.</summary>
    public delegate IColorings Planner(int moves, int red, int blue);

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
        List<IColorings> plan = Plan(
            graph,
            best.Envy == 0 ? 0 : Math.Min(constraints.MaxMoves, graph.MovableAgents),
            planner
        );

        long trials = 0;
        double miss = 0;
        for (int size = 1; size <= plan.Count && best.Envy > 0; size++)
        {
            if (Seconds(graph, plan.Take(size)) > Math.Min(TrifleSeconds, context.TimeLimitSeconds))
                RequireTime(graph, plan, context, method);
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
        for (int size = 1; size <= budget && (size == 1 || plan[^1].Count < Hopeless); size++)
            plan.Add(planner(graph.Count, size, neighbors[size]));
        return plan;
    }

    private static long TryAll(IColorings colorings, SearchContext context, Action<List<int>> trial)
    {
        const int MovesBetweenClockReadings = 256;
        long tried = 0;
        int sinceReading = MovesBetweenClockReadings;
        foreach (List<int> red in colorings.RedSets())
        {
            if ((sinceReading += 1 + red.Count) > MovesBetweenClockReadings)
            {
                if (context.IsOutOfTime())
                    break;
                sinceReading = 0;
            }

            trial(red);
            tried++;
        }

        return tried;
    }

    /// <summary>The estimate counts steps and reads no clock, so that a busy machine refuses nothing more.</summary>
    private static double Seconds(MoveGraph graph, IEnumerable<IColorings> plan)
    {
        const double SecondsPerMove = 60e-9,
            SecondsPerVertex = 12e-9;
        return plan.Sum(colorings => colorings.Count * colorings.MeanRed)
            * (SecondsPerMove + (SecondsPerVertex * graph.FootprintTotal / graph.Count));
    }

    private static void RequireTime(MoveGraph graph, List<IColorings> plan, SearchContext context, string method)
    {
        double trials = plan.Sum(colorings => colorings.Count),
            seconds = Seconds(graph, plan);
        if (seconds <= context.TimeLimitSeconds)
            return;

        string about = trials < Hopeless ? "about" : "more than";
        throw new FairAllocException(
            ErrorId.TooLarge,
            FormattableString.Invariant(
                $"-Method {method} would try {about} {trials:0.0e0} colourings here and take {about} {Duration(seconds)}, but the time limit is {context.TimeLimitSeconds} s. Use -Method Search, which is exact and much faster, or allow fewer moves."
            )
        );
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 10 => FormattableString.Invariant($"{Math.Max(seconds, 0.001):0.###} s"),
            < 600 => FormattableString.Invariant($"{seconds:0} s"),
            < 36_000 => FormattableString.Invariant($"{seconds / 60:0} minutes"),
            < 360_000 => FormattableString.Invariant($"{seconds / 3600:0} hours"),
            < 1e8 => FormattableString.Invariant($"{seconds / 86_400:0} days"),
            _ => FormattableString.Invariant($"{seconds / 31_557_600:0.0e0} years"),
        };
}
