using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms;

/// <summary>An algorithm's answer and its claims, before the checker has seen them.</summary>
/// <param name="IsProven">Every goal but a closing welfare tie-break is proven.</param>
internal sealed record Solution(int[] HouseOf, string Method, bool IsProven)
{
    /// <summary>The method of an answer from the general model.</summary>
    public const string BySolver = "Solver";

    /// <summary>The measure that was minimised, if one was.</summary>
    public Measure? Measure { get; init; }

    /// <summary>A true bound on the measure. In a proven solution it is the measure's value.</summary>
    public Int128 LowerBound { get; init; }

    /// <summary>The measure and its bound are counted as if every seat were taken.</summary>
    public bool CountsEmptySeats { get; init; }

    /// <summary>What the search could not settle, apart from what the time limit cut short.</summary>
    public Doubts Doubts { get; init; }

    /// <summary>What is proven of the other goals that are left open.</summary>
    public Gaps Gaps { get; init; } = Gaps.None;

    /// <summary>The welfare of the utilitarian allocation, if the search came by it.</summary>
    public Int128? BestWelfare { get; init; }

    /// <summary>How many colourings a colour-coding method tried.</summary>
    public long? Trials { get; init; }

    /// <summary>At most this is the chance that a randomised method missed a better answer.</summary>
    public double? MissProbability { get; init; }
}
