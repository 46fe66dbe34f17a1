using System.Management.Automation;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Finds the fewest envious agents where preferences have one peak along an axis.</summary>
[Cmdlet(VerbsCommon.Find, "SinglePeakedAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindSinglePeakedAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>The houses from one end to the other. It is searched for if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(HouseNameCompleter))]
    public string[]? Axis { get; set; }

    private protected override void Process() =>
        Allocate(context => DomainJob.Run(Instance, Shape.SinglePeaked, Axis, context));
}
