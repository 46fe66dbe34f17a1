using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The parameters that a refinement and its trade-off curve share.</summary>
public abstract class RefiningCmdlet : AllocatingCmdlet
{
    private protected RefiningCmdlet() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxMoves { get; set; }

    [Parameter]
    public EnvyMeasure Measure { get; set; }

    [Parameter]
    public SwitchParameter NoWorseOff { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public decimal? MaxWelfareLoss { get; set; }

    private protected RefinementRequest Request =>
        new(MaxMoves, Measure) { NoWorseOff = NoWorseOff, MaxWelfareLoss = MaxWelfareLoss };
}
