namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the most that any set of paths and cycles within the budget can gain.
/// Method: a multiple-choice knapsack (Kellerer, Pferschy and Pisinger, Knapsack Problems, 2004, chapter 11). Each
/// agent opens at most one path or cycle, which weighs its length and is worth what the <see cref="WalkTables"/> allow.
/// Invariant: paths may overlap here, so each entry is an upper bound.
/// Cost: the budget times the options, plus the movers times the square of the budget.
/// </summary>
internal sealed class KnapsackBound
{
    // Rounding must not cut off an answer. Its error grows with the number and size of the terms in a sum.
    private const double AbsoluteTolerance = 1e-6;
    private const double RelativeTolerance = 1e-10;

    private readonly RefinementState _state;
    private readonly double _tolerance;

    /// <summary>Solves the knapsack for tables whose paths and cycles have been found.</summary>
    public KnapsackBound(RefinementState state, GainBound bound, WalkTables tables)
    {
        _state = state;
        double largestTerm = bound.Gain.Concat(bound.Leave).Append(state.StartEnvy).Max(Math.Abs);
        _tolerance = AbsoluteTolerance + (RelativeTolerance * state.Budget * largestTerm);

        double[][] gains = GainsByMoverAndLength(tables, state.Budget);
        int[] order = [.. Enumerable.Range(0, gains.Length).OrderByDescending(mover => BestGainPerMove(gains[mover]))];
        Openers = Array.ConvertAll(order, mover => tables.Movers[mover]);
        GainFrom = WalkTables.NewTable(order.Length + 1, state.Budget + 1);
        for (int rank = order.Length - 1; rank >= 0; rank--)
            AddOpener(gains[order[rank]], GainFrom[rank + 1], GainFrom[rank]);
    }

    /// <summary>The agents who have a choice, the most promising first. An agent's index here is her rank.</summary>
    public int[] Openers { get; }

    /// <summary>By rank and moves: the most that the paths opened from that rank on can gain.</summary>
    public double[][] GainFrom { get; }

    /// <summary>The most that all openers can gain with the whole budget.</summary>
    public double MostGain => GainFrom[0][^1];

    /// <summary>The lower bound on the measure that follows from <see cref="MostGain"/>.</summary>
    public long LeastEnvy
    {
        get
        {
            long drop = (long)Math.Min(Math.Floor(MostGain + _tolerance), _state.StartEnvy);
            return Math.Max(0, _state.StartEnvy - drop);
        }
    }

    /// <summary>
    /// Whether an answer could beat the best, given the most that it gains with the whole budget and with the
    /// <see cref="RefinementState.TieMoves"/>.
    /// </summary>
    public bool CouldWin(double withBudget, double withTieMoves)
    {
        double gainOfBest = _state.StartEnvy - _state.Envy - _tolerance;
        bool couldLowerEnvy = withBudget >= gainOfBest + 1 && _state.Envy > _state.Bound;
        return couldLowerEnvy || withTieMoves >= gainOfBest;
    }

    /// <summary>Whether paths with this gain and these moves could win with more, opened from a rank on.</summary>
    public bool CouldWinFrom(int rank, double gain, int used)
    {
        double withBudget = gain + GainFrom[rank][_state.Budget - used];
        int tieMovesLeft = _state.TieMoves - used;
        double withTieMoves = tieMovesLeft >= 0 ? gain + GainFrom[rank][tieMovesLeft] : WalkTables.Impossible;
        return CouldWin(withBudget, withTieMoves);
    }

    private static double[][] GainsByMoverAndLength(WalkTables tables, int budget)
    {
        double[][] gains = WalkTables.NewTable(tables.Movers.Length, budget + 1);
        for (int mover = 0; mover < gains.Length; mover++)
        {
            for (int length = 1; length <= budget; length++)
                gains[mover][length] = tables.BestOpenedBy(mover, length);
        }

        return gains;
    }

    private static double BestGainPerMove(double[] gainByLength)
    {
        double best = 0;
        for (int length = 1; length < gainByLength.Length; length++)
            best = Math.Max(best, gainByLength[length] / length);
        return best;
    }

    /// <summary>Fills the knapsack's row with one more opener from the row without her.</summary>
    private static void AddOpener(double[] gainByLength, double[] without, double[] row)
    {
        without.CopyTo(row, 0);
        for (int length = 1; length < row.Length; length++)
        {
            double gain = gainByLength[length];
            if (gain <= 0)
                continue;
            for (int moves = length; moves < row.Length; moves++)
                row[moves] = Math.Max(row[moves], gain + without[moves - length]);
        }
    }
}
