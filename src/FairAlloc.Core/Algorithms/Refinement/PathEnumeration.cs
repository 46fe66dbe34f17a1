using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Builds every set of paths and cycles that the outlook cannot rule out, move by move, in the order of their openers.
/// Each set is scored as a whole, so paths that help only together are found. It recurses as deep as the budget.
/// </summary>
internal sealed class PathEnumeration
{
    private readonly RefinementState _state;
    private readonly GainBound _bound;
    private readonly WalkTables _tables;
    private readonly KnapsackBound _knapsack;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly Occupants _occupants;
    private readonly StepBudget _allowance;
    private readonly int[] _rank,
        _visitedBy;

    public PathEnumeration(
        RefinementState state,
        GainBound bound,
        WalkTables tables,
        KnapsackBound knapsack,
        StepBudget allowance
    )
    {
        (_state, _bound, _tables, _knapsack, _choices, _allowance) = (
            state,
            bound,
            tables,
            knapsack,
            bound.Choices,
            allowance
        );
        (_ledger, _occupants) = (
            new EnvyLedger(_choices, state.Problem.Measure, bound.Held),
            Occupants.Of(_choices, bound.Held)
        );
        (_rank, _visitedBy) = (new int[_choices.AgentCount], new int[_choices.Nowhere + 1]);
        for (int rank = 0; rank < knapsack.Openers.Length; rank++)
            _rank[knapsack.Openers[rank]] = rank;
    }

    /// <summary>Whether it came to the end.</summary>
    public bool Run()
    {
        OpenPaths(0, 0, 0);
        return !_allowance.IsSpent;
    }

    private void OpenPaths(int firstRank, double gain, int used)
    {
        _state.Offer(_ledger.Score, used, _choices, _ledger.Option);
        for (
            int rank = firstRank;
            rank < _knapsack.Openers.Length
                && used < _state.Budget
                && _knapsack.CouldWin(gain, used, rank)
                && _allowance.Spend(1);
            rank++
        )
        {
            int opener = _knapsack.Openers[rank],
                origin = _tables.Home(opener);
            bool mayLose = _ledger.Load[origin] > _choices.Low[origin] && _ledger.Load[origin] <= _bound.Load[origin];
            TryMoves(
                new Path(rank, origin, mayLose ? _tables.Departure(origin) : WalkTables.Never, MayClose: true),
                opener,
                gain,
                used
            );
        }
    }

    private void TryMoves(Path path, int agent, double gain, int used)
    {
        int held = _bound.Held[agent];
        for (
            int option = _choices.Start[agent];
            option < _choices.Start[agent + 1] && _ledger.Option[agent] == held && _allowance.Spend(1);
            option++
        )
        {
            int node = _choices.Node[option];
            double after = gain + _bound.Gain[option];
            if (
                option == held
                || _visitedBy[node] == path.Rank + 1
                || !_knapsack.CouldWin(
                    after + Hope(path, node, _state.Budget - used - 1),
                    after + Hope(path, node, _state.TieMoves - used - 1)
                )
            )
            {
                continue;
            }

            (int earlier, _visitedBy[node]) = (_visitedBy[node], path.Rank + 1);
            _ledger.Move(agent, option);
            Arrive(path, node, after, used + 1);
            _ledger.Move(agent, held);
            _visitedBy[node] = earlier;
        }
    }

    private void Arrive(Path path, int node, double gain, int used)
    {
        if (node == path.Origin)
        {
            if (path.MayClose)
                OpenPaths(path.Rank + 1, gain, used);
            return;
        }

        if (
            path.Departure > WalkTables.Never
            && _ledger.Load[node] <= _choices.High[node]
            && _ledger.Load[node] > _bound.Load[node]
        )
        {
            OpenPaths(path.Rank + 1, gain + path.Departure - _bound.Enter[node], used);
        }

        for (
            int agent = _occupants.First[node];
            agent != Occupants.End && used < _state.Budget;
            agent = _occupants.Next[agent]
        )
        {
            // A cycle is built only from its most promising member.
            if (_choices.Start[agent + 1] - _choices.Start[agent] > 1)
                TryMoves(path with { MayClose = path.MayClose && _rank[agent] > path.Rank }, agent, gain, used);
        }
    }

    /// <summary>The most that is still to gain after arriving at a node with so many moves left.</summary>
    private double Hope(Path path, int node, int left)
    {
        double most = WalkTables.Never;
        double[] rest = _knapsack.Rest[path.Rank + 1];
        for (int length = 0; length <= left; length++)
        {
            double ending = Math.Max(
                path.Departure + _tables.Tail[length][node],
                path.MayClose ? _tables.Closing(length, node, path.Origin) : WalkTables.Never
            );
            most = Math.Max(most, ending + rest[left - length]);
        }

        return most;
    }

    private readonly record struct Path(int Rank, int Origin, double Departure, bool MayClose);
}
