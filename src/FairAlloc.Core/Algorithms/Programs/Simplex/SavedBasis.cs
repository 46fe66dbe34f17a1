namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>The little of a <see cref="Vertex"/> that is needed to come back to it, by step.</summary>
internal sealed record SavedBasis(int[] Variables, float[] Weights)
{
    /// <summary>For a basis whose edge weights are unknown. They are exact for the slacks, and else a guess.</summary>
    public static SavedBasis WithUnitWeights(int[] variables) =>
        new(variables, [.. Enumerable.Repeat(1f, variables.Length)]);
}
