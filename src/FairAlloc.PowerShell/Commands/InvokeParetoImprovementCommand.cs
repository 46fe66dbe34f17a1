using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Makes an allocation Pareto optimal, leaving nobody worse off.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "ParetoImprovement")]
[OutputType(typeof(Allocation))]
public sealed class InvokeParetoImprovementCommand : AllocatingCmdlet
{
    /// <summary>The start, which nobody's value may fall below.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    private protected override void Process() => Allocate(context => ParetoJob.Improve(Allocation, context));
}
