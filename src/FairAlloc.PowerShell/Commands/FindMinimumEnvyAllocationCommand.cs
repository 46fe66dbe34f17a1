using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "MinimumEnvyAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindMinimumEnvyAllocationCommand : AllocatingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    [Parameter]
    public EnvyMeasure Measure { get; set; }

    [Parameter]
    public SwitchParameter NoWaste { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public decimal? MaxWelfareLoss { get; set; }

    private protected override void Process() =>
        Allocate(context => LeastEnvyJob.Run(Instance, Measure, NoWaste, MaxWelfareLoss, context));
}
