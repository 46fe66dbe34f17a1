using FairAlloc.Model;

namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>
/// Problem: levels of 0 and 1 that cost little more than the fractional ones.
/// Method: between steps of the solver, each level is pushed ever harder towards the end that it is nearer to, so that
/// the others can adapt (Braunstein and Zecchina, Learning by message passing in networks of discrete synapses, 2006).
/// Cost: at most some thousands of steps.
/// </summary>
internal static class Reinforcement
{
    private const int StepsPerPush = SeatingSolver.FirstStretch;
    private const int MostPushes = 150;

    // The first push is small beside the prices. A faster growth gives worse answers, and a slower one no better.
    private const double FirstPush = 0.02;
    private const double Growth = 1.05;

    /// <summary>Many levels are exactly a half, and would never move without noise.</summary>
    private const double Noise = 0.3;

    /// <summary>A level that is this far from a half is decided.</summary>
    private const double Decided = 0.3;

    /// <summary>Moves the point, from which the solver was loaded. Returns the number of steps.</summary>
    /// <param name="nodes">Those whose levels are pushed.</param>
    public static int Run(
        SeatingSolver solver,
        Point point,
        int[] nodes,
        double priceScale,
        SeededRandom random,
        SearchContext context
    )
    {
        bool IsUndecided(int node) => Math.Abs(point.Levels[node] - 0.5) < Decided;

        double push = FirstPush * priceScale;
        int pushes = 0;
        while (pushes < MostPushes && Array.Exists(nodes, IsUndecided) && !context.IsOutOfTime())
        {
            foreach (int node in nodes)
            {
                double pivot = 0.5 + (Noise * (random.NextDouble() - 0.5));
                solver.AddBias(node, (float)(push * (pivot - point.Levels[node])));
            }

            solver.Restart();
            for (int step = 0; step < StepsPerPush; step++)
            {
                solver.Step();
            }
            solver.SaveNodes(point);
            push *= Growth;
            pushes++;
        }

        return pushes * StepsPerPush;
    }
}
