using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Sparse Gaussian elimination of a basis into L and U. Columns and rows with one entry go first, which takes most of
/// an assignment basis with no arithmetic. The rest is pivoted by Markowitz's rule, among entries that are large enough.
/// </summary>
internal sealed class Elimination
{
    private const int Open = -1;
    private const int LongestBucket = 32;

    private readonly Relaxation _relaxation;
    private readonly int _size;
    private readonly Entries _columns = new(),
        _rows = new();
    private readonly int[] _stepOfColumn,
        _columnCount,
        _rowCount,
        _slot;
    private readonly List<(int Column, double Value)>[] _coreRows;
    private readonly List<int>[] _coreColumns;
    private readonly Occupants _buckets;
    private readonly Stack<int> _singles = new();
    private int _step;

    public Elimination(Relaxation relaxation)
    {
        (_relaxation, _size) = (relaxation, relaxation.RowCount);
        (StepOfRow, RowOfStep, Pivot) = (new int[_size], new int[_size], new double[_size]);
        (_stepOfColumn, _columnCount, _rowCount, _slot) = (
            new int[_size],
            new int[_size],
            new int[_size],
            new int[_size]
        );
        (_coreRows, _coreColumns, _buckets) = (
            new List<(int, double)>[_size],
            new List<int>[_size],
            new Occupants(LongestBucket + 1, _size)
        );
    }

    /// <summary>By step: the multiples of its row that were taken from later rows.</summary>
    public Entries Lower { get; } = new();

    /// <summary>By step: its row's entries in later columns.</summary>
    public Entries Upper { get; } = new();

    public double[] Pivot { get; }

    public int[] StepOfRow { get; }

    public int[] RowOfStep { get; }

    /// <summary>Reorders the basis by step, and numbers L and U by step too. False if the basis is singular.</summary>
    public bool Run(int[] basis)
    {
        Load(basis);
        TakeColumnSingles();
        TakeRowSingles();
        LoadCore();
        while (_step < _size)
        {
            if (!PivotInCore())
                return false;
        }

        for (int entry = 0; entry < Lower.Count; entry++)
            Lower.Index[entry] = StepOfRow[Lower.Index[entry]];
        for (int entry = 0; entry < Upper.Count; entry++)
            Upper.Index[entry] = _stepOfColumn[Upper.Index[entry]];
        basis.CopyTo(_columnCount, 0);
        for (int column = 0; column < _size; column++)
            basis[_stepOfColumn[column]] = _columnCount[column];
        return true;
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
            (_columnCount[line], _rowCount[line]) = (
                _columns.Start[line + 1] - _columns.Start[line],
                _rows.Start[line + 1] - _rows.Start[line]
            );
        }
    }

    private void TakeColumnSingles() =>
        TakeSingles(_columns, _rows, _columnCount, _stepOfColumn, StepOfRow, areColumns: true);

    private void TakeRowSingles() =>
        TakeSingles(_rows, _columns, _rowCount, StepOfRow, _stepOfColumn, areColumns: false);

    /// <summary>Pivots on each line with one open entry, and on the lines that this leaves with one.</summary>
    private void TakeSingles(
        Entries lines,
        Entries crossings,
        int[] count,
        int[] stepOfLine,
        int[] stepOfCrossing,
        bool areColumns
    )
    {
        Entries factor = areColumns ? Upper : Lower;
        for (int first = 0; first < _size; first++)
        {
            if (count[first] == 1 && stepOfLine[first] == Open)
                _singles.Push(first);
            while (_singles.TryPop(out int line))
            {
                int entry = lines.Start[line],
                    end = lines.Start[line + 1];
                while (entry < end && stepOfCrossing[lines.Index[entry]] != Open)
                    entry++;
                if (entry == end || lines.Value[entry] == 0)
                    continue;

                (int crossing, double pivot) = (lines.Index[entry], lines.Value[entry]);
                for (int other = crossings.Start[crossing]; other < crossings.Start[crossing + 1]; other++)
                {
                    int next = crossings.Index[other];
                    if (next == line || stepOfLine[next] != Open)
                        continue;
                    factor.Add(next, areColumns ? crossings.Value[other] : crossings.Value[other] / pivot);
                    if (--count[next] == 1 && next < first)
                        _singles.Push(next);
                }

                EndStep(areColumns ? crossing : line, areColumns ? line : crossing, pivot);
            }
        }
    }

    private void EndStep(int row, int column, double pivot)
    {
        (StepOfRow[row], _stepOfColumn[column], RowOfStep[_step], Pivot[_step]) = (_step, _step, row, pivot);
        _step++;
        Lower.EndLine();
        Upper.EndLine();
    }

    private void LoadCore()
    {
        _buckets.Clear();
        for (int row = 0; row < _size; row++)
        {
            if (StepOfRow[row] == Open)
                (_coreRows[row] ??= []).Clear();
        }

        for (int column = 0; column < _size; column++)
        {
            if (_stepOfColumn[column] != Open)
                continue;
            List<int> rows = _coreColumns[column] ??= [];
            rows.Clear();
            for (int entry = _columns.Start[column]; entry < _columns.Start[column + 1]; entry++)
            {
                if (StepOfRow[_columns.Index[entry]] != Open)
                    continue;
                rows.Add(_columns.Index[entry]);
                _coreRows[_columns.Index[entry]].Add((column, _columns.Value[entry]));
            }

            _buckets.Add(column, _columnCount[column] = Math.Min(rows.Count, LongestBucket));
        }
    }

    private bool PivotInCore()
    {
        (int row, int column, double pivot) = ChoosePivot();
        if (row == Open)
            return false;

        List<(int Column, double Value)> pivotRow = _coreRows[row];
        Take(pivotRow, column);
        _buckets.Move(column, _columnCount[column], 0);
        foreach ((int other, double value) in pivotRow)
        {
            Upper.Add(other, value);
            _coreColumns[other].Remove(row);
        }

        foreach (int target in _coreColumns[column])
        {
            if (target != row)
                Subtract(pivotRow, target, Take(_coreRows[target], column) / pivot);
        }

        foreach ((int other, _) in pivotRow)
        {
            _buckets.Move(
                other,
                _columnCount[other],
                _columnCount[other] = Math.Min(_coreColumns[other].Count, LongestBucket)
            );
        }

        EndStep(row, column, pivot);
        return true;
    }

    private (int Row, int Column, double Pivot) ChoosePivot()
    {
        (int Row, int Column, double Pivot) best = (Open, Open, 0);
        int leastFill = int.MaxValue,
            tried = 0;
        for (int bucket = 1; bucket <= LongestBucket; bucket++)
        {
            for (int column = _buckets.First[bucket]; column != Occupants.End; column = _buckets.Next[column])
            {
                List<int> rows = _coreColumns[column];
                double largest = 0;
                foreach (int row in rows)
                    largest = Math.Max(largest, Math.Abs(_coreRows[row][Find(_coreRows[row], column)].Value));
                foreach (int row in rows)
                {
                    int fill = (_coreRows[row].Count - 1) * (rows.Count - 1);
                    if (
                        fill < leastFill
                        && _coreRows[row][Find(_coreRows[row], column)].Value is var value
                        && Math.Abs(value) >= Math.Max(0.1 * largest, 1e-9)
                    )
                    {
                        (leastFill, best) = (fill, (row, column, value));
                    }
                }

                if (best.Row != Open && (++tried == 4 || leastFill < bucket))
                    return best;
            }
        }

        return best;
    }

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

    private static double Take(List<(int Column, double Value)> row, int column)
    {
        int slot = Find(row, column);
        double value = row[slot].Value;
        row[slot] = row[^1];
        row.RemoveAt(row.Count - 1);
        return value;
    }
}
