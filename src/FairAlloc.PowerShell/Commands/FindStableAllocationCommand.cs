using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Finds an allocation in which nobody has a claim, and which places the most.</summary>
[Cmdlet(VerbsCommon.Find, "StableAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindStableAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>Whether to search for the most placed, or to let the agents propose.</summary>
    [Parameter]
    public StableMethod Method { get; set; }

    private protected override void Process() => Allocate(context => StableJob.Run(Instance, Method, context));
}
