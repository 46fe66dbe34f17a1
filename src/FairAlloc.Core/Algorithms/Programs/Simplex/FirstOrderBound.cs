using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: bound a <see cref="Relaxation"/> that is too large to pivot on, or get near its optimum before pivoting.
/// Method: primal-dual hybrid gradient steps with diagonal scaling, reflected and anchored as in Lu and Yang,
/// Restarted Halpern PDHG for linear programming, 2024. Restarts here simply come at growing intervals.
/// Invariant: <see cref="Best"/> is proven by <see cref="Relaxation.Bound"/>, whether or not the steps converge.
/// Cost: two passes over the matrix for each step.
/// </summary>
internal sealed class FirstOrderBound
{
    /// <summary>A bound costs most of a step, so only some steps get one. Restarts fall on those steps.</summary>
    private const int StepsBetweenBounds = 20;

    private readonly Relaxation _lp;

    // By variable: the iterate, the point of the last restart, and the step size.
    private readonly double[] _values;
    private readonly double[] _valueAnchor;
    private readonly double[] _valueStep;

    // The same by row.
    private readonly double[] _prices;
    private readonly double[] _priceAnchor;
    private readonly double[] _priceStep;

    /// <summary>The values reflected through the last step. The slacks stay 0, so that rows ignore them.</summary>
    private readonly double[] _reflected;

    /// <summary>The prices after the last step, before they were reflected and anchored.</summary>
    private readonly double[] _newPrices;
    private readonly double[] _reducedCosts;
    private int _stepsSinceRestart;
    private int _restartInterval = StepsBetweenBounds;

    /// <summary>Starts with all values and prices at 0.</summary>
    public FirstOrderBound(Relaxation lp)
    {
        _lp = lp;
        _values = new double[lp.VariableCount];
        _valueAnchor = new double[lp.VariableCount];
        _valueStep = new double[lp.VariableCount];
        _prices = new double[lp.RowCount];
        _priceAnchor = new double[lp.RowCount];
        _priceStep = new double[lp.RowCount];
        _reflected = new double[lp.Size];
        _newPrices = new double[lp.RowCount];
        _reducedCosts = new double[lp.Size];

        // Prices are of the size of the costs, so they take steps that much longer. A row's norm omits its slack.
        double balance = Math.Max(1, lp.Cost.Max(Math.Abs));
        for (int variable = 0; variable < lp.VariableCount; variable++)
        {
            _valueStep[variable] = 1 / balance / Math.Max(1, Norm(lp.Columns, variable));
        }
        for (int row = 0; row < lp.RowCount; row++)
        {
            _priceStep[row] = balance / Math.Max(1, Norm(lp.Rows, row) - 1);
        }
    }

    /// <summary>The highest bound proven so far.</summary>
    public double Best { get; private set; } = double.NegativeInfinity;

    /// <summary>The current point. It is only a hint, and may break rows and bounds.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>The bound at the last prices, with their reduced costs.</summary>
    public PricedBound Priced()
    {
        double[] reducedCosts = new double[_lp.Size];
        return new PricedBound(_lp.Bound(_newPrices, reducedCosts), reducedCosts);
    }

    /// <summary>A basis near where the steps have got to, and the values of the variables and slacks there.</summary>
    public (int[] Basis, double[] Near) ToBasis(SearchContext context)
    {
        double[] values = [.. _values, .. new double[_lp.RowCount]];
        for (int row = 0; row < _lp.RowCount; row++)
        {
            values[_lp.VariableCount + row] = _lp.Rows.Dot(row, values);
        }
        _lp.Bound(_newPrices, _reducedCosts);
        return (Crossover.Basis(_lp, values, _reducedCosts, context), values);
    }

    /// <summary>Makes one step, and now and then updates <see cref="Best"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        _stepsSinceRestart++;
        bool restarts = _stepsSinceRestart == _restartInterval;
        double anchorWeight = 1.0 / (_stepsSinceRestart + 1);
        StepValues(anchorWeight, restarts);
        StepPrices(anchorWeight, restarts);

        if (_stepsSinceRestart % StepsBetweenBounds == 0)
        {
            Best = Math.Max(Best, _lp.Bound(_newPrices, _reducedCosts));
        }
        if (restarts)
        {
            _stepsSinceRestart = 0;
            _restartInterval += StepsBetweenBounds;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepValues(double anchorWeight, bool restarts)
    {
        for (int variable = 0; variable < _values.Length; variable++)
        {
            double reducedCost = _lp.Cost[variable] - _lp.Columns.Dot(variable, _prices);
            double moved = _values[variable] - (_valueStep[variable] * reducedCost);
            double next = Math.Clamp(moved, _lp.Lower[variable], _lp.Upper[variable]);
            double reflected = (2 * next) - _values[variable];
            _reflected[variable] = reflected;
            if (restarts)
            {
                _valueAnchor[variable] = next;
            }
            _values[variable] = restarts ? next : reflected + (anchorWeight * (_valueAnchor[variable] - reflected));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepPrices(double anchorWeight, bool restarts)
    {
        for (int row = 0; row < _prices.Length; row++)
        {
            int slack = _lp.VariableCount + row;
            double activity = _lp.Rows.Dot(row, _reflected) - (_prices[row] / _priceStep[row]);
            double next = _priceStep[row] * (Math.Clamp(activity, _lp.Lower[slack], _lp.Upper[slack]) - activity);
            double reflected = (2 * next) - _prices[row];
            _newPrices[row] = next;
            if (restarts)
            {
                _priceAnchor[row] = next;
            }
            _prices[row] = restarts ? next : reflected + (anchorWeight * (_priceAnchor[row] - reflected));
        }
    }

    private static double Norm(SparseMatrix matrix, int line)
    {
        double norm = 0;
        for (int entry = matrix.Start[line]; entry < matrix.Start[line + 1]; entry++)
        {
            norm += Math.Abs(matrix.Value[entry]);
        }
        return norm;
    }
}
