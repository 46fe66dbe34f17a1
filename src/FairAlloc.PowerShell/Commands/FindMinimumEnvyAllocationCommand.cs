using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Places the most agents with the least envy, even if wanted houses stay empty.</summary>
[Cmdlet(VerbsCommon.Find, "MinimumEnvyAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindMinimumEnvyAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>Which count of envy is minimised.</summary>
    [Parameter]
    public EnvyMeasure Measure { get; set; }

    /// <summary>Admits only allocations in which nobody prefers a free seat that she could take.</summary>
    [Parameter]
    public SwitchParameter NoWaste { get; set; }

    /// <summary>The share of the best welfare that may be given up: 0.02 is 2%.</summary>
    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public decimal? MaxWelfareLoss { get; set; }

    private protected override void Process() =>
        Allocate(context => LeastEnvyJob.Run(Instance, Measure, NoWaste, MaxWelfareLoss, context));
}
