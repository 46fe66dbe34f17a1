namespace FairAlloc.Algorithms;

/// <summary>
/// What is proven of the goals that a search left open. Each is null if its goal was met or never pursued.
/// </summary>
internal sealed record Gaps
{
    /// <summary>For a search that left nothing open, or has no such bounds.</summary>
    public static Gaps None { get; } = new();

    /// <summary>No allocation that is as good on the earlier goals places more.</summary>
    public int? MostPlaced { get; init; }

    /// <summary>None has fewer agents with a claim.</summary>
    public int? FewestClaims { get; init; }

    /// <summary>None has more welfare, in the market's whole units.</summary>
    public long? MostWelfare { get; init; }
}
