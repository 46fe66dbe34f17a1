using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// A bound for relaxations too large to pivot on: primal-dual hybrid gradient steps with diagonal scaling, anchored
/// as Halpern's and restarted at growing intervals. Each step is two passes over the matrix.
/// </summary>
internal sealed class FirstOrderBound
{
    private const int StepsBetweenLooks = 20;

    private readonly Relaxation _lp;
    private readonly double[] _values,
        _valueAnchor,
        _valueStep,
        _reflected,
        _prices,
        _priceAnchor,
        _priceStep,
        _newPrices,
        _scratch;
    private int _age,
        _lifetime = StepsBetweenLooks;

    public FirstOrderBound(Relaxation lp)
    {
        _lp = lp;
        (_values, _valueAnchor, _reflected, _scratch) = (
            new double[lp.VariableCount],
            new double[lp.VariableCount],
            new double[lp.Size],
            new double[lp.Size]
        );
        (_prices, _priceAnchor, _newPrices) = (
            new double[lp.RowCount],
            new double[lp.RowCount],
            new double[lp.RowCount]
        );
        double balance = Math.Max(1, lp.Cost.Max(Math.Abs));
        _valueStep =
        [
            .. Enumerable
                .Range(0, lp.VariableCount)
                .Select(variable => 1 / balance / Math.Max(1, Norm(lp.Columns, variable))),
        ];
        _priceStep = [.. Enumerable.Range(0, lp.RowCount).Select(row => balance / Math.Max(1, Norm(lp.Rows, row) - 1))];
    }

    public double Best { get; private set; } = double.NegativeInfinity;

    public ReadOnlySpan<double> Values => _values;

    /// <summary>A basis near where the steps have got to, and the values of the variables and slacks there.</summary>
    public (int[] Basis, double[] Near) ToBasis(SearchContext context)
    {
        double[] values = [.. _values, .. new double[_lp.RowCount]];
        for (int row = 0; row < _lp.RowCount; row++)
            values[_lp.VariableCount + row] = _lp.Rows.Dot(row, values);
        _lp.Bound(_newPrices, _scratch);
        return (Crossover.Basis(_lp, values, _scratch, context), values);
    }

    /// <summary>Makes one step, and now and then updates <see cref="Best"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        bool restarts = ++_age == _lifetime;
        double pull = 1.0 / (_age + 1);
        for (int variable = 0; variable < _values.Length; variable++)
        {
            double next =
                _values[variable] - (_valueStep[variable] * (_lp.Cost[variable] - _lp.Columns.Dot(variable, _prices)));
            next = Math.Clamp(next, _lp.Lower[variable], _lp.Upper[variable]);
            double reflected = _reflected[variable] = (2 * next) - _values[variable];
            _values[variable] = restarts
                ? _valueAnchor[variable] = next
                : reflected + (pull * (_valueAnchor[variable] - reflected));
        }

        for (int row = 0; row < _prices.Length; row++)
        {
            int slack = _lp.VariableCount + row;
            double activity = _lp.Rows.Dot(row, _reflected) - (_prices[row] / _priceStep[row]);
            double next = _newPrices[row] =
                _priceStep[row] * (Math.Clamp(activity, _lp.Lower[slack], _lp.Upper[slack]) - activity);
            double reflected = (2 * next) - _prices[row];
            _prices[row] = restarts ? _priceAnchor[row] = next : reflected + (pull * (_priceAnchor[row] - reflected));
        }

        if (_age % StepsBetweenLooks == 0)
            Best = Math.Max(Best, _lp.Bound(_newPrices, _scratch));
        if (restarts)
            (_age, _lifetime) = (0, _lifetime + StepsBetweenLooks);
    }

    private static double Norm(SparseMatrix matrix, int line)
    {
        double norm = 0;
        for (int entry = matrix.Start[line]; entry < matrix.Start[line + 1]; entry++)
            norm += Math.Abs(matrix.Value[entry]);
        return norm;
    }
}
