using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Combines good paths into answers by a knapsack over the number of moves. Paths may depend on each other, so each
/// combination is carried out and scored as a whole, and the result is a heuristic one.
/// </summary>
internal sealed class PathPool(RefinementState state)
{
    /// <summary>The best paths of a length may overlap, so more are tried than an answer can hold.</summary>
    private const int PathsOfALengthPerMove = 3;

    /// <summary>By number of moves: the best combination so far of at most so many.</summary>
    private readonly MoveSet[] _best = [.. Enumerable.Repeat(new MoveSet(0, []), state.Budget + 1)];

    /// <summary>What the best combination loses by giving up so many of its moves.</summary>
    public long WorthOfLastMoves(int count) => _best[^1].Gain - _best[state.Budget - count].Gain;

    /// <summary>Joins the best paths of each length to the combinations. The ledger is at the start.</summary>
    public void Add(List<MoveSet> paths, GainBound bound, EnvyLedger ledger)
    {
        foreach (var sameLength in paths.GroupBy(path => path.Moves.Length))
        {
            var bestFirst = sameLength.OrderByDescending(path => path.Gain);
            foreach (MoveSet path in bestFirst.Take(PathsOfALengthPerMove * state.Budget))
                Combine(path, bound, ledger);
        }
    }

    /// <summary>Hands the best combination to the refinement, if it has less envy or as much in fewer moves.</summary>
    public void OfferBest()
    {
        MoveSet best = Array.Find(_best, combination => combination.Gain == _best[^1].Gain);
        long envy = state.StartEnvy - best.Gain;
        if ((envy, best.Moves.Length).CompareTo((state.Envy, state.Moves)) >= 0)
            return;

        int[] houseOf = [.. state.Start];
        foreach ((int agent, int house) in best.Moves)
            houseOf[agent] = house;
        state.Take(houseOf);
    }

    /// <summary>Makes the moves in the ledger. Returns the drop in envy, or null if they do not fit together.</summary>
    public long? Apply(List<(int Agent, int Node)> moves, Choices choices, EnvyLedger ledger)
    {
        bool fits = true;
        foreach ((int agent, int node) in moves)
        {
            int option = choices.Option(agent, node);
            if (option >= 0)
                ledger.Move(agent, option);
            else
                fits = false;
        }

        foreach ((_, int node) in moves)
            fits &= ledger.Load[node] <= choices.High[node];
        return fits ? state.StartEnvy - ledger.Score : null;
    }

    /// <summary>Returns the agents who moved to their start.</summary>
    public static void Undo(List<(int Agent, int Node)> moves, GainBound bound, EnvyLedger ledger)
    {
        foreach ((int agent, _) in moves)
            ledger.Move(agent, bound.Held[agent]);
    }

    private void Combine(MoveSet path, GainBound bound, EnvyLedger ledger)
    {
        for (int moves = state.Budget; moves >= path.Moves.Length; moves--)
        {
            MoveSet rest = _best[moves - path.Moves.Length];
            if (rest.Gain + path.Gain <= _best[moves].Gain || path.SharesAnAgentWith(rest))
                continue;

            List<(int Agent, int Node)> joined = [.. rest.Moves, .. path.Moves];
            if (Apply(joined, bound.Choices, ledger) is { } gain)
            {
                for (int allowed = moves; allowed <= state.Budget && _best[allowed].Gain < gain; allowed++)
                    _best[allowed] = new MoveSet(gain, [.. joined]);
            }

            Undo(joined, bound, ledger);
        }
    }
}
