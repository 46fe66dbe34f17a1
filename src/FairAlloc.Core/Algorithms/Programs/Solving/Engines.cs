using FairAlloc.Algorithms.Programs.OrTools;
using FairAlloc.Algorithms.Programs.Simplex;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>
/// Chooses the engines for a program. A large one is left to the relaxation. On a small one that may be weak, so branch and
/// bound takes turns with CP-SAT, each turn longer than the last. All limits are in work, not seconds, so that runs repeat.
/// </summary>
internal sealed class Engines(IntegerProgram program, IIncumbent incumbent, SearchContext context)
{
    public const long Unlimited = long.MaxValue;

    /// <summary>About a second of <see cref="BranchAndBound"/>.</summary>
    public const long WorkPerSecond = 400_000_000;

    /// <summary>Past this weight, floating point cannot tell neighbouring objectives apart.</summary>
    private const long FloatingWeightLimit = 1_000_000;
    private const int TinyRows = 600;
    private const int SmallRows = 2500;
    private const int HugeRows = 60_000;
    private const int RowsPerStep = 6;
    private const int FirstSteps = 400;

    private long _bound;
    private bool _hasOrTools = true;

    private bool IsOver => _bound >= incumbent.Objective || context.IsOutOfTime();

    /// <summary>Returns a proven bound on the objective, which is the incumbent's own once the search is complete.</summary>
    /// <param name="known">A bound that was proven before.</param>
    public long Minimize(long known, long work, bool onlyOrTools)
    {
        _bound = program.IsContradictory ? incumbent.Objective : known;
        if (!IsOver && onlyOrTools)
        {
            _bound = CpSatEngine.Run(
                program,
                incumbent,
                known,
                context,
                (double)work / WorkPerSecond,
                linearization: 2
            );
        }
        else if (!IsOver)
        {
            TakeTurns(new Relaxation(program), work);
        }
        return Math.Min(_bound, incumbent.Objective);
    }

    private void TakeTurns(Relaxation lp, long work)
    {
        bool approaches =
            lp.RowCount > (program.StartsNearOptimum ? HugeRows : TinyRows)
            && work == Unlimited
            && program.Cost.Exists(cost => cost != 0);
        FirstOrderBound? warm = approaches ? Approach(lp) : null;
        if (IsOver)
            return;

        var tree = new BranchAndBound(program, lp, incumbent, context, warm);
        bool isWeak = !program.Cost.Exists(cost => cost != 0) || program.LargestWeight() > FloatingWeightLimit;
        long turn = Math.Min(
            work,
            isWeak ? Math.Max(WorkPerSecond / 100, 150L * lp.RowCount * lp.RowCount)
                : lp.RowCount <= SmallRows ? WorkPerSecond
                : Unlimited
        );
        for (long left = work; !IsOver && left > 0; turn = Math.Min(left, 3 * turn))
        {
            _bound = tree.Run(_bound, turn);
            turn = Math.Min(turn, 1L << 50);
            left -= turn;
            foreach (int linearization in (ReadOnlySpan<int>)[2, 0])
            {
                if (left > 0 && !IsOver && _hasOrTools)
                    RunOrTools(turn / (isWeak ? 1 : 4), linearization);
            }

            left -= isWeak ? 2 * turn : 0;
        }
    }

    /// <summary>First-order steps give a good bound and hint long before the simplex method gives any. A huge program gets nothing else.</summary>
    private FirstOrderBound Approach(Relaxation lp)
    {
        var firstOrder = new FirstOrderBound(lp);
        long steps = 0,
            size = lp.Rows.Index.Length;
        for (
            long batch = FirstSteps;
            !IsOver && (batch == FirstSteps || lp.RowCount > HugeRows || steps < lp.RowCount / RowsPerStep);
            batch *= 3
        )
        {
            for (long end = steps + batch; steps < end && !IsOver; steps++)
            {
                firstOrder.Step();
                _bound = Math.Max(_bound, BranchAndBound.RoundUp(firstOrder.Best));
                incumbent.CatchUp(steps * size / 2, _bound);
            }

            if (!IsOver)
                incumbent.Follow(firstOrder.Values, batch * size * 2 / 3, _bound);
        }

        return firstOrder;
    }

    private void RunOrTools(long work, int linearization)
    {
        try
        {
            _bound = CpSatEngine.Run(program, incumbent, _bound, context, (double)work / WorkPerSecond, linearization);
        }
        catch (FairAllocException error) when (error.Id == ErrorId.SolverUnavailable)
        {
            _hasOrTools = false;
        }
    }
}
