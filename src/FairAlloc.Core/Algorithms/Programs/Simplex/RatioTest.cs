using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>The long-step ratio test of the dual simplex method: it flips bounds for as long as the bound keeps rising.</summary>
internal sealed class RatioTest(Relaxation relaxation)
{
    public const int None = -1;

    private const double SmallestPivot = 1e-7;
    private const double Tolerance = 1e-9;

    private readonly int[] _candidates = new int[relaxation.Size];
    private readonly double[] _ratios = new double[relaxation.Size];
    private int _flipCount;

    /// <summary>The variables that go to their other bound in this step.</summary>
    public ReadOnlySpan<int> Flips => _candidates.AsSpan(0, _flipCount);

    /// <summary>The variable to enter the basis, or <see cref="None"/> if the row cannot be met.</summary>
    /// <param name="excess">How far the leaving variable is above its upper bound, or (negative) below its lower.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(SparseVector row, double excess, double[] reducedCosts, sbyte[] direction)
    {
        double[] alpha = row.Value;
        double sign = Math.Sign(excess),
            slope = Math.Abs(excess);
        int count = 0;
        foreach (int variable in row.Indices)
        {
            double pull = sign * direction[variable] * alpha[variable];
            if (pull > SmallestPivot)
            {
                (_candidates[count], _ratios[count++]) = (
                    variable,
                    direction[variable] * reducedCosts[variable] / pull
                );
            }
        }

        _flipCount = 0;
        for (int round = 0; _flipCount < count; round++)
        {
            bool isSorted = round >= 6;
            if (round == 6)
                Array.Sort(_ratios, _candidates, _flipCount, count - _flipCount);
            int end = GatherNearest(alpha, count, isSorted),
                largest = None;
            for (int k = _flipCount; k < end; k++)
            {
                int variable = _candidates[k];
                slope -= Math.Abs(alpha[variable]) * (relaxation.Upper[variable] - relaxation.Lower[variable]);
                if (largest == None || Math.Abs(alpha[variable]) > Math.Abs(alpha[largest]))
                    largest = variable;
            }

            if (slope <= 1e-8)
                return largest;
            _flipCount = end;
        }

        return None;
    }

    /// <summary>Moves the candidates that tie for the next breakpoint to just after the flips, and returns where they end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int GatherNearest(double[] alpha, int count, bool isSorted)
    {
        double limit = double.MaxValue;
        for (int k = _flipCount; k < count; k++)
        {
            if (_ratios[k] < limit)
                limit = Math.Min(limit, _ratios[k] + (Tolerance / Math.Abs(alpha[_candidates[k]])));
            else if (isSorted)
                count = k;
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

        return Math.Max(end, _flipCount + 1);
    }
}
