namespace FairAlloc.Bench;

/// <summary>What a contender says of its own run. Nothing in it is checked yet.</summary>
public sealed record Report
{
    public double Seconds { get; init; }
    public double Megabytes { get; init; }
    public bool IsProven { get; init; }

    /// <summary>The best that a goal can be, given those before it. A goal without a bound is said to be met.</summary>
    public Dictionary<Figure, decimal> Bounds { get; init; } = [];

    public Dictionary<Figure, decimal> Figures { get; init; } = [];

    /// <summary>Which build of FairAlloc ran.</summary>
    public string? Build { get; init; }
}
