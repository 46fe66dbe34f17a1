using FairAlloc.Algorithms.Programs.OrTools;
using FairAlloc.Algorithms.Programs.Simplex;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>
/// Problem: minimise an <see cref="IntegerProgram"/>, without knowing which engine suits it.
/// Method: first-order steps give an early bound and a starting basis. Then <see cref="BranchAndBound"/> and CP-SAT
/// take turns, each longer than the last. A large program with a useful relaxation stays with branch and bound.
/// Invariant: the bound is proven and never falls. Turns are counted in work, not seconds, so that runs repeat.
/// Cost: exponential at worst. Turns grow geometrically, so the last one outweighs all before it.
/// </summary>
internal sealed class Engines(IntegerProgram program, IIncumbent incumbent, SearchContext context)
{
    /// <summary>As a limit on work: go on until the proof is complete or time runs out.</summary>
    public const long Unlimited = long.MaxValue;

    /// <summary>About a second of <see cref="BranchAndBound"/>.</summary>
    public const long WorkPerSecond = 400_000_000;

    /// <summary>Past this weight, floating point cannot tell neighbouring objectives apart.</summary>
    private const long FloatingWeightLimit = 1_000_000;

    /// <summary>Up to this size the simplex method is quick from any basis, and needs no first-order steps.</summary>
    private const int TinyRows = 600;

    /// <summary>Up to this size CP-SAT gets turns even if the relaxation is useful.</summary>
    private const int SmallRows = 2500;

    /// <summary>In a larger program, an opening turn of CP-SAT would end before its presolve does.</summary>
    private const int OpeningRows = 5000;

    /// <summary>Past this size pivoting is too slow, and the first-order method gets all the time.</summary>
    private const int HugeRows = 60_000;

    /// <summary>A larger program needs a better starting basis: one first-order step for so many rows.</summary>
    private const int RowsPerStep = 6;

    /// <summary>The first-order steps before the first hint, which is of no use while the values are wild.</summary>
    private const int FirstBatchSteps = 400;

    /// <summary>Each turn or batch is this many times the last, so that the short early ones waste little.</summary>
    private const int Growth = 3;

    /// <summary>
    /// Allows for one solve of the relaxation: the number of pivots and the work of each both grow with the rows.
    /// </summary>
    private const long RelaxationWorkPerSquaredRow = 150;

    /// <summary>Lets branch and bound finish a tiny program, so that OR-Tools need not be loaded.</summary>
    private const long ShortestTurn = WorkPerSecond / 100;

    /// <summary>Longer than any real run, and short enough to multiply without overflow.</summary>
    private const long LongestTurn = 1L << 50;

    /// <summary>Where the relaxation is useful CP-SAT is the outsider, and each run gets a turn over this.</summary>
    private const int CpSatTurnDivisor = 4;

    private long _bound;
    private bool _hasOrTools = true;

    /// <summary>From the first-order steps, if there were any.</summary>
    public PricedBound? RootPrices { get; private set; }

    /// <summary>
    /// Whether to improve <see cref="RootPrices"/> even after the proof, for the sake of later goals.
    /// </summary>
    public bool WantsPrices { get; init; }

    /// <summary>For a program that is mostly logic, where learning from conflicts beats a relaxation.</summary>
    public bool StartsWithCpSat { get; init; }

    private bool IsOver => _bound >= incumbent.Objective || context.IsOutOfTime();

    private bool HasObjective => program.Cost.Exists(cost => cost != 0);

    /// <summary>Returns a proven bound on the objective: the incumbent's own once the search is complete.</summary>
    /// <param name="known">A bound that was proven before.</param>
    /// <param name="work">How much to do before giving up, or <see cref="Unlimited"/>.</param>
    /// <param name="onlyOrTools">Use CP-SAT alone, and fail if it cannot be loaded.</param>
    public long Minimize(long known, long work, bool onlyOrTools)
    {
        _bound = program.IsContradictory ? incumbent.Objective : known;
        if (!IsOver)
        {
            if (onlyOrTools)
            {
                RunCpSat(work, CpSatEngine.FullRelaxation);
            }
            else
            {
                RunAllEngines(work);
            }
        }

        return Math.Min(_bound, incumbent.Objective);
    }

    private void RunAllEngines(long work)
    {
        if (StartsWithCpSat && work == Unlimited && program.RowCount is > TinyRows and <= OpeningRows)
        {
            GiveCpSatTwoRuns(WorkPerSecond);
        }
        if (IsOver)
        {
            return;
        }

        var lp = new Relaxation(program);
        FirstOrderBound? warmStart = NeedsWarmStart(work) ? RunFirstOrder(lp) : null;
        RootPrices = warmStart?.Priced();
        if (!IsOver)
        {
            TakeTurns(new BranchAndBound(program, lp, incumbent, context, warmStart), work);
        }
    }

    private bool NeedsWarmStart(long work)
    {
        int mostRowsWithout = program.StartsNearOptimum ? HugeRows : TinyRows;
        return program.RowCount > mostRowsWithout && work == Unlimited && HasObjective;
    }

    /// <summary>First-order steps give a good bound and hint long before the simplex method gives any.</summary>
    private FirstOrderBound RunFirstOrder(Relaxation lp)
    {
        var firstOrder = new FirstOrderBound(lp);
        long wantedSteps = lp.RowCount > HugeRows ? Unlimited : lp.RowCount / RowsPerStep;
        long entries = lp.Rows.Index.Length;
        long steps = 0;
        long batch = FirstBatchSteps;
        while (!IsOver && (steps == 0 || steps < wantedSteps))
        {
            long batchEnd = steps + batch;
            while (steps < batchEnd && !IsOver)
            {
                firstOrder.Step();
                _bound = Math.Max(_bound, BranchAndBound.RoundUp(firstOrder.Best));
                incumbent.CatchUp(WorkOfSteps(steps, entries), _bound);
                steps++;
            }

            if (!IsOver)
            {
                incumbent.Follow(firstOrder.Values, WorkForHint(batch, entries), _bound);
            }
            batch *= Growth;
        }

        while (WantsPrices && lp.RowCount <= HugeRows && steps < wantedSteps && !context.IsOutOfTime())
        {
            firstOrder.Step();
            steps++;
        }

        return firstOrder;
    }

    /// <summary>A step reads the matrix in order, so an entry counts as only half a unit of work.</summary>
    private static long WorkOfSteps(long steps, long entries) => steps * entries / 2;

    /// <summary>A little more than the steps took, so that the answer and the bound improve at a like pace.</summary>
    private static long WorkForHint(long steps, long entries) => steps * entries * 2 / 3;

    private void TakeTurns(BranchAndBound tree, long work)
    {
        bool isRelaxationWeak = !HasObjective || program.LargestWeight() > FloatingWeightLimit;
        long workLeft = work;
        long turn = Math.Min(workLeft, FirstTurn(isRelaxationWeak));
        while (!IsOver && workLeft > 0)
        {
            _bound = tree.Run(_bound, turn);
            turn = Math.Min(turn, LongestTurn);
            workLeft -= turn;
            if (workLeft > 0)
            {
                GiveCpSatTwoRuns(isRelaxationWeak ? turn : turn / CpSatTurnDivisor);
            }

            // Only full turns of CP-SAT count against the limit.
            if (isRelaxationWeak)
            {
                workLeft -= 2 * turn;
            }
            turn = Math.Min(workLeft, Growth * turn);
        }
    }

    private long FirstTurn(bool isRelaxationWeak)
    {
        if (isRelaxationWeak)
        {
            return Math.Max(ShortestTurn, RelaxationWorkPerSquaredRow * program.RowCount * program.RowCount);
        }

        return program.RowCount <= SmallRows ? WorkPerSecond : Unlimited;
    }

    private void GiveCpSatTwoRuns(long workEach)
    {
        try
        {
            if (!IsOver && _hasOrTools)
            {
                RunCpSat(workEach, CpSatEngine.FullRelaxation);
            }
            if (!IsOver && _hasOrTools)
            {
                RunCpSat(workEach, CpSatEngine.NoRelaxation);
            }
        }
        catch (FairAllocException error) when (error.Id == ErrorId.SolverUnavailable)
        {
            // Branch and bound carries on alone.
            _hasOrTools = false;
        }
    }

    private void RunCpSat(long work, int linearization) =>
        _bound = CpSatEngine.Run(program, incumbent, _bound, context, (double)work / WorkPerSecond, linearization);
}
