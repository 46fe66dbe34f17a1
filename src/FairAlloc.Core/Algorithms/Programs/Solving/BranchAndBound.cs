using FairAlloc.Algorithms.Programs.Simplex;

namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>
/// Problem: minimise an <see cref="IntegerProgram"/> in managed code.
/// Method: branch and bound, best bound first with a dive from each node, fixing by reduced cost, and the branching
/// of <see cref="Brancher"/> (Achterberg, Constraint Integer Programming, 2007).
/// Invariant: a node is dropped only on a bound or a refutation that <see cref="Relaxation"/> has checked.
/// Cost: exponentially many nodes at worst, each solved from its parent's basis.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>Past this much memory an open node keeps no basis, and starts from the one at hand.</summary>
    private const long SavedBasisBytes = 200_000_000;
    private const long SavedBytesPerRow = sizeof(int) + sizeof(float);

    /// <summary>A long solve is interrupted this often, to check the clock, the work and the incumbent.</summary>
    private const int PivotsBetweenChecks = 200;

    /// <summary>Keeps a quotient that is whole but for rounding from being rounded down.</summary>
    private const double FloorMargin = 1e-9;

    private readonly Relaxation _lp;
    private readonly DualSimplex _simplex;
    private readonly Brancher _brancher;
    private readonly IIncumbent _incumbent;
    private readonly SearchContext _context;
    private readonly double[] _rootLower;
    private readonly double[] _rootUpper;

    /// <summary>The least bound first, and of equal bounds the newest.</summary>
    private readonly PriorityQueue<Node, (double Bound, long Age)> _open = new();

    /// <summary>The least bound of any node that could be neither dropped nor split.</summary>
    private double _unsettledBound = double.PositiveInfinity;
    private long _workLimit;
    private long _postponedCount;

    /// <summary>Opens the root. The search narrows the relaxation's bounds in place.</summary>
    /// <param name="warmStart">A first-order method that has been near the optimum, if one has.</param>
    public BranchAndBound(
        IntegerProgram program,
        Relaxation lp,
        IIncumbent incumbent,
        SearchContext context,
        FirstOrderBound? warmStart = null
    )
    {
        (int[] basis, double[] near) = warmStart?.ToBasis(context) ?? (OwnersBasis(program), lp.Lower);
        _lp = lp;
        _incumbent = incumbent;
        _context = context;
        _simplex = new DualSimplex(lp, basis, near);
        _brancher = new Brancher(program, lp, _simplex);
        _rootLower = [.. lp.Lower];
        _rootUpper = [.. lp.Upper];

        var root = new Node(Path: null, SavedBasis.WithUnitWeights(basis), double.NegativeInfinity);
        _open.Enqueue(root, (root.Bound, 0));
    }

    /// <summary>Objectives are whole, so a better answer is at least 1 below the incumbent.</summary>
    private double Cutoff => _incumbent.Objective - 1;

    /// <summary>The whole bound that a fractional one implies, kept far enough from overflow to add to.</summary>
    public static long RoundUp(double bound) =>
        (long)Math.Clamp(Math.Ceiling(bound), long.MinValue / 2, long.MaxValue / 2);

    /// <summary>Returns a proven bound on the objective: the incumbent's own once the search is complete.</summary>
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

        return Math.Max(known, GlobalBound(diveBound: double.PositiveInfinity));
    }

    /// <summary>Each row's owner, or its slack if it has none.</summary>
    private static int[] OwnersBasis(IntegerProgram program) =>
        [
            .. program.RowOwner.Select(
                (owner, row) => owner == IntegerProgram.NoOwner ? program.VariableCount + row : owner
            ),
        ];

    /// <summary>The least bound of all that is left: the current dive, the unsettled nodes and the open ones.</summary>
    private long GlobalBound(double diveBound)
    {
        double least = Math.Min(diveBound, _unsettledBound);
        if (_open.TryPeek(out Node? first, out _))
            least = Math.Min(least, first.Bound);
        return Math.Min(_incumbent.Objective, RoundUp(least));
    }

    private bool MustStop() => _context.IsOutOfTime() || _simplex.Work > _workLimit;

    /// <summary>Follows one side of each branch down from a node, and postpones the other.</summary>
    private void Dive(Node node, long known)
    {
        Enter(node);
        Narrowing? path = node.Path;
        double bound = node.Bound;
        while (true)
        {
            SimplexStatus status = _simplex.Solve(Cutoff, PivotsBetweenChecks);
            if (status == SimplexStatus.CutOff)
                return;

            // A proof costs a pass over the matrix, so it waits while the solve is to go on.
            bool mustStop = MustStop();
            bool willResume = status == SimplexStatus.OutOfPivots && !mustStop;
            double proven = willResume ? bound : _simplex.ProvenBound();
            bound = Math.Max(bound, proven);

            // Both calls may improve the incumbent, and so lower the cutoff.
            if (status == SimplexStatus.Optimal)
                _incumbent.Offer(_simplex.Values);
            if (bound <= Cutoff)
                _incumbent.CatchUp(_simplex.Work, Math.Max(known, GlobalBound(bound)));
            if (bound > Cutoff)
                return;

            if (mustStop || _incumbent.Objective <= known)
            {
                Postpone(path, bound);
                return;
            }

            if (status == SimplexStatus.Stuck)
                break;
            if (willResume)
                continue;

            path = FixByReducedCost(path, gap: Cutoff - proven);
            if (_brancher.Choose(Cutoff, MustStop) is not { } branch)
                break;
            path = Descend(path, branch, bound);
        }

        // Whatever ends a dive without a proof leaves its bound behind.
        _unsettledBound = Math.Min(_unsettledBound, bound);
    }

    /// <summary>Sets the relaxation's bounds and the basis to those of a node.</summary>
    private void Enter(Node node)
    {
        _rootLower.CopyTo(_lp.Lower, 0);
        _rootUpper.CopyTo(_lp.Upper, 0);
        for (Narrowing? step = node.Path; step is not null; step = step.Earlier)
        {
            foreach ((int variable, double lower, double upper) in step.Ranges)
            {
                _lp.Lower[variable] = Math.Max(lower, _lp.Lower[variable]);
                _lp.Upper[variable] = Math.Min(upper, _lp.Upper[variable]);
            }
        }

        _simplex.Load(node.Basis ?? _simplex.Save());
    }

    /// <summary>Takes the first side of a branch, and returns the path to it.</summary>
    private Narrowing Descend(Narrowing? path, Branch branch, double bound)
    {
        if (branch.Other is { } other)
            Postpone(new Narrowing(path, [other]), bound);
        _simplex.Narrow(branch.First.Variable, branch.First.Lower, branch.First.Upper);
        return new Narrowing(path, [branch.First]);
    }

    private void Postpone(Narrowing? path, double bound)
    {
        bool hasRoom = SavedBytesPerRow * _lp.RowCount * _open.Count < SavedBasisBytes;
        SavedBasis? basis = hasRoom ? _simplex.Save() : null;
        _postponedCount++;
        _open.Enqueue(new Node(path, basis, bound), (bound, -_postponedCount));
    }

    /// <summary>A variable cannot leave its bound by more than the gap allows at its reduced cost.</summary>
    private Narrowing? FixByReducedCost(Narrowing? path, double gap)
    {
        var ranges = new List<Range>();
        for (int variable = 0; variable < _lp.Size; variable++)
        {
            double cost = _simplex.ProvenReducedCosts[variable];
            double lower = _lp.Lower[variable];
            double upper = _lp.Upper[variable];
            if (Math.Abs(cost) * (upper - lower) <= gap || _simplex.IsBasic(variable))
                continue;

            double cheapestValue = cost > 0 ? lower : upper;
            if (_simplex.Values[variable] != cheapestValue)
                continue;

            double spacing = _lp.Spacing[variable];
            double reach = Math.Floor((gap / Math.Abs(cost) / spacing) + FloorMargin) * spacing;
            Range range = cost > 0 ? new(variable, lower, lower + reach) : new(variable, upper - reach, upper);
            ranges.Add(range);
            _simplex.Narrow(variable, range.Lower, range.Upper);
        }

        return ranges.Count == 0 ? path : new Narrowing(path, [.. ranges]);
    }

    /// <summary>The last link of a path from the root. Nodes share the links that their paths have in common.</summary>
    private sealed class Narrowing(Narrowing? earlier, Range[] ranges)
    {
        /// <summary>The link before this one, or null at the root.</summary>
        public Narrowing? Earlier => earlier;

        /// <summary>The bounds that this link adds.</summary>
        public Range[] Ranges => ranges;
    }

    private sealed record Node(Narrowing? Path, SavedBasis? Basis, double Bound);
}
