namespace FairAlloc.Results;

/// <summary>What made an allocation. It decides what may be said of it in warnings, reasons and the report.</summary>
internal enum Job
{
    /// <summary>The user supplied it, or it was stored with a command that is not known.</summary>
    None,
    Fair,
    Stable,
    LeastEnvy,
    SinglePeaked,
    SingleDipped,
    Welfare,
    Serial,
    Refinement,
    Completion,
    ParetoImprovement,
    ParetoTest,
}

/// <summary>The cmdlet of each job. Stored allocations name their job by it.</summary>
internal static class JobCommands
{
    private static readonly (Job Job, string Command)[] All =
    [
        (Job.Fair, "Find-FairAllocation"),
        (Job.Stable, "Find-StableAllocation"),
        (Job.LeastEnvy, "Find-MinimumEnvyAllocation"),
        (Job.SinglePeaked, "Find-SinglePeakedAllocation"),
        (Job.SingleDipped, "Find-SingleDippedAllocation"),
        (Job.Welfare, "Find-WelfareAllocation"),
        (Job.Serial, "Find-SerialAllocation"),
        (Job.Refinement, "Invoke-AllocationRefinement"),
        (Job.Completion, "Complete-Allocation"),
        (Job.ParetoImprovement, "Invoke-ParetoImprovement"),
        (Job.ParetoTest, "Test-ParetoOptimal"),
    ];

    /// <summary>Null for <see cref="Job.None"/>.</summary>
    public static string? Command(this Job job) => Array.Find(All, pair => pair.Job == job).Command;

    /// <summary><see cref="Job.None"/> for any other text.</summary>
    public static Job Parse(string? command) => Array.Find(All, pair => pair.Command == command).Job;
}
