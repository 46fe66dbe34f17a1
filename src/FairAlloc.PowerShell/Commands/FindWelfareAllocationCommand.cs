using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Places the most agents with the most welfare, without regard to envy.</summary>
[Cmdlet(VerbsCommon.Find, "WelfareAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindWelfareAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>Which kind of welfare is maximised.</summary>
    [Parameter]
    public WelfareObjective Objective { get; set; }

    private protected override void Process() => Allocate(context => WelfareJob.Run(Instance, Objective, context));
}
