using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "WelfareAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindWelfareAllocationCommand : AllocatingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    [Parameter]
    public WelfareObjective Objective { get; set; }

    private protected override void Process() => Allocate(context => WelfareJob.Run(Instance, Objective, context));
}
