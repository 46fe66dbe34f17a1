using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Complete, "Allocation")]
[OutputType(typeof(Allocation))]
public sealed class CompleteAllocationCommand : AllocatingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxMoves { get; set; }

    [Parameter]
    public SwitchParameter AllowUnlisted { get; set; }

    [Parameter]
    public EnvyMeasure Measure { get; set; }

    private protected override void Process() =>
        Allocate(context => CompletionJob.Run(Allocation, MaxMoves, AllowUnlisted, Measure, context));
}
