using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The parameters that a refinement and its trade-off curve share.</summary>
public abstract class RefiningCmdlet : AllocatingCmdlet
{
    private protected RefiningCmdlet() { }

    /// <summary>The start, which moves are counted from. Nobody whom it places loses her place.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>The most agents whose house may differ from the start, the newly placed included.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxMoves { get; set; }

    /// <summary>Which count of envy is minimised.</summary>
    [Parameter]
    public EnvyMeasure Measure { get; set; }

    /// <summary>Admits only moves after which no agent's value is lower.</summary>
    [Parameter]
    public SwitchParameter NoWorseOff { get; set; }

    /// <summary>The share of the start's welfare that may be given up: 0.02 is 2%.</summary>
    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public decimal? MaxWelfareLoss { get; set; }

    private protected RefinementRequest Request =>
        new(MaxMoves, Measure) { NoWorseOff = NoWorseOff, MaxWelfareLoss = MaxWelfareLoss };
}
