using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>The best allocation so far for one goal.</summary>
internal sealed class Incumbent(AllocationProblem problem, Func<int[], long> score, int[]? start)
{
    /// <summary>The objective while there is no allocation: above any score, with room for sums.</summary>
    private const long None = 1L << 61;

    /// <summary>By agent. Null until an allocation is known.</summary>
    public int[]? HouseOf { get; private set; } = start;

    /// <summary>The score of <see cref="HouseOf"/>. Less is better.</summary>
    public long Objective { get; private set; } = start is null ? None : score(start);

    /// <summary>Keeps the candidate only if it is strictly better and the problem admits it.</summary>
    public void Take(int[]? candidate)
    {
        if (candidate is null)
            return;

        long objective = score(candidate);
        if (objective < Objective && problem.Admits(candidate))
        {
            HouseOf = candidate;
            Objective = objective;
        }
    }
}
