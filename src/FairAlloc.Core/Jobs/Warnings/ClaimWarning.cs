using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs.Warnings;

/// <summary>Says who has a claim against a result, and what would leave fewer.</summary>
internal static class ClaimWarning
{
    /// <summary>Null if priorities play no part, or if nobody has a claim.</summary>
    public static Warning? For(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        if (!instance.Market.Priorities.Exist)
        {
            return allocation.HeedsClaims ? NoPriorities() : null;
        }
        if (allocation.JustifiedEnvy == 0)
        {
            return null;
        }

        string have = allocation.JustifiedEnvy == 1 ? "has" : "have";
        string names = Wording.List(allocation.Claimants.Select(agent => instance.AgentNames[agent]));
        return new Warning(
            WarningId.ClaimsLeft,
            $"{Wording.People(allocation.JustifiedEnvy)} {have} a claim on a better house, by priority: "
                + $"{names}. {Remedy(allocation)}"
        );
    }

    private static Warning NoPriorities() =>
        new(
            WarningId.NoPriorities,
            "The round has no priorities, so everyone is tied and only a free seat gives a claim. "
                + "Add them with Add-AllocationRule -Priority or -PriorityPath."
        );

    private static string Remedy(Allocation allocation) =>
        allocation.Provenance switch
        {
            { Job: Job.Stable } when allocation.LowerBound > 0 => "Under these rules, no allocation is free of claims.",
            { Job: Job.Stable } => "No allocation without claims was found in the time allowed.",
            { Start: null } => "Find-StableAllocation leaves the fewest claims, but may place fewer.",
            _ when allocation.HeedsClaims =>
                "Get-EnvyTradeoff -Measure JustifiedEnvy shows what more moves would mend.",
            _ => "Invoke-AllocationRefinement -Measure JustifiedEnvy mends claims with few moves.",
        };
}
