namespace FairAlloc.Algorithms;

/// <summary>
/// The best allocation that a step found, if any. No allocation with a proof means that there is none.
/// </summary>
internal readonly record struct Attempt(int[]? HouseOf, bool IsProven)
{
    /// <summary>The proof that no allocation exists.</summary>
    public static Attempt Infeasible => new(null, true);
}
