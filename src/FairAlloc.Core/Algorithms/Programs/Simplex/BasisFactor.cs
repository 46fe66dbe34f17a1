using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: solve linear systems with a basis and its transpose, while its columns are replaced one at a time.
/// Method: an LU factor, then one product-form update for each pivot (Dantzig and Orchard-Hays, The product form for
/// the inverse in the simplex method, 1954). Vectors are numbered by step of the <see cref="Elimination"/>.
/// Invariant: the basis is L times U times the updates in order. Each update's first entry is its pivot.
/// Cost: a solve reads the lines of L and U that its non-zeros reach, and at most all the updates.
/// </summary>
internal sealed class BasisFactor(Relaxation relaxation)
{
    /// <summary>Rounding errors grow with each update, however sparse.</summary>
    private const int MostUpdates = 300;

    // The price of a new factor, in entries of updates read: a part that grows with the rows, and a fixed one.
    private const long RefactorCostPerRow = 150;
    private const long RefactorFixedCost = 20_000;

    // What each operation adds to Work, roughly in proportion to its time. Changing one changes results.
    private const long WorkPerFactorEntry = 20;
    private const int WorkPerNonZero = 8;
    private const int WorkPerWord = 4;
    private const int UpdateEntriesPerWork = 4;
    private const int TransposedUpdateEntriesPerWork = 2;

    private readonly Elimination _lu = new(relaxation);
    private readonly GrowingMatrix _lowerByRow = new();
    private readonly GrowingMatrix _upperByColumn = new();
    private readonly GrowingMatrix _updates = new();

    /// <summary>By row of the relaxation: its index in the vectors. It changes with each new factor.</summary>
    public int[] StepOfRow => _lu.StepOfRow;

    /// <summary>The inverse of <see cref="StepOfRow"/>.</summary>
    public int[] RowOfStep => _lu.RowOfStep;

    /// <summary>The columns replaced since the last factor.</summary>
    public int UpdateCount => _updates.LineCount;

    /// <summary>Whether a new factor would now cost less than carrying the updates on.</summary>
    public bool IsStale =>
        UpdateCount >= MostUpdates
        || (long)_updates.Count * UpdateCount > (RefactorCostPerRow * relaxation.RowCount) + RefactorFixedCost;

    /// <summary>The effort so far, from the numbers of entries touched.</summary>
    public long Work { get; private set; }

    /// <summary>Factors a basis, and reorders it by step. False if it is singular.</summary>
    public bool Factor(int[] basis)
    {
        _updates.Truncate(0);
        if (!_lu.Run(basis))
            return false;
        _lowerByRow.Transpose(_lu.Lower);
        _upperByColumn.Transpose(_lu.Upper);
        Work += WorkPerFactorEntry * (basis.Length + _lu.Lower.Count + _lu.Upper.Count);
        return true;
    }

    /// <summary>Adds a multiple of a variable's column to a vector that is yet to be solved.</summary>
    public void Load(SparseVector vector, int variable, double multiple)
    {
        SparseMatrix columns = relaxation.Columns;
        for (int entry = columns.Start[variable]; entry < columns.Start[variable + 1]; entry++)
            vector.Add(StepOfRow[columns.Index[entry]], multiple * columns.Value[entry]);
    }

    /// <summary>Replaces the basis column at a step by one whose solved form is given.</summary>
    public void Update(int step, SparseVector solved)
    {
        _updates.Add(step, solved.Value[step]);
        foreach (int index in solved.Indices)
        {
            if (index != step)
                _updates.Add(index, solved.Value[index]);
        }

        _updates.EndLine();
    }

    /// <summary>Goes back to the basis as it was after so many updates.</summary>
    public void UndoUpdates(int kept) => _updates.Truncate(kept);

    /// <summary>Multiplies a vector by the inverse of the basis (FTRAN), and packs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(SparseVector vector)
    {
        Forward(vector, _lu.Lower, pivots: null);
        Backward(vector, _upperByColumn, _lu.Pivot);

        int[] start = _updates.Start;
        int[] index = _updates.Index;
        double[] value = _updates.Value;
        double[] dense = vector.Value;
        for (int update = 0; update < _updates.LineCount; update++)
        {
            int first = start[update];
            int step = index[first];
            if (Math.Abs(dense[step]) > SparseVector.Tiny)
            {
                double solved = dense[step] / value[first];
                dense[step] = solved;
                vector.Add(index, value, first + 1, start[update + 1], -solved);
            }
        }

        vector.Pack();
        Work += WorkOfWalking(vector) + (_updates.Count / UpdateEntriesPerWork);
    }

    /// <summary>Multiplies a vector by the transposed inverse (BTRAN), and packs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(SparseVector vector)
    {
        int[] start = _updates.Start;
        int[] index = _updates.Index;
        double[] value = _updates.Value;
        double[] dense = vector.Value;
        for (int update = _updates.LineCount - 1; update >= 0; update--)
        {
            int first = start[update];
            int step = index[first];
            double sum = dense[step];
            int end = start[update + 1];
            for (int entry = first + 1; entry < end; entry++)
                sum -= value[entry] * dense[index[entry]];
            dense[step] = 0;
            if (Math.Abs(sum) > SparseVector.Tiny)
                vector.Add(step, sum / value[first]);
        }

        Forward(vector, _lu.Upper, _lu.Pivot);
        Backward(vector, _lowerByRow, pivots: null);
        vector.Pack();
        Work += WorkOfWalking(vector) + (_updates.Count / TransposedUpdateEntriesPerWork);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WorkOfWalking(SparseVector vector) =>
        (WorkPerNonZero * vector.Count) + (WorkPerWord * vector.Bits.Length);

    /// <summary>Substitutes from the first step to the last. Without pivots, the diagonal is all ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(SparseVector vector, GrowingMatrix triangle, double[]? pivots)
    {
        ulong[] words = vector.Bits;
        for (int word = 0; word < words.Length; word++)
        {
            ulong bits = words[word];
            while (bits != 0)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                Eliminate(vector, triangle, pivots, (word << SparseVector.WordShift) + bit);

                // Read the word again, as the elimination may have marked later steps in it.
                bits = words[word] & (~1UL << bit);
            }
        }
    }

    /// <summary>Substitutes from the last step to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward(SparseVector vector, GrowingMatrix triangle, double[]? pivots)
    {
        ulong[] words = vector.Bits;
        for (int word = words.Length - 1; word >= 0; word--)
        {
            ulong bits = words[word];
            while (bits != 0)
            {
                int bit = BitOperations.Log2(bits);
                Eliminate(vector, triangle, pivots, (word << SparseVector.WordShift) + bit);
                bits = words[word] & ((1UL << bit) - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(SparseVector vector, GrowingMatrix triangle, double[]? pivots, int step)
    {
        double value = vector.Value[step];
        if (Math.Abs(value) <= SparseVector.Tiny)
            return;
        if (pivots is not null)
        {
            value /= pivots[step];
            vector.Value[step] = value;
        }

        vector.Add(triangle.Index, triangle.Value, triangle.Start[step], triangle.Start[step + 1], -value);
    }
}
