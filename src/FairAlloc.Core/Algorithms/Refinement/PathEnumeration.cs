using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the best set of alternating paths and cycles within the budget.
/// Method: depth-first branch and bound (Land and Doig, An Automatic Method of Solving Discrete Programming Problems,
/// 1960). It builds every set that the <see cref="KnapsackBound"/> cannot rule out, move by move, in the order of the
/// agents who open the paths. Each set is scored as a whole, so paths that help only together are found.
/// Invariant: the ledger holds the start with the moves of the current branch.
/// Cost: exponential in the budget. It recurses as deep as the budget.
/// </summary>
internal sealed class PathEnumeration
{
    private readonly RefinementState _state;
    private readonly GainBound _bound;
    private readonly WalkTables _tables;
    private readonly KnapsackBound _knapsack;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly Occupants _startOccupants;
    private readonly StepBudget _steps;

    /// <summary>By agent: her index among the knapsack's openers.</summary>
    private readonly int[] _rank;

    /// <summary>By node: the <see cref="Path.Mark"/> of the latest path of this branch that entered it, or 0.</summary>
    private readonly int[] _enteredBy;

    /// <summary>An enumeration that offers its answers to the state.</summary>
    public PathEnumeration(
        RefinementState state,
        GainBound bound,
        WalkTables tables,
        KnapsackBound knapsack,
        StepBudget steps
    )
    {
        _state = state;
        _bound = bound;
        _tables = tables;
        _knapsack = knapsack;
        _choices = bound.Choices;
        _steps = steps;
        _ledger = new EnvyLedger(_choices, state.Problem.Measure, bound.Held);
        _startOccupants = Occupants.Of(_choices, bound.Held);
        _enteredBy = new int[_choices.Nowhere + 1];
        _rank = new int[_choices.AgentCount];
        for (int rank = 0; rank < knapsack.Openers.Length; rank++)
            _rank[knapsack.Openers[rank]] = rank;
    }

    /// <summary>True if it came to the end, which proves the state's best answer.</summary>
    public bool Run()
    {
        OpenPaths(firstRank: 0, gain: 0, used: 0);
        return !_steps.IsSpent;
    }

    /// <summary>Offers the finished paths as an answer, and then tries each opener for one more.</summary>
    private void OpenPaths(int firstRank, double gain, int used)
    {
        _state.Offer(_ledger.Score, used, _choices, _ledger.Option);
        if (used >= _state.Budget)
            return;

        for (int rank = firstRank; rank < _knapsack.Openers.Length; rank++)
        {
            if (!_knapsack.CouldWinFrom(rank, gain, used) || !_steps.Spend(1))
                return;

            int opener = _knapsack.Openers[rank];
            int origin = _tables.Home(opener);
            double departure = MayBeginAt(origin) ? _tables.Departure(origin) : WalkTables.Impossible;
            TryMoves(new Path(rank, origin, departure, MayClose: true), opener, gain, used);
        }
    }

    /// <summary>Continues the path with each move of an agent, unless she has moved already.</summary>
    private void TryMoves(Path path, int agent, double gain, int used)
    {
        int held = _bound.Held[agent];
        if (_ledger.Option[agent] != held)
            return;

        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (!_steps.Spend(1))
                return;

            int node = _choices.Node[option];
            int earlierMark = _enteredBy[node];
            if (option == held || earlierMark == path.Mark)
                continue;

            double gainAfter = gain + _bound.Gain[option];
            double withBudget = gainAfter + MostStillToGain(path, node, _state.Budget - used - 1);
            double withTieMoves = gainAfter + MostStillToGain(path, node, _state.TieMoves - used - 1);
            if (!_knapsack.CouldWin(withBudget, withTieMoves))
                continue;

            _enteredBy[node] = path.Mark;
            _ledger.Move(agent, option);
            Arrive(path, node, gainAfter, used + 1);
            _ledger.Move(agent, held);
            _enteredBy[node] = earlierMark;
        }
    }

    /// <summary>The path closes to a cycle at this node, ends on a free seat here, or displaces an occupant.</summary>
    private void Arrive(Path path, int node, double gain, int used)
    {
        if (node == path.Origin)
        {
            if (path.MayClose)
                OpenPaths(path.Rank + 1, gain, used);
            return;
        }

        if (path.Departure > WalkTables.Impossible && MayEndAt(node))
            OpenPaths(path.Rank + 1, gain + path.Departure - _bound.Enter[node], used);
        if (used >= _state.Budget)
            return;

        for (int agent = _startOccupants.First[node]; agent != Occupants.End; agent = _startOccupants.Next[agent])
        {
            // A cycle is built only from its most promising member.
            if (_tables.CanMove(agent))
                TryMoves(path with { MayClose = path.MayClose && _rank[agent] > path.Rank }, agent, gain, used);
        }
    }

    // No path begins where another ends, because the two are also built as one.
    private bool MayBeginAt(int node) =>
        _ledger.Load[node] > _choices.Low[node] && _ledger.Load[node] <= _bound.Load[node];

    private bool MayEndAt(int node) =>
        _ledger.Load[node] <= _choices.High[node] && _ledger.Load[node] > _bound.Load[node];

    /// <summary>The bound on the rest of this path from a node, and on the paths after it.</summary>
    private double MostStillToGain(Path path, int node, int movesLeft)
    {
        double most = WalkTables.Impossible;
        double[] laterPaths = _knapsack.GainFrom[path.Rank + 1];
        for (int length = 0; length <= movesLeft; length++)
        {
            double asPath = path.Departure + _tables.Tail[length][node];
            double asCycle = path.MayClose ? _tables.Between(length, node, path.Origin) : WalkTables.Impossible;
            most = Math.Max(most, Math.Max(asPath, asCycle) + laterPaths[movesLeft - length]);
        }

        return most;
    }

    /// <summary>The path that is being built.</summary>
    /// <param name="Rank">That of the agent who opened it.</param>
    /// <param name="Origin">The node that she left.</param>
    /// <param name="Departure">The credit for leaving it, or impossible if only a cycle may begin there.</param>
    /// <param name="MayClose">Whether it may return to its origin.</param>
    private readonly record struct Path(int Rank, int Origin, double Departure, bool MayClose)
    {
        /// <summary>Differs among the paths of a branch, and is never 0.</summary>
        public int Mark => Rank + 1;
    }
}
