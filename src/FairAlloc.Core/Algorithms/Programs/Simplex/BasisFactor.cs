using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>Solves with a basis and its transpose: an LU factor, then one product-form update a pivot. Vectors are numbered by step.</summary>
internal sealed class BasisFactor(Relaxation relaxation)
{
    private readonly Elimination _lu = new(relaxation);
    private readonly Entries _lowerByRow = new(),
        _upperByColumn = new(),
        _updates = new();

    public int[] StepOfRow => _lu.StepOfRow;

    public int[] RowOfStep => _lu.RowOfStep;

    public int UpdateCount => _updates.LineCount;

    /// <summary>Whether a new factor would now cost less than carrying the updates on.</summary>
    public bool IsStale =>
        UpdateCount >= 300 || (long)_updates.Count * UpdateCount > 150L * relaxation.RowCount + 20_000;

    /// <summary>Entries touched so far.</summary>
    public long Work { get; private set; }

    public bool Factor(int[] basis)
    {
        _updates.Truncate(0);
        if (!_lu.Run(basis))
            return false;
        _lowerByRow.Transpose(_lu.Lower);
        _upperByColumn.Transpose(_lu.Upper);
        Work += 20L * (basis.Length + _lu.Lower.Count + _lu.Upper.Count);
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

    public void UndoUpdates(int kept) => _updates.Truncate(kept);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(SparseVector vector)
    {
        Forward(vector, _lu.Lower, null);
        Backward(vector, _upperByColumn, _lu.Pivot);
        (int[] start, int[] index, double[] value, double[] own) = (
            _updates.Start,
            _updates.Index,
            _updates.Value,
            vector.Value
        );
        for (int update = 0; update < _updates.LineCount; update++)
        {
            int first = start[update],
                step = index[first];
            if (Math.Abs(own[step]) > SparseVector.Tiny)
                vector.Add(index, value, first + 1, start[update + 1], -(own[step] /= value[first]));
        }

        vector.Pack();
        Work += (8 * vector.Count) + (_updates.Count / 4) + (4 * vector.Bits.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(SparseVector vector)
    {
        (int[] start, int[] index, double[] value, double[] own) = (
            _updates.Start,
            _updates.Index,
            _updates.Value,
            vector.Value
        );
        for (int update = _updates.LineCount - 1; update >= 0; update--)
        {
            int first = start[update],
                step = index[first];
            double sum = own[step];
            for (int entry = first + 1, end = start[update + 1]; entry < end; entry++)
                sum -= value[entry] * own[index[entry]];
            own[step] = 0;
            if (Math.Abs(sum) > SparseVector.Tiny)
                vector.Add(step, sum / value[first]);
        }

        Forward(vector, _lu.Upper, _lu.Pivot);
        Backward(vector, _lowerByRow, null);
        vector.Pack();
        Work += (8 * vector.Count) + (_updates.Count / 2) + (4 * vector.Bits.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(SparseVector vector, Entries triangle, double[]? pivots)
    {
        ulong[] words = vector.Bits;
        for (int word = 0; word < words.Length; word++)
        {
            ulong bits = words[word];
            while (bits != 0)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                Eliminate(vector, triangle, pivots, (word << 6) + bit);
                bits = words[word] & (~1UL << bit);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward(SparseVector vector, Entries triangle, double[]? pivots)
    {
        ulong[] words = vector.Bits;
        for (int word = words.Length - 1; word >= 0; word--)
        {
            ulong bits = words[word];
            while (bits != 0)
            {
                int bit = BitOperations.Log2(bits);
                Eliminate(vector, triangle, pivots, (word << 6) + bit);
                bits = words[word] & ((1UL << bit) - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(SparseVector vector, Entries triangle, double[]? pivots, int step)
    {
        double value = vector.Value[step];
        if (Math.Abs(value) <= SparseVector.Tiny)
            return;
        if (pivots is not null)
            vector.Value[step] = value /= pivots[step];
        vector.Add(triangle.Index, triangle.Value, triangle.Start[step], triangle.Start[step + 1], -value);
    }
}
