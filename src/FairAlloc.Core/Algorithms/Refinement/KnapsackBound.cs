using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>The knapsack over the most that each agent's path or cycle can gain, and the moves that it rules out.</summary>
internal sealed class KnapsackBound
{
    private readonly RefinementState _state;
    private readonly GainBound _bound;
    private readonly WalkTables _tables;
    private readonly double _tolerance;

    public KnapsackBound(RefinementState state, GainBound bound, WalkTables tables)
    {
        (_state, _bound, _tables) = (state, bound, tables);
        _tolerance =
            1e-6 + (1e-10 * state.Budget * bound.Gain.Concat(bound.Leave).Append(state.StartEnvy).Max(Math.Abs));
        int budget = state.Budget,
            count = tables.Movers.Length;
        double[][] gains = WalkTables.Table(count, budget + 1);
        double[] promise = new double[count];
        for (int mover = 0; mover < count; mover++)
        {
            for (int length = 1; length <= budget; length++)
            {
                promise[mover] = Math.Min(
                    promise[mover],
                    -(gains[mover][length] = tables.Best(mover, length)) / length
                );
            }
        }

        int[] order = [.. Enumerable.Range(0, count).OrderBy(mover => promise[mover])];
        (Openers, Rest) = (
            Array.ConvertAll(order, mover => tables.Movers[mover]),
            WalkTables.Table(count + 1, budget + 1)
        );
        for (int rank = count - 1; rank >= 0; rank--)
        {
            double[] own = gains[order[rank]],
                later = Rest[rank + 1],
                rest = Rest[rank];
            later.CopyTo(rest, 0);
            for (int length = 1; length <= budget; length++)
            {
                for (int moves = length; moves <= budget && own[length] > 0; moves++)
                    rest[moves] = Math.Max(rest[moves], own[length] + later[moves - length]);
            }
        }
    }

    /// <summary>The agents who have a choice, the most promising first.</summary>
    public int[] Openers { get; }

    /// <summary>By rank in <see cref="Openers"/> and moves: the most that paths opened from that rank on can gain.</summary>
    public double[][] Rest { get; }

    public long LeastEnvy =>
        Math.Max(0, _state.StartEnvy - (long)Math.Min(Math.Floor(Rest[0][^1] + _tolerance), _state.StartEnvy));

    /// <summary>Whether an answer could beat the best, given what it can gain with all moves and with those of a tie.</summary>
    public bool CouldWin(double withBudget, double withTieMoves)
    {
        double gain = _state.StartEnvy - _state.Envy - _tolerance;
        return (withBudget >= gain + 1 && _state.Envy > _state.Bound) || withTieMoves >= gain;
    }

    public bool CouldWin(double gain, int used, int rank) =>
        CouldWin(
            gain + Rest[rank][_state.Budget - used],
            _state.TieMoves >= used ? gain + Rest[rank][_state.TieMoves - used] : WalkTables.Never
        );

    /// <summary>The choices without the moves that no answer better than the best contains.</summary>
    public Choices Narrow()
    {
        Choices choices = _bound.Choices;
        double[][] head = Heads(),
            onward = Onward();
        double Through(int home, int option, int moves)
        {
            double most = WalkTables.Never;
            for (int before = 0, to = choices.Node[option]; before < moves; before++)
            {
                most = Math.Max(
                    most,
                    Math.Max(
                        head[before][home] + onward[moves - 1 - before][to],
                        _tables.Closing(before, to, home) + Rest[0][moves - 1 - before]
                    )
                );
            }

            return most + _bound.Gain[option];
        }

        return choices.Where(
            (agent, option) =>
                option == _bound.Held[agent]
                || choices.House(option) == _state.Best[agent]
                || CouldWin(
                    Through(_tables.Home(agent), option, _state.Budget),
                    Through(_tables.Home(agent), option, _state.TieMoves)
                )
        );
    }

    /// <summary>By length and node: the most that the opening moves of a path gain up to there.</summary>
    private double[][] Heads()
    {
        Choices choices = _bound.Choices;
        double[][] head = WalkTables.Table(_state.Budget, choices.Nowhere + 1);
        for (int node = 0; node <= choices.Nowhere; node++)
            head[0][node] = _tables.Departure(node);
        for (int length = 1; length < head.Length; length++)
        {
            double[] row = head[length];
            Array.Fill(row, WalkTables.Never);
            foreach (int agent in _tables.Movers)
            {
                double before = head[length - 1][_tables.Home(agent)];
                for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                {
                    row[choices.Node[option]] =
                        option == _bound.Held[agent]
                            ? row[choices.Node[option]]
                            : Math.Max(row[choices.Node[option]], before + _bound.Gain[option]);
                }
            }
        }

        return head;
    }

    /// <summary>By moves left and node: the most from finishing the path and spending the rest on others.</summary>
    private double[][] Onward()
    {
        double[][] onward = WalkTables.Table(_state.Budget, _bound.Choices.Nowhere + 1);
        for (int moves = 0; moves < onward.Length; moves++)
        {
            double[] row = onward[moves];
            Array.Fill(row, WalkTables.Never);
            for (int length = 0; length <= moves; length++)
            {
                for (int node = 0; node < row.Length; node++)
                    row[node] = Math.Max(row[node], _tables.Tail[length][node] + Rest[0][moves - length]);
            }
        }

        return onward;
    }
}
