using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs.Simplex;

internal enum SimplexStatus
{
    Optimal,

    /// <summary>Proven: nothing within today's bounds costs as little as the cutoff.</summary>
    CutOff,
    OutOfPivots,

    /// <summary>Rounding has defeated the method. Its prices still give a bound.</summary>
    Stuck,
}

/// <summary>
/// The dual simplex method with steepest edges and bound flipping, for re-solving after small changes of bounds.
/// Every variable is boxed, so any basis is dual feasible and there is no first phase. Costs are perturbed for good
/// against degeneracy: proofs come from <see cref="Relaxation.Bound"/> on the true costs, never from this method.
/// </summary>
internal sealed class DualSimplex
{
    private const double Tolerance = 1e-7;
    private const double TotalPerturbation = 0.02;

    /// <summary>The first basis is perturbed so little that the other variables keep the side they lean to.</summary>
    private const double BasicShare = 0.02;

    private readonly Relaxation _lp;
    private readonly BasisFactor _factor;
    private readonly RatioTest _ratioTest;
    private readonly Vertex _at,
        _bookmark;
    private readonly double[] _cost,
        _prices;
    private readonly SparseVector _inverseRow,
        _row,
        _column,
        _shift;
    private readonly double _offset;
    private int _factorCount;
    private long _work;

    /// <param name="near">A point to start from: each variable outside the basis leans to the bound that is nearer to it.</param>
    public DualSimplex(Relaxation lp, int[] basis, double[] near)
    {
        (_lp, _factor, _ratioTest) = (lp, new BasisFactor(lp), new RatioTest(lp));
        (_at, _bookmark) = (new Vertex(lp.RowCount, lp.Size), new Vertex(lp.RowCount, lp.Size));
        (_cost, _prices, ProvenReducedCosts) = ([.. lp.Cost], new double[lp.RowCount], new double[lp.Size]);
        (_inverseRow, _column, _shift, _row) = (new(lp.RowCount), new(lp.RowCount), new(lp.RowCount), new(lp.Size));
        var random = new SeededRandom(0);
        double size = Math.Min(1e-4, TotalPerturbation / Math.Max(1, lp.Size));
        Array.ForEach(basis, variable => _at.IsBasic[variable] = true);
        for (int variable = 0; variable < lp.Size; variable++)
        {
            int side = 2 * near[variable] > lp.Lower[variable] + lp.Upper[variable] ? -1 : 1;
            _cost[variable] +=
                (_at.IsBasic[variable] ? BasicShare : 1)
                * side
                * size
                * (1 + random.NextDouble())
                / Math.Max(1, lp.Upper[variable] - lp.Lower[variable]);
            _offset -= (_cost[variable] - lp.Cost[variable]) * (side < 0 ? lp.Upper[variable] : lp.Lower[variable]);
        }
    }

    public double[] Values => _at.Value;

    /// <summary>Those behind the last <see cref="ProvenBound"/>.</summary>
    public double[] ProvenReducedCosts { get; }

    public long Work => _work + _factor.Work;

    /// <summary>The bound as the method sees it: good for comparing branches, and no proof.</summary>
    public double Estimate()
    {
        double sum = _lp.Offset + _offset;
        for (int variable = 0; variable < _cost.Length; variable++)
            sum += _cost[variable] * _at.Value[variable];
        _work += _lp.VariableCount;
        return sum;
    }

    public double ProvenBound()
    {
        FindPrices();
        _work += _lp.Rows.Index.Length + _lp.Size;
        return _lp.Bound(_prices, ProvenReducedCosts);
    }

    public SavedBasis Save() => new([.. _at.Basis], Array.ConvertAll(_at.Basis, variable => _at.Weight[variable]));

    /// <summary>Starts from a saved basis, under the relaxation's bounds of today.</summary>
    public void Load(SavedBasis saved)
    {
        Array.Clear(_at.IsBasic);
        saved.Variables.CopyTo(_at.Basis, 0);
        for (int step = 0; step < saved.Variables.Length; step++)
            (_at.IsBasic[saved.Variables[step]], _at.Weight[saved.Variables[step]]) = (true, saved.Weights[step]);
        Rebuild();
    }

    public void Bookmark()
    {
        _at.Version = (_factorCount, _factor.UpdateCount);
        _at.CopyTo(_bookmark);
    }

    /// <summary>The caller restores the bounds first.</summary>
    public void ReturnToBookmark()
    {
        _bookmark.CopyTo(_at);
        _work += _lp.Size;
        if (_at.Version.Factor == _factorCount)
        {
            _factor.UndoUpdates(_at.Version.Updates);
            return;
        }

        Rebuild();
        Bookmark();
    }

    /// <summary>Narrows a variable's bounds. One that is not basic must keep the bound at which it stands.</summary>
    public void Narrow(int variable, double lower, double upper)
    {
        (_lp.Lower[variable], _lp.Upper[variable]) = (lower, upper);
        if (_at.IsBasic[variable])
            Rate(Array.IndexOf(_at.Basis, variable));
        else if (lower == upper)
            _at.Direction[variable] = 0;
    }

    public bool IsBasic(int variable) => _at.IsBasic[variable];

    /// <summary>Factors the basis anew, and works out prices and values from it.</summary>
    public void Rebuild()
    {
        _factorCount++;
        if (!_factor.Factor(_at.Basis))
        {
            Load(SlackBasis());
            return;
        }

        FindPrices();
        for (int variable = 0; variable < _lp.Size; variable++)
        {
            if (_at.IsBasic[variable])
                (_at.Direction[variable], _at.Value[variable], _at.ReducedCost[variable]) = (0, 0, 0);
            else
                Rest(variable, _cost[variable] - _lp.Columns.Dot(variable, _prices));
        }

        ApplyShift();
        for (int step = 0; step < _lp.RowCount; step++)
            Rate(step);
        _work += 3L * _lp.Rows.Index.Length;
    }

    public SimplexStatus Solve(double cutoff, int pivotLimit, bool mayRefactor = true)
    {
        for (int pivots = 0, doubts = 0; ; pivots++)
        {
            int step = Leaving();
            if (
                (step < 0 || pivots % 16 == 15)
                && Estimate() > cutoff + (step < 0 ? -TotalPerturbation : TotalPerturbation)
                && ProvenBound() > cutoff
            )
            {
                return SimplexStatus.CutOff;
            }

            if (step < 0)
                return SimplexStatus.Optimal;
            if (pivots >= pivotLimit)
                return SimplexStatus.OutOfPivots;

            bool? outcome = Pivot(step);
            if (outcome is null)
                return SimplexStatus.CutOff;
            if (outcome is false && ++doubts > 3)
                return SimplexStatus.Stuck;
            if (outcome is false || (mayRefactor && _factor.IsStale))
                Rebuild();
        }
    }

    private SavedBasis SlackBasis() =>
        new([.. Enumerable.Range(_lp.VariableCount, _lp.RowCount)], [.. Enumerable.Repeat(1f, _lp.RowCount)]);

    private void FindPrices()
    {
        for (int step = 0; step < _lp.RowCount; step++)
            _column.Add(step, _cost[_at.Basis[step]]);
        _factor.SolveTransposed(_column);
        for (int row = 0; row < _lp.RowCount; row++)
            _prices[row] = _column.Value[_factor.StepOfRow[row]];
        _column.Clear();
    }

    /// <summary>Puts a variable that is not basic at the bound that its reduced cost asks for.</summary>
    private void Rest(int variable, double reducedCost)
    {
        bool wasUp = _at.Direction[variable] < 0,
            isFixed = _lp.Lower[variable] == _lp.Upper[variable];
        if (!isFixed && Math.Abs(reducedCost) < 1e-8 && reducedCost < 0 != wasUp)
            (_cost[variable], reducedCost) = (_cost[variable] - reducedCost, 0);
        bool isUp = reducedCost < 0 || (reducedCost == 0 && wasUp);
        (_at.ReducedCost[variable], _at.Direction[variable], _at.Value[variable]) = (
            reducedCost,
            (sbyte)(
                isFixed ? 0
                : isUp ? -1
                : 1
            ),
            0
        );
        Place(variable, isUp ? _lp.Upper[variable] : _lp.Lower[variable]);
    }

    private void Place(int variable, double value)
    {
        if (value != _at.Value[variable])
            _factor.Load(_shift, variable, value - _at.Value[variable]);
        _at.Value[variable] = value;
    }

    /// <summary>Lets the basic variables follow what <see cref="Place"/> has changed.</summary>
    private void ApplyShift()
    {
        _factor.Solve(_shift);
        foreach (int step in _shift.Indices)
        {
            _at.Value[_at.Basis[step]] -= _shift.Value[step];
            Rate(step);
        }

        _shift.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Excess(int variable)
    {
        double above = _at.Value[variable] - _lp.Upper[variable],
            below = _at.Value[variable] - _lp.Lower[variable];
        return above > Tolerance ? above
            : below < -Tolerance ? below
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rate(int step)
    {
        int variable = _at.Basis[step];
        double excess = Excess(variable);
        _at.Merit[step] = (float)(excess * excess) / _at.Weight[variable];
    }

    /// <summary>The step with the most merit, or -1. Merits are not negative, so their bits order as they do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Leaving()
    {
        ReadOnlySpan<int> merits = MemoryMarshal.Cast<float, int>(_at.Merit);
        Vector<int> lanes = Vector<int>.Zero;
        foreach (Vector<int> next in MemoryMarshal.Cast<int, Vector<int>>(merits))
            lanes = Vector.Max(lanes, next);
        int most = 0;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            most = Math.Max(most, Math.Max(lanes[lane], lane < merits.Length ? merits[^(lane + 1)] : 0));
        _work += 50 + (merits.Length / 8);
        return most == 0 ? -1 : merits.IndexOf(most);
    }

    /// <summary>True for a pivot made, false for one that rounding put in doubt, and null if the bounds are proven contradictory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool? Pivot(int step)
    {
        int leaving = _at.Basis[step];
        double excess = Excess(leaving);
        _inverseRow.Add(step, 1);
        _factor.SolveTransposed(_inverseRow);
        SparseMatrix rows = _lp.Rows;
        foreach (int index in _inverseRow.Indices)
        {
            int row = _factor.RowOfStep[index];
            _row.Add(rows.Index, rows.Value, rows.Start[row], rows.Start[row + 1], _inverseRow.Value[index]);
        }

        _row.Pack();
        _work += 8L * _row.Count;
        int entering = _ratioTest.Choose(_row, excess, _at.ReducedCost, _at.Direction);
        bool? outcome =
            entering == RatioTest.None ? (IsRefuted(excess) ? null : false) : Exchange(step, entering, excess);
        _inverseRow.Clear();
        _row.Clear();
        _column.Clear();
        return outcome;
    }

    private bool IsRefuted(double excess)
    {
        for (int row = 0; row < _lp.RowCount; row++)
            _prices[row] = Math.Sign(excess) * _inverseRow.Value[_factor.StepOfRow[row]];
        return _lp.IsRefutedBy(_prices, new double[_lp.Size]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(int step, int entering, double excess)
    {
        _factor.Load(_column, entering, 1);
        _factor.Solve(_column);
        double pivot = _column.Value[step];
        if (Math.Abs(pivot - _row.Value[entering]) > 1e-6 * Math.Abs(pivot))
            return false;

        int leaving = _at.Basis[step];
        double[] reducedCosts = _at.ReducedCost,
            alpha = _row.Value;
        if (_at.Direction[entering] * reducedCosts[entering] < 0)
            (_cost[entering], reducedCosts[entering]) = (_cost[entering] - reducedCosts[entering], 0);
        double dualStep = reducedCosts[entering] / pivot;
        foreach (int variable in _row.Indices)
            reducedCosts[variable] -= dualStep * alpha[variable];
        (reducedCosts[entering], reducedCosts[leaving]) = (0, -dualStep);

        foreach (int variable in _ratioTest.Flips)
            Place(variable, (_at.Direction[variable] *= -1) < 0 ? _lp.Upper[variable] : _lp.Lower[variable]);
        if (!_ratioTest.Flips.IsEmpty)
            ApplyShift();

        double bound = excess > 0 ? _lp.Upper[leaving] : _lp.Lower[leaving],
            primalStep = (_at.Value[leaving] - bound) / pivot;
        _at.Weight[entering] = MoveAlongEdge(pivot, primalStep);
        (_at.Value[entering], _at.Value[leaving]) = (_at.Value[entering] + primalStep, bound);
        (_at.Basis[step], _at.IsBasic[entering], _at.IsBasic[leaving]) = (entering, true, false);
        (_at.Direction[entering], _at.Direction[leaving]) = (
            0,
            (sbyte)(
                _lp.Lower[leaving] == _lp.Upper[leaving] ? 0
                : excess > 0 ? -1
                : 1
            )
        );
        Rate(step);
        _factor.Update(step, _column);
        return true;
    }

    /// <summary>Updates the basic values and edge weights, and returns the weight of the entering variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MoveAlongEdge(double pivot, double primalStep)
    {
        double norm = 0;
        foreach (int index in _inverseRow.Indices)
        {
            norm += _inverseRow.Value[index] * _inverseRow.Value[index];
            _shift.Add(index, _inverseRow.Value[index]);
        }

        _factor.Solve(_shift);
        foreach (int index in _column.Indices)
        {
            int variable = _at.Basis[index];
            double ratio = _column.Value[index] / pivot,
                weight = _at.Weight[variable] + (ratio * ((ratio * norm) - (2 * _shift.Value[index])));
            _at.Weight[variable] = weight > 1e-4 ? (float)weight : 1e-4f;
            _at.Value[variable] -= primalStep * _column.Value[index];
            Rate(index);
        }

        _shift.Clear();
        return (float)Math.Max(1e-4, norm / (pivot * pivot));
    }
}
