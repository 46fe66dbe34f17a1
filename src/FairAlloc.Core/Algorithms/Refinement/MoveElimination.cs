using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the moves that no answer better than the best contains.
/// Method: as in reduced-cost fixing, a move is dropped if the bound with that move forced cannot win. That bound joins
/// the best walk up to the move, the best walk on from it, and the <see cref="KnapsackBound"/> for the moves left.
/// Invariant: the start and the best answer keep their options.
/// Cost: the budget times the options, plus the nodes times the square of the budget.
/// </summary>
internal sealed class MoveElimination
{
    private readonly RefinementState _state;
    private readonly GainBound _bound;
    private readonly Choices _choices;
    private readonly WalkTables _tables;
    private readonly KnapsackBound _knapsack;

    /// <summary>By length and node: the most that the first moves of a path gain up to there.</summary>
    private readonly double[][] _gainUpTo;

    /// <summary>By moves left and node: the most from finishing the path and spending the rest on others.</summary>
    private readonly double[][] _gainOnward;

    private MoveElimination(RefinementState state, GainBound bound, WalkTables tables, KnapsackBound knapsack)
    {
        _state = state;
        _bound = bound;
        _choices = bound.Choices;
        _tables = tables;
        _knapsack = knapsack;
        _gainUpTo = FindGainsUpTo();
        _gainOnward = FindGainsOnward();
    }

    /// <summary>The bound's choices without those moves.</summary>
    public static Choices Narrow(RefinementState state, GainBound bound, WalkTables tables, KnapsackBound knapsack) =>
        bound.Choices.Where(new MoveElimination(state, bound, tables, knapsack).Keeps);

    private bool Keeps(int agent, int option)
    {
        if (option == _bound.Held[agent] || _choices.House(option) == _state.Best[agent])
            return true;

        int home = _tables.Home(agent);
        return _knapsack.CouldWin(
            MostGainWith(home, option, _state.Budget),
            MostGainWith(home, option, _state.TieMoves)
        );
    }

    /// <summary>The most that so many moves gain if one of them leads from the home to the option.</summary>
    private double MostGainWith(int home, int option, int moves)
    {
        int target = _choices.Node[option];
        double most = WalkTables.Impossible;
        for (int before = 0; before < moves; before++)
        {
            int after = moves - 1 - before;
            double onPath = _gainUpTo[before][home] + _gainOnward[after][target];
            double onCycle = _tables.Between(before, target, home) + _knapsack.GainFrom[0][after];
            most = Math.Max(most, Math.Max(onPath, onCycle));
        }

        return most + _bound.Gain[option];
    }

    private double[][] FindGainsUpTo()
    {
        double[][] gains = WalkTables.NewTable(_state.Budget, _choices.Nowhere + 1);
        for (int node = 0; node <= _choices.Nowhere; node++)
            gains[0][node] = _tables.Departure(node);
        for (int length = 1; length < gains.Length; length++)
        {
            double[] row = gains[length];
            Array.Fill(row, WalkTables.Impossible);
            foreach (int agent in _tables.Movers)
            {
                double before = gains[length - 1][_tables.Home(agent)];
                for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
                {
                    int node = _choices.Node[option];
                    if (option != _bound.Held[agent])
                        row[node] = Math.Max(row[node], before + _bound.Gain[option]);
                }
            }
        }

        return gains;
    }

    private double[][] FindGainsOnward()
    {
        double[][] gains = WalkTables.NewTable(_state.Budget, _choices.Nowhere + 1);
        for (int moves = 0; moves < gains.Length; moves++)
        {
            double[] row = gains[moves];
            Array.Fill(row, WalkTables.Impossible);
            for (int length = 0; length <= moves; length++)
            {
                double otherPaths = _knapsack.GainFrom[0][moves - length];
                for (int node = 0; node < row.Length; node++)
                    row[node] = Math.Max(row[node], _tables.Tail[length][node] + otherPaths);
            }
        }

        return gains;
    }
}
