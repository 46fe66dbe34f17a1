using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: choose the variable that enters the basis in a pivot of <see cref="DualSimplex"/>.
/// Method: the bound-flipping ratio test with Harris's tolerance (Koberstein, The dual simplex method, techniques for
/// a fast and stable implementation, 2005). It passes breakpoints for as long as the dual objective keeps rising.
/// Invariant: the candidates that have been passed come first, and the slope is the excess that their flips leave.
/// Cost: a few scans of the pivot row, and a sort only if the step is long.
/// </summary>
internal sealed class RatioTest(Relaxation relaxation)
{
    /// <summary>No variable can enter.</summary>
    public const int None = -1;

    /// <summary>A smaller entry may be rounding, and dividing by it would spoil the factor.</summary>
    private const double SmallestPivot = 1e-7;

    /// <summary>How far a reduced cost may overshoot 0, so that near ties can go to the larger pivot.</summary>
    private const double HarrisTolerance = 1e-9;

    /// <summary>A slope this small is 0 but for rounding.</summary>
    private const double FlatSlope = 1e-8;

    /// <summary>A short step ends within a few scans, which cost less than a sort.</summary>
    private const int ScansBeforeSorting = 6;

    private readonly int[] _candidates = new int[relaxation.Size];
    private readonly double[] _ratios = new double[relaxation.Size];
    private int _flipCount;

    /// <summary>The variables that go to their other bound in this step.</summary>
    public ReadOnlySpan<int> Flips => _candidates.AsSpan(0, _flipCount);

    /// <summary>The variable to enter the basis, or <see cref="None"/> if the row cannot be met.</summary>
    /// <param name="excess">How far the leaving variable is above its bounds, or (negative) below them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(SparseVector row, double excess, double[] reducedCosts, sbyte[] direction)
    {
        double[] alpha = row.Value;
        int count = FindBreakpoints(row, Math.Sign(excess), reducedCosts, direction);
        double slope = Math.Abs(excess);
        _flipCount = 0;
        for (int scan = 0; _flipCount < count; scan++)
        {
            if (scan == ScansBeforeSorting)
                Array.Sort(_ratios, _candidates, _flipCount, count - _flipCount);

            int end = GatherNearest(alpha, count, isSorted: scan >= ScansBeforeSorting);
            int largest = None;
            for (int k = _flipCount; k < end; k++)
            {
                int variable = _candidates[k];
                slope -= Math.Abs(alpha[variable]) * (relaxation.Upper[variable] - relaxation.Lower[variable]);
                if (largest == None || Math.Abs(alpha[variable]) > Math.Abs(alpha[largest]))
                    largest = variable;
            }

            if (slope <= FlatSlope)
                return largest;
            _flipCount = end;
        }

        return None;
    }

    /// <summary>Lists and counts the variables that can lessen the excess, each with the dual step to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindBreakpoints(SparseVector row, double sign, double[] reducedCosts, sbyte[] direction)
    {
        double[] alpha = row.Value;
        int count = 0;
        foreach (int variable in row.Indices)
        {
            double rate = sign * direction[variable] * alpha[variable];
            if (rate > SmallestPivot)
            {
                _candidates[count] = variable;
                _ratios[count] = direction[variable] * reducedCosts[variable] / rate;
                count++;
            }
        }

        return count;
    }

    /// <summary>Moves the candidates tied for the next breakpoint to after the flips, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int GatherNearest(double[] alpha, int count, bool isSorted)
    {
        double limit = double.MaxValue;
        for (int k = _flipCount; k < count; k++)
        {
            if (_ratios[k] < limit)
                limit = Math.Min(limit, _ratios[k] + (HarrisTolerance / Math.Abs(alpha[_candidates[k]])));
            else if (isSorted)
                count = k; // The rest are further still, so both loops end here.
        }

        int end = _flipCount;
        for (int k = _flipCount; k < count; k++)
        {
            if (!(_ratios[k] > limit))
            {
                (_candidates[k], _candidates[end]) = (_candidates[end], _candidates[k]);
                (_ratios[k], _ratios[end]) = (_ratios[end], _ratios[k]);
                end++;
            }
        }

        // Take at least one, so that the test ends even if the ratios are not numbers.
        return Math.Max(end, _flipCount + 1);
    }
}
