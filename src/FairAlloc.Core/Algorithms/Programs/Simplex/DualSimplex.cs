using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: solve a <see cref="Relaxation"/>, and solve it again after small changes of bounds.
/// Method: the dual simplex method with steepest edges and bound flipping (Koberstein, The dual simplex method,
/// techniques for a fast and stable implementation, 2005). Costs are perturbed for good against degeneracy, so proofs
/// come from <see cref="Relaxation.Bound"/> on the true costs, never from this method.
/// Invariant: the basis is dual feasible. Every variable is boxed, so any basis can be, and there is no first phase.
/// Cost: three or four sparse solves with the <see cref="BasisFactor"/> for each pivot.
/// </summary>
internal sealed class DualSimplex
{
    private const int None = -1;

    /// <summary>A basic variable this near its bounds is within them, as the rest may be rounding.</summary>
    private const double PrimalTolerance = 1e-7;

    /// <summary>A reduced cost this small may be rounding, and is no reason to change bounds.</summary>
    private const double DualTolerance = 1e-8;

    /// <summary>About how far the perturbation moves the objective: well below its unit of 1.</summary>
    private const double TotalPerturbation = 0.02;

    /// <summary>Caps each variable's share of the perturbation, which in a small program would be large.</summary>
    private const double LargestPerturbation = 1e-4;

    /// <summary>The first basis is perturbed so little that the other variables keep the side they lean to.</summary>
    private const double BasicShare = 0.02;

    /// <summary>A pivot is worked out by row and by column. A larger relative difference shows a bad factor.</summary>
    private const double PivotAgreement = 1e-6;

    /// <summary>Rounding can drive an updated edge weight to 0 or below, and merits divide by it.</summary>
    private const double SmallestWeight = 1e-4;

    /// <summary>A check of the cutoff reads every variable, which is too dear for every pivot.</summary>
    private const int PivotsBetweenCutoffChecks = 16;

    /// <summary>Each doubtful pivot is answered with a new factor. After this many, another will not help.</summary>
    private const int MostDoubts = 3;

    // What each operation adds to Work, roughly in proportion to its time. Changing one changes results.
    private const int WorkPerPivot = 50;
    private const int MeritsPerWork = 8;
    private const long WorkPerPivotRowEntry = 8;
    private const long WorkPerRebuiltEntry = 3;

    private readonly Relaxation _lp;
    private readonly BasisFactor _factor;
    private readonly RatioTest _ratioTest;
    private readonly Vertex _at;
    private readonly Vertex _bookmark;

    /// <summary>The perturbed costs.</summary>
    private readonly double[] _cost;

    /// <summary>Takes back what the perturbation adds to the objective at the starting point.</summary>
    private readonly double _offset;
    private readonly double[] _prices;

    // The current pivot: the leaving variable's row of the inverse and of the tableau, and the entering column.
    private readonly SparseVector _inverseRow;
    private readonly SparseVector _row;
    private readonly SparseVector _column;

    /// <summary>What moves of nonbasic variables have added to the rows, until the basic ones follow.</summary>
    private readonly SparseVector _shift;
    private int _factorCount;
    private long _work;

    /// <summary>Perturbs the costs to suit a first basis. <see cref="Load"/> must come before any solve.</summary>
    /// <param name="near">A point to start from: each nonbasic variable leans to the bound nearer to it.</param>
    public DualSimplex(Relaxation lp, int[] basis, double[] near)
    {
        _lp = lp;
        _factor = new BasisFactor(lp);
        _ratioTest = new RatioTest(lp);
        _at = new Vertex(lp.RowCount, lp.Size);
        _bookmark = new Vertex(lp.RowCount, lp.Size);
        _cost = [.. lp.Cost];
        _prices = new double[lp.RowCount];
        _inverseRow = new SparseVector(lp.RowCount);
        _row = new SparseVector(lp.Size);
        _column = new SparseVector(lp.RowCount);
        _shift = new SparseVector(lp.RowCount);
        ProvenReducedCosts = new double[lp.Size];

        foreach (int variable in basis)
            _at.IsBasic[variable] = true;
        _offset = PerturbCosts(near);
    }

    private enum PivotOutcome
    {
        Made,

        /// <summary>Rounding put the pivot in doubt, so it was not made.</summary>
        Doubtful,

        /// <summary>The bounds are proven contradictory.</summary>
        Infeasible,
    }

    /// <summary>Of the variables, then the slacks. The array changes with each pivot.</summary>
    public double[] Values => _at.Value;

    /// <summary>Those behind the last <see cref="ProvenBound"/>.</summary>
    public double[] ProvenReducedCosts { get; }

    /// <summary>The effort so far, by a measure that does not depend on the clock.</summary>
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

    /// <summary>The bound that the current prices prove for the true costs.</summary>
    public double ProvenBound()
    {
        FindPrices();
        _work += _lp.Rows.Index.Length + _lp.Size;
        return _lp.Bound(_prices, ProvenReducedCosts);
    }

    /// <summary>A copy of the basis that <see cref="Load"/> can return to under any bounds.</summary>
    public SavedBasis Save() => new([.. _at.Basis], Array.ConvertAll(_at.Basis, variable => _at.Weight[variable]));

    /// <summary>Starts from a saved basis, under the relaxation's current bounds.</summary>
    public void Load(SavedBasis saved)
    {
        Array.Clear(_at.IsBasic);
        saved.Variables.CopyTo(_at.Basis, 0);
        for (int step = 0; step < saved.Variables.Length; step++)
        {
            int variable = saved.Variables[step];
            _at.IsBasic[variable] = true;
            _at.Weight[variable] = saved.Weights[step];
        }

        Rebuild();
    }

    /// <summary>Remembers the whole vertex, so that a few trial pivots can be undone cheaply.</summary>
    public void Bookmark()
    {
        _at.Version = (_factorCount, _factor.UpdateCount);
        _at.CopyTo(_bookmark);
    }

    /// <summary>Undoes the pivots since <see cref="Bookmark"/>. The caller restores the bounds first.</summary>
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
        _lp.Lower[variable] = lower;
        _lp.Upper[variable] = upper;
        if (_at.IsBasic[variable])
            UpdateMerit(Array.IndexOf(_at.Basis, variable));
        else if (lower == upper)
            _at.Direction[variable] = 0;
    }

    /// <summary>Whether the rows decide the variable's value. Otherwise it stands at a bound.</summary>
    public bool IsBasic(int variable) => _at.IsBasic[variable];

    /// <summary>Pivots until the basis is optimal, the bound is proven above the cutoff, or the limit is met.</summary>
    /// <param name="mayRefactor">Whether to renew a stale factor. One that is in doubt is always renewed.</param>
    public SimplexStatus Solve(double cutoff, int pivotLimit, bool mayRefactor = true)
    {
        int doubts = 0;
        for (int pivots = 0; ; pivots++)
        {
            int step = ChooseLeavingStep();
            if (step == None)
                return IsCutOff(cutoff, margin: -TotalPerturbation) ? SimplexStatus.CutOff : SimplexStatus.Optimal;

            bool isCheckDue = (pivots + 1) % PivotsBetweenCutoffChecks == 0;
            if (isCheckDue && IsCutOff(cutoff, margin: TotalPerturbation))
                return SimplexStatus.CutOff;
            if (pivots >= pivotLimit)
                return SimplexStatus.OutOfPivots;

            PivotOutcome outcome = Pivot(step);
            if (outcome == PivotOutcome.Infeasible)
                return SimplexStatus.CutOff;
            if (outcome == PivotOutcome.Doubtful)
                doubts++;
            if (doubts > MostDoubts)
                return SimplexStatus.Stuck;
            if (outcome == PivotOutcome.Doubtful || (mayRefactor && _factor.IsStale))
                Rebuild();
        }
    }

    /// <summary>The proof is dear, so it is tried only if the estimate passes the cutoff by the margin.</summary>
    private bool IsCutOff(double cutoff, double margin) => Estimate() > cutoff + margin && ProvenBound() > cutoff;

    /// <summary>Makes each variable a little cheaper at its nearer bound, and returns the offset for that.</summary>
    private double PerturbCosts(double[] near)
    {
        var random = new SeededRandom(0);
        double size = Math.Min(LargestPerturbation, TotalPerturbation / Math.Max(1, _lp.Size));
        double offset = 0;
        for (int variable = 0; variable < _lp.Size; variable++)
        {
            double lower = _lp.Lower[variable];
            double upper = _lp.Upper[variable];
            bool leansUp = 2 * near[variable] > lower + upper;
            int sign = leansUp ? -1 : 1;
            double share = _at.IsBasic[variable] ? BasicShare : 1;
            _cost[variable] += share * sign * size * (1 + random.NextDouble()) / Math.Max(1, upper - lower);
            offset -= (_cost[variable] - _lp.Cost[variable]) * (leansUp ? upper : lower);
        }

        return offset;
    }

    /// <summary>Factors the basis anew, and works out prices and values from it.</summary>
    private void Rebuild()
    {
        _factorCount++;
        if (!_factor.Factor(_at.Basis))
        {
            // The basis is singular, which that of the slacks never is.
            Load(SavedBasis.WithUnitWeights(_lp.SlackBasis()));
            return;
        }

        FindPrices();
        for (int variable = 0; variable < _lp.Size; variable++)
        {
            _at.Value[variable] = 0;
            if (_at.IsBasic[variable])
            {
                _at.Direction[variable] = 0;
                _at.ReducedCost[variable] = 0;
            }
            else
            {
                PlaceAtCheaperBound(variable, _cost[variable] - _lp.Columns.Dot(variable, _prices));
            }
        }

        ApplyShift();
        for (int step = 0; step < _lp.RowCount; step++)
            UpdateMerit(step);
        _work += WorkPerRebuiltEntry * _lp.Rows.Index.Length;
    }

    private void FindPrices()
    {
        for (int step = 0; step < _lp.RowCount; step++)
            _column.Add(step, _cost[_at.Basis[step]]);
        _factor.SolveTransposed(_column);
        for (int row = 0; row < _lp.RowCount; row++)
            _prices[row] = _column.Value[_factor.StepOfRow[row]];
        _column.Clear();
    }

    /// <summary>Puts a nonbasic variable at the bound that its reduced cost asks for.</summary>
    private void PlaceAtCheaperBound(int variable, double reducedCost)
    {
        bool wasAtUpper = _at.Direction[variable] < 0;
        bool wantsUpper = reducedCost < 0;
        bool isFixed = _lp.Lower[variable] == _lp.Upper[variable];
        if (!isFixed && wantsUpper != wasAtUpper && Math.Abs(reducedCost) < DualTolerance)
        {
            // Shift the cost, so that mere rounding does not flip the variable.
            _cost[variable] -= reducedCost;
            reducedCost = 0;
        }

        bool isAtUpper = reducedCost < 0 || (reducedCost == 0 && wasAtUpper);
        _at.ReducedCost[variable] = reducedCost;
        _at.Direction[variable] = DirectionFromBound(variable, isAtUpper);
        Place(variable, isAtUpper ? _lp.Upper[variable] : _lp.Lower[variable]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private sbyte DirectionFromBound(int variable, bool isAtUpper)
    {
        if (_lp.Lower[variable] == _lp.Upper[variable])
            return 0;

        return (sbyte)(isAtUpper ? -1 : 1);
    }

    /// <summary>Moves a nonbasic variable. <see cref="ApplyShift"/> must follow.</summary>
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
            UpdateMerit(step);
        }

        _shift.Clear();
    }

    /// <summary>How far a variable is above its upper bound, or (negative) below its lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Excess(int variable)
    {
        double above = _at.Value[variable] - _lp.Upper[variable];
        if (above > PrimalTolerance)
            return above;

        double below = _at.Value[variable] - _lp.Lower[variable];
        return below < -PrimalTolerance ? below : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateMerit(int step)
    {
        int variable = _at.Basis[step];
        double excess = Excess(variable);
        _at.Merit[step] = (float)(excess * excess) / _at.Weight[variable];
    }

    /// <summary>The first step with the most merit, or <see cref="None"/> if the basis is optimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseLeavingStep()
    {
        // Merits are not negative, so their bits order as they do.
        ReadOnlySpan<int> merits = MemoryMarshal.Cast<float, int>(_at.Merit);
        Vector<int> lanes = Vector<int>.Zero;
        foreach (Vector<int> next in MemoryMarshal.Cast<int, Vector<int>>(merits))
            lanes = Vector.Max(lanes, next);

        int most = 0;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            most = Math.Max(most, lanes[lane]);
        int stepsInVectors = merits.Length - (merits.Length % Vector<int>.Count);
        for (int step = stepsInVectors; step < merits.Length; step++)
            most = Math.Max(most, merits[step]);

        _work += WorkPerPivot + (merits.Length / MeritsPerWork);
        return most == 0 ? None : merits.IndexOf(most);
    }

    /// <summary>Tries to take the variable at a step out of the basis, to the bound that it breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PivotOutcome Pivot(int step)
    {
        double excess = Excess(_at.Basis[step]);
        FindPivotRow(step);
        int entering = _ratioTest.Choose(_row, excess, _at.ReducedCost, _at.Direction);
        PivotOutcome outcome = entering == RatioTest.None ? ProveInfeasible(excess) : Exchange(step, entering, excess);
        _inverseRow.Clear();
        _row.Clear();
        _column.Clear();
        return outcome;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindPivotRow(int step)
    {
        _inverseRow.Add(step, 1);
        _factor.SolveTransposed(_inverseRow);
        SparseMatrix rows = _lp.Rows;
        foreach (int index in _inverseRow.Indices)
        {
            int row = _factor.RowOfStep[index];
            _row.Add(rows.Index, rows.Value, rows.Start[row], rows.Start[row + 1], _inverseRow.Value[index]);
        }

        _row.Pack();
        _work += WorkPerPivotRowEntry * _row.Count;
    }

    /// <summary>If no variable can enter, the row of the inverse should refute the bounds (Farkas' lemma).</summary>
    private PivotOutcome ProveInfeasible(double excess)
    {
        for (int row = 0; row < _lp.RowCount; row++)
            _prices[row] = Math.Sign(excess) * _inverseRow.Value[_factor.StepOfRow[row]];
        return _lp.IsRefutedBy(_prices, new double[_lp.Size]) ? PivotOutcome.Infeasible : PivotOutcome.Doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PivotOutcome Exchange(int step, int entering, double excess)
    {
        _factor.Load(_column, entering, 1);
        _factor.Solve(_column);
        double pivot = _column.Value[step];
        if (Math.Abs(pivot - _row.Value[entering]) > PivotAgreement * Math.Abs(pivot))
            return PivotOutcome.Doubtful;

        int leaving = _at.Basis[step];
        UpdateReducedCosts(entering, leaving, pivot);
        FlipBounds();

        bool leavesAtUpper = excess > 0;
        double bound = leavesAtUpper ? _lp.Upper[leaving] : _lp.Lower[leaving];
        double primalStep = (_at.Value[leaving] - bound) / pivot;
        _at.Weight[entering] = MoveAlongEdge(pivot, primalStep);

        _at.Value[leaving] = bound;
        _at.IsBasic[leaving] = false;
        _at.Direction[leaving] = DirectionFromBound(leaving, leavesAtUpper);

        _at.Value[entering] += primalStep;
        _at.IsBasic[entering] = true;
        _at.Direction[entering] = 0;

        _at.Basis[step] = entering;
        UpdateMerit(step);
        _factor.Update(step, _column);
        return PivotOutcome.Made;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateReducedCosts(int entering, int leaving, double pivot)
    {
        double[] reducedCosts = _at.ReducedCost;
        double[] alpha = _row.Value;
        if (_at.Direction[entering] * reducedCosts[entering] < 0)
        {
            // The ratio test tolerates a slightly wrong sign. Shift the cost, or the bound would fall.
            _cost[entering] -= reducedCosts[entering];
            reducedCosts[entering] = 0;
        }

        double dualStep = reducedCosts[entering] / pivot;
        foreach (int variable in _row.Indices)
            reducedCosts[variable] -= dualStep * alpha[variable];
        reducedCosts[entering] = 0;
        reducedCosts[leaving] = -dualStep;
    }

    /// <summary>Sends each variable whose reduced cost has changed sign to its other bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipBounds()
    {
        if (_ratioTest.Flips.IsEmpty)
            return;

        foreach (int variable in _ratioTest.Flips)
        {
            _at.Direction[variable] *= -1;
            Place(variable, _at.Direction[variable] < 0 ? _lp.Upper[variable] : _lp.Lower[variable]);
        }

        ApplyShift();
    }

    /// <summary>Updates the basic values and edge weights, and returns the weight of the entering variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float MoveAlongEdge(double pivot, double primalStep)
    {
        // The shift is empty here, and is borrowed for the product of each row of the inverse with the leaving one.
        SparseVector products = _shift;
        double squaredNorm = 0;
        foreach (int index in _inverseRow.Indices)
        {
            squaredNorm += _inverseRow.Value[index] * _inverseRow.Value[index];
            products.Add(index, _inverseRow.Value[index]);
        }

        _factor.Solve(products);
        foreach (int index in _column.Indices)
        {
            int variable = _at.Basis[index];
            double ratio = _column.Value[index] / pivot;
            double weight = _at.Weight[variable] + (ratio * ((ratio * squaredNorm) - (2 * products.Value[index])));
            _at.Weight[variable] = weight > SmallestWeight ? (float)weight : (float)SmallestWeight;
            _at.Value[variable] -= primalStep * _column.Value[index];
            UpdateMerit(index);
        }

        products.Clear();
        return (float)Math.Max(SmallestWeight, squaredNorm / (pivot * pivot));
    }
}
