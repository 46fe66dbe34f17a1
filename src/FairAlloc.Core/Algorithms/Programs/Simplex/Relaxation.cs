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

    /// <summary>Copies the program, so that later changes to either leave the other alone.</summary>
    public Relaxation(IntegerProgram program)
    {
        VariableCount = program.VariableCount;
        RowCount = program.RowCount;
        _offset = program.Offset;
        int size = VariableCount + RowCount;
        Lower = new double[size];
        Upper = new double[size];
        Cost = new double[size];
        Spacing = new double[size];
        for (int variable = 0; variable < VariableCount; variable++)
        {
            Lower[variable] = program.Lower[variable];
            Upper[variable] = program.Upper[variable];
            Cost[variable] = program.Cost[variable];
            Spacing[variable] = 1;
        }

        for (int row = 0; row < RowCount; row++)
        {
            int slack = VariableCount + row;
            double scale = RowScale(program, row);
            Lower[slack] = program.RowLower[row] * scale;
            Upper[slack] = program.RowUpper[row] * scale;
            Spacing[slack] = scale;
        }

        Rows = ScaledRows(program);
        Columns = Rows.Transpose(size);
    }

    /// <summary>The program's own variables. The slack of a row is numbered this plus the row.</summary>
    public int VariableCount { get; }

    /// <summary>Also the number of slacks, and the size of a basis.</summary>
    public int RowCount { get; }

    /// <summary>The variables, then a slack for each row.</summary>
    public int Size => Lower.Length;

    /// <summary>The scaled matrix by row. Each row ends with -1 for its slack.</summary>
    public SparseMatrix Rows { get; }

    /// <summary>The same matrix by variable and slack.</summary>
    public SparseMatrix Columns { get; }

    /// <summary>Branching narrows the bounds in place.</summary>
    public double[] Lower { get; }

    /// <summary>Finite, and narrowed in place like <see cref="Lower"/>.</summary>
    public double[] Upper { get; }

    /// <summary>The true costs. Those of the slacks are 0.</summary>
    public double[] Cost { get; }

    /// <summary>The constant part of the objective.</summary>
    public double Offset => _offset;

    /// <summary>By variable and slack: the distance between neighbouring values in whole solutions.</summary>
    public double[] Spacing { get; }

    /// <summary>A new basis of all the slacks, which is never singular.</summary>
    public int[] SlackBasis() => [.. Enumerable.Range(VariableCount, RowCount)];

    /// <summary>No solution within the current bounds costs less, whatever the prices are.</summary>
    /// <param name="reducedCosts">Receives the reduced costs at these prices.</param>
    public double Bound(double[] prices, double[] reducedCosts) =>
        _offset + Lagrangian(prices, reducedCosts, costWeight: 1) - (RoundingMargin * Math.Abs(_offset));

    /// <summary>Whether this combination of rows cannot be met within the current bounds.</summary>
    public bool IsRefutedBy(double[] ray, double[] scratch) => Lagrangian(ray, scratch, costWeight: 0) > 0;

    /// <summary>Brings the row's largest weight near 1, by a power of two, which scales without rounding.</summary>
    private static double RowScale(IntegerProgram program, int row)
    {
        long largest = 1;
        for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            largest = Math.Max(largest, Math.Abs(program.RowWeight[entry]));
        return Math.ScaleB(1, -(int)long.Log2(largest));
    }

    private SparseMatrix ScaledRows(IntegerProgram program)
    {
        int[] start = new int[RowCount + 1];
        int[] index = new int[program.RowVariable.Count + RowCount];
        double[] value = new double[index.Length];
        int next = 0;
        for (int row = 0; row < RowCount; row++)
        {
            int slack = VariableCount + row;
            double scale = Spacing[slack];
            for (int entry = program.RowStart[row]; entry < program.RowStart[row + 1]; entry++)
            {
                index[next] = program.RowVariable[entry];
                value[next] = program.RowWeight[entry] * scale;
                next++;
            }

            index[next] = slack;
            value[next] = -1;
            next++;
            start[row + 1] = next;
        }

        return new SparseMatrix(start, index, value);
    }

    /// <summary>The least cost within the bounds if the rows are priced instead of enforced, less a margin.</summary>
    private double Lagrangian(double[] prices, double[] reducedCosts, double costWeight)
    {
        double sum = 0;

        // The size of all that is added up, to which the rounding error is proportional.
        double magnitude = 1;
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
