using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Finds the allocation to announce.</summary>
[Cmdlet(VerbsCommon.Find, "FairAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindFairAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>Which count of envy is minimised.</summary>
    [Parameter]
    public EnvyMeasure Measure { get; set; }

    private protected override void Process() => Allocate(context => FairJob.Run(Instance, Measure, context));
}
