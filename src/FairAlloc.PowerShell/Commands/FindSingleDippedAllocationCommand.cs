using System.Management.Automation;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "SingleDippedAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindSingleDippedAllocationCommand : AllocatingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(HouseNameCompleter))]
    public string[]? Axis { get; set; }

    private protected override void Process() =>
        Allocate(context => DomainJob.Run(Instance, Shape.SingleDipped, Axis, context));
}
