namespace FairAlloc.Results;

/// <summary>What is known about an allocation.</summary>
public enum AllocationStatus
{
    /// <summary>The user supplied it.</summary>
    Given,

    /// <summary>It keeps every rule, but a better one may exist.</summary>
    Feasible,

    /// <summary>Every goal but a closing welfare tie-break is proven.</summary>
    Optimal,
}
