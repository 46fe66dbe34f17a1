using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Places those who have no house, while moving as few others as possible.</summary>
[Cmdlet(VerbsLifecycle.Complete, "Allocation")]
[OutputType(typeof(Allocation))]
public sealed class CompleteAllocationCommand : AllocatingCmdlet
{
    /// <summary>The start. Nobody whom it places loses her place.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>The most agents already placed who may move. The newly placed do not count.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxMoves { get; set; }

    /// <summary>Also seats agents in houses that they did not list. Exclusions still hold.</summary>
    [Parameter]
    public SwitchParameter AllowUnlisted { get; set; }

    /// <summary>Which count of envy is minimised.</summary>
    [Parameter]
    public EnvyMeasure Measure { get; set; }

    private protected override void Process() =>
        Allocate(context => CompletionJob.Run(Allocation, MaxMoves, AllowUnlisted, Measure, context));
}
