using FairAlloc.Algorithms.Programs.Simplex;

namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>
/// Solves an integer program in managed code: best bound first with a dive from each node, fixing by reduced cost, and
/// reliability branching. A node is dropped only on a bound or a refutation that <see cref="Relaxation"/> has checked.
/// </summary>
internal sealed class BranchAndBound
{
    private const long SavedBasisBytes = 200_000_000;
    private const int PivotsBetweenLooks = 200;

    private readonly Relaxation _lp;
    private readonly DualSimplex _simplex;
    private readonly Brancher _brancher;
    private readonly IIncumbent _incumbent;
    private readonly SearchContext _context;
    private readonly double[] _rootLower,
        _rootUpper;
    private readonly PriorityQueue<Node, (double Bound, long Age)> _open = new();
    private double _unsettled = double.PositiveInfinity;
    private long _workLimit,
        _nodes;

    /// <param name="warm">A first-order method that has been near the optimum, if one has.</param>
    public BranchAndBound(
        IntegerProgram program,
        Relaxation lp,
        IIncumbent incumbent,
        SearchContext context,
        FirstOrderBound? warm = null
    )
    {
        (int[] basis, double[] near) = warm?.ToBasis(context)
            ?? ([.. program.RowOwner.Select((owner, row) => owner >= 0 ? owner : lp.VariableCount + row)], lp.Lower);
        (_lp, _incumbent, _context, _simplex) = (lp, incumbent, context, new DualSimplex(lp, basis, near));
        (_rootLower, _rootUpper, _brancher) = ([.. lp.Lower], [.. lp.Upper], new Brancher(program, lp, _simplex));
        _open.Enqueue(
            new Node(null, new SavedBasis(basis, [.. basis.Select(_ => 1f)]), double.NegativeInfinity),
            (double.NegativeInfinity, 0)
        );
    }

    /// <summary>Objectives are whole, so a better answer is at least 1 below the incumbent.</summary>
    private double Cutoff => _incumbent.Objective - 1;

    public static long RoundUp(double bound) =>
        (long)Math.Clamp(Math.Ceiling(bound), long.MinValue / 2, long.MaxValue / 2);

    /// <summary>Returns a proven bound on the objective, which is the incumbent's own once the search is complete.</summary>
    /// <param name="known">A bound that was proven before.</param>
    /// <param name="work">How much to do before returning. The next call goes on from there.</param>
    public long Run(long known, long work)
    {
        _workLimit = _simplex.Work + Math.Min(work, long.MaxValue / 2);
        while (_incumbent.Objective > known && !MustStop() && _open.TryDequeue(out Node? node, out _))
        {
            if (node.Bound <= Cutoff)
                Dive(node, known);
        }

        return Math.Max(known, Bound(double.PositiveInfinity));
    }

    private long Bound(double diving) =>
        Math.Min(
            _incumbent.Objective,
            RoundUp(
                Math.Min(Math.Min(diving, _unsettled), _open.TryPeek(out Node? first, out _) ? first.Bound : diving)
            )
        );

    private bool MustStop() => _context.IsOutOfTime() || _simplex.Work > _workLimit;

    private void Dive(Node node, long known)
    {
        Enter(node);
        (Narrowing? path, double bound) = (node.Path, node.Bound);
        while (true)
        {
            SimplexStatus status = _simplex.Solve(Cutoff, PivotsBetweenLooks);
            if (status == SimplexStatus.CutOff)
                return;

            bool mustStop = MustStop();
            double proven = status == SimplexStatus.OutOfPivots && !mustStop ? bound : _simplex.ProvenBound();
            bound = Math.Max(bound, proven);
            if (status == SimplexStatus.Optimal)
                _incumbent.Offer(_simplex.Values);
            if (bound <= Cutoff)
                _incumbent.CatchUp(_simplex.Work, Math.Max(known, Bound(bound)));
            if (bound > Cutoff)
                return;
            if (mustStop || _incumbent.Objective <= known)
            {
                Postpone(path, bound);
                return;
            }

            if (status == SimplexStatus.Stuck)
                break;
            if (status == SimplexStatus.OutOfPivots)
                continue;

            path = FixByReducedCost(path, Cutoff - proven);
            if (_brancher.Choose(Cutoff, MustStop) is not { } branch)
                break;
            if (branch.Other is { } other)
                Postpone(new Narrowing(path, [other]), bound);
            path = new Narrowing(path, [branch.First]);
            _simplex.Narrow(branch.First.Variable, branch.First.Lower, branch.First.Upper);
        }

        // Whatever ends a dive without a proof leaves its bound behind.
        _unsettled = Math.Min(_unsettled, bound);
    }

    private void Enter(Node node)
    {
        _rootLower.CopyTo(_lp.Lower, 0);
        _rootUpper.CopyTo(_lp.Upper, 0);
        for (Narrowing? step = node.Path; step is not null; step = step.Earlier)
        {
            foreach ((int variable, double lower, double upper) in step.Ranges)
            {
                (_lp.Lower[variable], _lp.Upper[variable]) = (
                    Math.Max(lower, _lp.Lower[variable]),
                    Math.Min(upper, _lp.Upper[variable])
                );
            }
        }

        _simplex.Load(node.Basis ?? _simplex.Save());
    }

    private void Postpone(Narrowing? path, double bound)
    {
        bool hasRoom = 8L * _lp.RowCount * _open.Count < SavedBasisBytes;
        _open.Enqueue(new Node(path, hasRoom ? _simplex.Save() : null, bound), (bound, -++_nodes));
    }

    /// <summary>A variable cannot leave its bound by more than the gap allows at its reduced cost.</summary>
    private Narrowing? FixByReducedCost(Narrowing? path, double gap)
    {
        var ranges = new List<Range>();
        for (int variable = 0; variable < _lp.Size; variable++)
        {
            double cost = _simplex.ProvenReducedCosts[variable],
                lower = _lp.Lower[variable],
                upper = _lp.Upper[variable];
            if (
                Math.Abs(cost) * (upper - lower) <= gap
                || _simplex.IsBasic(variable)
                || _simplex.Values[variable] != (cost > 0 ? lower : upper)
            )
            {
                continue;
            }

            double reach = Math.Floor((gap / Math.Abs(cost) / _lp.Step[variable]) + 1e-9) * _lp.Step[variable];
            ranges.Add(
                cost > 0 ? new Range(variable, lower, lower + reach) : new Range(variable, upper - reach, upper)
            );
            _simplex.Narrow(variable, ranges[^1].Lower, ranges[^1].Upper);
        }

        return ranges.Count == 0 ? path : new Narrowing(path, [.. ranges]);
    }

    private sealed class Narrowing(Narrowing? earlier, Range[] ranges)
    {
        public Narrowing? Earlier => earlier;

        public Range[] Ranges => ranges;
    }

    private sealed record Node(Narrowing? Path, SavedBasis? Basis, double Bound);
}
