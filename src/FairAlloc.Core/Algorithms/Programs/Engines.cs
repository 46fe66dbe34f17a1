using FairAlloc.Algorithms.Programs.OrTools;
using FairAlloc.Algorithms.Programs.Simplex;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs;

/// <summary>Chooses the engine for a program. All limits are in work, not seconds, so that runs repeat.</summary>
internal static class Engines
{
    public const long Unlimited = long.MaxValue;

    /// <summary>About a second of <see cref="BranchAndBound"/>.</summary>
    public const long WorkPerSecond = 400_000_000;

    /// <summary>Past this weight, floating point cannot tell neighbouring objectives apart.</summary>
    private const long FloatingWeightLimit = 1_000_000;

    /// <summary>Up to this many rows, clause learning often succeeds where the relaxation is too weak.</summary>
    private const int SmallRows = 2500;
    private const int HugeRows = 60_000;
    private const int RowsPerStep = 6;

    /// <summary>Returns a proven bound on the objective, which is the incumbent's own once the search is complete.</summary>
    public static long Minimize(IntegerProgram program, IIncumbent incumbent, long known, SearchContext context, long work, bool onlyOrTools)
    {
        if (program.IsContradictory)
            return incumbent.Objective;
        if (incumbent.Objective <= known || context.IsOutOfTime())
            return known;
        if (onlyOrTools)
            return CpSatEngine.Run(program, incumbent, known, context, Seconds(work), linearization: 2);

        bool isTooFine = program.LargestWeight() > FloatingWeightLimit, isFeasibility = !program.Cost.Exists(cost => cost != 0);
        long firstWork = isTooFine ? WorkPerSecond / 100 : isFeasibility ? WorkPerSecond / Tune.Int("FW", 2) : program.RowCount <= SmallRows ? 2 * WorkPerSecond : Unlimited;
        long bound = Managed(program, incumbent, known, context, Math.Min(work, firstWork));
        if (bound >= incumbent.Objective || (work <= firstWork && work != Unlimited) || context.IsOutOfTime())
            return bound;

        try
        {
            Tune.Log($"  cpsat {context.Elapsed.TotalSeconds:F3}");
            return CpSatEngine.Run(program, incumbent, bound, context, Seconds(work), Tune.Int("LIN", 2));
        }
        catch (FairAllocException error) when (error.Id == ErrorId.SolverUnavailable)
        {
            return Managed(program, incumbent, bound, context, work);
        }
    }

    private static double Seconds(long work) => (double)work / WorkPerSecond;

    private static long Managed(IntegerProgram program, IIncumbent incumbent, long bound, SearchContext context, long work)
    {
        var lp = new Relaxation(program);
        if (lp.RowCount > SmallRows && work == Unlimited && !context.IsOutOfTime())
        {
            // It gives a good bound long before the simplex method gives any, and is all that a huge program gets.
            var firstOrder = new FirstOrderBound(lp);
            for (long step = 1; (step <= lp.RowCount / RowsPerStep || lp.RowCount > HugeRows) && bound < incumbent.Objective && !context.IsOutOfTime(); step++)
            {
                firstOrder.Step();
                bound = Math.Max(bound, BranchAndBound.RoundUp(firstOrder.Best));
                incumbent.CatchUp(step * lp.Rows.Index.Length, bound);
                if (step % 500 == 0) Tune.Log($"  pdhg {context.Elapsed.TotalSeconds:F3} {step} {firstOrder.Best:F2} inc {incumbent.Objective}");
            }
        }

        return bound >= incumbent.Objective || context.IsOutOfTime()
            ? Math.Min(bound, incumbent.Objective)
            : new BranchAndBound(program, lp, incumbent, context).Run(bound, work);
    }
}
