using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: factor a sparse basis into triangles L and U, with few new entries.
/// Method: Gaussian elimination. Columns and rows with one entry go first, which takes most of an assignment basis
/// with no fill. The rest, the core, is pivoted by Markowitz's rule among entries that are large enough (Suhl and
/// Suhl, Computing sparse LU factorizations for large-scale linear programming bases, 1990).
/// Invariant: each step closes one row and one column, and writes one line of L and one of U.
/// Cost: linear in the entries outside the core, and at worst that of dense elimination inside it.
/// </summary>
internal sealed class Elimination
{
    /// <summary>In place of a step: the row or column has not been pivoted on yet.</summary>
    private const int Open = -1;

    /// <summary>Longer columns are all poor pivots, so they share the last bucket.</summary>
    private const int LongestBucket = 32;

    /// <summary>The least share of its column's largest entry that a pivot has, which limits rounding error.</summary>
    private const double PivotThreshold = 0.1;

    /// <summary>A smaller entry may be nothing but rounding.</summary>
    private const double SmallestPivot = 1e-9;

    /// <summary>The shortest columns come first, so a longer search for a pivot seldom saves fill.</summary>
    private const int ColumnsToSearch = 4;

    private readonly Relaxation _relaxation;
    private readonly int _size;
    private readonly GrowingMatrix _columns = new();
    private readonly GrowingMatrix _rows = new();
    private readonly int[] _stepOfColumn;
    private readonly int[] _variableOfColumn;
    private int _step;

    // While singletons are taken: the open entries of each line, and the lines that are left with one.
    private readonly int[] _columnCount;
    private readonly int[] _rowCount;
    private readonly Stack<int> _singletons = new();

    // The core: its entries by row, and only their rows by column.
    private readonly List<(int Column, double Value)>[] _coreRows;
    private readonly List<int>[] _coreColumns;

    /// <summary>The core's columns by their length. Bucket 0 holds those that are closed or empty.</summary>
    private readonly Occupants _buckets;
    private readonly int[] _bucketOfColumn;

    /// <summary>By column: its place in the row that is being changed. Stale if that row does not have it.</summary>
    private readonly int[] _slot;

    /// <summary>Makes room for any basis of the relaxation. Every run uses the same arrays.</summary>
    public Elimination(Relaxation relaxation)
    {
        _relaxation = relaxation;
        _size = relaxation.RowCount;
        _stepOfColumn = new int[_size];
        _variableOfColumn = new int[_size];
        _columnCount = new int[_size];
        _rowCount = new int[_size];
        _coreRows = new List<(int, double)>[_size];
        _coreColumns = new List<int>[_size];
        _buckets = new Occupants(LongestBucket + 1, _size);
        _bucketOfColumn = new int[_size];
        _slot = new int[_size];
        Pivot = new double[_size];
        StepOfRow = new int[_size];
        RowOfStep = new int[_size];
    }

    /// <summary>By step: the multiples of its row that were taken from later rows.</summary>
    public GrowingMatrix Lower { get; } = new();

    /// <summary>By step: its row's entries in later columns.</summary>
    public GrowingMatrix Upper { get; } = new();

    /// <summary>By step: the diagonal of U. That of L is all ones.</summary>
    public double[] Pivot { get; }

    /// <summary>By row of the relaxation: when it was pivoted on.</summary>
    public int[] StepOfRow { get; }

    /// <summary>The inverse of <see cref="StepOfRow"/>.</summary>
    public int[] RowOfStep { get; }

    /// <summary>Reorders the basis by step, and numbers L and U by step too. False if the basis is singular.</summary>
    public bool Run(int[] basis)
    {
        Load(basis);
        TakeColumnSingletons();
        TakeRowSingletons();
        LoadCore();
        while (_step < _size)
        {
            if (!PivotInCore())
                return false;
        }

        NumberByStep(basis);
        return true;
    }

    private void NumberByStep(int[] basis)
    {
        for (int entry = 0; entry < Lower.Count; entry++)
            Lower.Index[entry] = StepOfRow[Lower.Index[entry]];
        for (int entry = 0; entry < Upper.Count; entry++)
            Upper.Index[entry] = _stepOfColumn[Upper.Index[entry]];
        basis.CopyTo(_variableOfColumn, 0);
        for (int column = 0; column < _size; column++)
            basis[_stepOfColumn[column]] = _variableOfColumn[column];
    }

    private void Load(int[] basis)
    {
        SparseMatrix matrix = _relaxation.Columns;
        _step = 0;
        _columns.Truncate(0);
        Lower.Truncate(0);
        Upper.Truncate(0);
        Array.Fill(StepOfRow, Open);
        Array.Fill(_stepOfColumn, Open);
        foreach (int variable in basis)
        {
            for (int entry = matrix.Start[variable]; entry < matrix.Start[variable + 1]; entry++)
                _columns.Add(matrix.Index[entry], matrix.Value[entry]);
            _columns.EndLine();
        }

        _rows.Transpose(_columns);
        for (int line = 0; line < _size; line++)
        {
            _columnCount[line] = _columns.Start[line + 1] - _columns.Start[line];
            _rowCount[line] = _rows.Start[line + 1] - _rows.Start[line];
        }
    }

    private void TakeColumnSingletons() =>
        TakeSingletons(_columns, _rows, _columnCount, _stepOfColumn, StepOfRow, areColumns: true);

    private void TakeRowSingletons() =>
        TakeSingletons(_rows, _columns, _rowCount, StepOfRow, _stepOfColumn, areColumns: false);

    /// <summary>
    /// Pivots on each line with one open entry, and on the lines that this leaves with one.
    /// The lines are the columns and the crossings the rows, or the other way round.
    /// </summary>
    private void TakeSingletons(
        GrowingMatrix lines,
        GrowingMatrix crossings,
        int[] count,
        int[] stepOfLine,
        int[] stepOfCrossing,
        bool areColumns
    )
    {
        GrowingMatrix factor = areColumns ? Upper : Lower;
        for (int first = 0; first < _size; first++)
        {
            if (count[first] == 1 && stepOfLine[first] == Open)
                _singletons.Push(first);
            while (_singletons.TryPop(out int line))
            {
                int entry = lines.Start[line];
                int end = lines.Start[line + 1];
                while (entry < end && stepOfCrossing[lines.Index[entry]] != Open)
                    entry++;
                if (entry == end || lines.Value[entry] == 0)
                    continue;

                int crossing = lines.Index[entry];
                double pivot = lines.Value[entry];
                for (int other = crossings.Start[crossing]; other < crossings.Start[crossing + 1]; other++)
                {
                    int next = crossings.Index[other];
                    if (next == line || stepOfLine[next] != Open)
                        continue;
                    factor.Add(next, areColumns ? crossings.Value[other] : crossings.Value[other] / pivot);
                    count[next]--;

                    // The outer loop will come to the later lines by itself.
                    if (count[next] == 1 && next < first)
                        _singletons.Push(next);
                }

                EndStep(areColumns ? crossing : line, areColumns ? line : crossing, pivot);
            }
        }
    }

    private void EndStep(int row, int column, double pivot)
    {
        StepOfRow[row] = _step;
        _stepOfColumn[column] = _step;
        RowOfStep[_step] = row;
        Pivot[_step] = pivot;
        _step++;
        Lower.EndLine();
        Upper.EndLine();
    }

    private void LoadCore()
    {
        _buckets.Clear();
        for (int row = 0; row < _size; row++)
        {
            if (StepOfRow[row] != Open)
                continue;

            _coreRows[row] ??= [];
            _coreRows[row].Clear();
        }

        for (int column = 0; column < _size; column++)
        {
            if (_stepOfColumn[column] != Open)
                continue;

            _coreColumns[column] ??= [];
            List<int> rows = _coreColumns[column];
            rows.Clear();
            for (int entry = _columns.Start[column]; entry < _columns.Start[column + 1]; entry++)
            {
                if (StepOfRow[_columns.Index[entry]] != Open)
                    continue;
                rows.Add(_columns.Index[entry]);
                _coreRows[_columns.Index[entry]].Add((column, _columns.Value[entry]));
            }

            _bucketOfColumn[column] = Math.Min(rows.Count, LongestBucket);
            _buckets.Add(column, _bucketOfColumn[column]);
        }
    }

    /// <summary>Makes one step of the elimination. False if no entry is fit to be a pivot.</summary>
    private bool PivotInCore()
    {
        (int row, int column, double pivot) = ChoosePivot();
        if (row == Open)
            return false;

        List<(int Column, double Value)> pivotRow = _coreRows[row];
        Take(pivotRow, column);
        MoveToBucket(column, 0);
        foreach ((int other, double value) in pivotRow)
        {
            Upper.Add(other, value);
            _coreColumns[other].Remove(row);
        }

        foreach (int target in _coreColumns[column])
        {
            if (target == row)
                continue;

            double eliminated = Take(_coreRows[target], column);
            Subtract(pivotRow, target, eliminated / pivot);
        }

        foreach ((int other, _) in pivotRow)
            MoveToBucket(other, Math.Min(_coreColumns[other].Count, LongestBucket));

        EndStep(row, column, pivot);
        return true;
    }

    private void MoveToBucket(int column, int bucket)
    {
        _buckets.Move(column, _bucketOfColumn[column], bucket);
        _bucketOfColumn[column] = bucket;
    }

    /// <summary>Of the large entries in the shortest columns, the one that can cause least fill.</summary>
    private (int Row, int Column, double Pivot) ChoosePivot()
    {
        (int Row, int Column, double Pivot) best = (Open, Open, 0);
        int leastFill = int.MaxValue;
        int searched = 0;
        for (int bucket = 1; bucket <= LongestBucket; bucket++)
        {
            for (int column = _buckets.First[bucket]; column != Occupants.End; column = _buckets.Next[column])
            {
                List<int> rows = _coreColumns[column];
                double threshold = Math.Max(PivotThreshold * LargestInColumn(column), SmallestPivot);
                foreach (int row in rows)
                {
                    int fill = (_coreRows[row].Count - 1) * (rows.Count - 1);
                    if (fill >= leastFill)
                        continue;

                    double value = CoreEntry(row, column);
                    if (Math.Abs(value) >= threshold)
                    {
                        leastFill = fill;
                        best = (row, column, value);
                    }
                }

                if (best.Row == Open)
                    continue;

                searched++;
                if (searched == ColumnsToSearch || leastFill < bucket)
                    return best;
            }
        }

        return best;
    }

    private double LargestInColumn(int column)
    {
        double largest = 0;
        foreach (int row in _coreColumns[column])
            largest = Math.Max(largest, Math.Abs(CoreEntry(row, column)));
        return largest;
    }

    private double CoreEntry(int row, int column) => _coreRows[row][Find(_coreRows[row], column)].Value;

    /// <summary>Takes a multiple of the pivot row from another row, and records that in L.</summary>
    private void Subtract(List<(int Column, double Value)> pivotRow, int target, double multiple)
    {
        Lower.Add(target, multiple);
        List<(int Column, double Value)> row = _coreRows[target];
        for (int slot = 0; slot < row.Count; slot++)
            _slot[row[slot].Column] = slot;
        foreach ((int column, double value) in pivotRow)
        {
            int slot = _slot[column];
            if (slot < row.Count && row[slot].Column == column)
            {
                row[slot] = (column, row[slot].Value - (multiple * value));
                continue;
            }

            row.Add((column, -multiple * value));
            _coreColumns[column].Add(target);
        }

        DropCancelledEntries(target);
    }

    private void DropCancelledEntries(int target)
    {
        List<(int Column, double Value)> row = _coreRows[target];
        for (int slot = row.Count - 1; slot >= 0; slot--)
        {
            if (Math.Abs(row[slot].Value) < SparseVector.Tiny)
            {
                _coreColumns[row[slot].Column].Remove(target);
                row[slot] = row[^1];
                row.RemoveAt(row.Count - 1);
            }
        }
    }

    private static int Find(List<(int Column, double Value)> row, int column)
    {
        int slot = 0;
        while (row[slot].Column != column)
            slot++;
        return slot;
    }

    /// <summary>Removes the entry of a column from a row, and returns its value.</summary>
    private static double Take(List<(int Column, double Value)> row, int column)
    {
        int slot = Find(row, column);
        double value = row[slot].Value;
        row[slot] = row[^1];
        row.RemoveAt(row.Count - 1);
        return value;
    }
}
