namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// A program without its integrality, as <c>A x - s = 0</c> with every x and slack s between two finite bounds.
/// So any prices on the rows give a bound, and no proof rests on a floating-point method having converged.
/// </summary>
internal sealed class Relaxation
{
    /// <summary>Far more than the relative rounding error of the sums in <see cref="Bound"/>.</summary>
    private const double RoundingMargin = 1e-9;

    private readonly long _offset;

    public Relaxation(IntegerProgram program)
    {
        (VariableCount, RowCount, _offset) = (program.VariableCount, program.RowCount, program.Offset);
        int size = VariableCount + RowCount;
        (Lower, Upper, Cost, Step) = (new double[size], new double[size], new double[size], new double[size]);
        for (int variable = 0; variable < VariableCount; variable++)
        {
            (Lower[variable], Upper[variable], Cost[variable], Step[variable]) = (
                program.Lower[variable],
                program.Upper[variable],
                program.Cost[variable],
                1
            );
        }

        int[] start = new int[RowCount + 1],
            index = new int[program.RowVariable.Count + RowCount];
        double[] value = new double[index.Length];
        for (int row = 0, next = 0; row < RowCount; start[++row] = next)
        {
            long largest = 1;
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
                largest = Math.Max(largest, Math.Abs(program.RowWeight[entry]));

            // A power of two scales without rounding.
            double scale = Math.ScaleB(1, -(int)long.Log2(largest));
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
                (index[next], value[next++]) = (program.RowVariable[entry], program.RowWeight[entry] * scale);
            int slack = VariableCount + row;
            (index[next], value[next++]) = (slack, -1);
            (Lower[slack], Upper[slack], Step[slack]) = (
                program.RowLower[row] * scale,
                program.RowUpper[row] * scale,
                scale
            );
        }

        Rows = new SparseMatrix(start, index, value);
        Columns = Rows.Transpose(size);
    }

    public int VariableCount { get; }

    public int RowCount { get; }

    /// <summary>The variables, then a slack for each row.</summary>
    public int Size => Lower.Length;

    public SparseMatrix Rows { get; }

    public SparseMatrix Columns { get; }

    /// <summary>Branching narrows the bounds in place.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Cost { get; }

    public double Offset => _offset;

    /// <summary>The distance between two neighbouring values that a variable or slack can take in a whole solution.</summary>
    public double[] Step { get; }

    /// <summary>No solution within today's bounds costs less, whatever the prices are.</summary>
    public double Bound(double[] prices, double[] reducedCosts) =>
        _offset + Lagrangian(prices, reducedCosts, costWeight: 1) - (RoundingMargin * Math.Abs(_offset));

    /// <summary>Whether this combination of rows cannot be met within today's bounds.</summary>
    public bool IsRefutedBy(double[] ray, double[] scratch) => Lagrangian(ray, scratch, costWeight: 0) > 0;

    private double Lagrangian(double[] prices, double[] reducedCosts, double costWeight)
    {
        double sum = 0,
            magnitude = 1;
        for (int column = 0; column < reducedCosts.Length; column++)
            reducedCosts[column] = costWeight * Cost[column];
        for (int row = 0; row < prices.Length; row++)
        {
            double price = prices[row];
            for (int entry = Rows.Start[row]; price != 0 && entry < Rows.Start[row + 1]; entry++)
                reducedCosts[Rows.Index[entry]] -= price * Rows.Value[entry];
            magnitude += Math.Abs(price) * Math.Max(1, Math.Abs(Upper[VariableCount + row]));
        }

        for (int column = 0; column < reducedCosts.Length; column++)
        {
            double term = reducedCosts[column] * (reducedCosts[column] > 0 ? Lower[column] : Upper[column]);
            sum += term;
            magnitude += Math.Abs(term);
        }

        return double.IsFinite(sum) ? sum - (RoundingMargin * magnitude) : double.NegativeInfinity;
    }
}
