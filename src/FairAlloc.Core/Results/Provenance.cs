using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>How an allocation came about: enough to repeat it, and all that is stored beside its rows.</summary>
internal sealed record Provenance(AllocationStatus Status, string Method)
{
    public static Provenance Given { get; } = new(AllocationStatus.Given, "Given");

    public EnvyMeasure? Measure { get; init; }

    public decimal LowerBound { get; init; }

    public int Seed { get; init; }

    public TimeSpan Elapsed { get; init; }

    public long? Trials { get; init; }

    public double? MissProbability { get; init; }

    /// <summary>The allocation that was refined, completed or improved.</summary>
    public int[]? Start { get; init; }

    /// <summary>The cmdlet that made it.</summary>
    public string? Command { get; init; }

    /// <summary>That cmdlet's parameters by name, as invariant text. A switch is "True".</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}
