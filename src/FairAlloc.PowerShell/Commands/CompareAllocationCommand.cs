using System.Management.Automation;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Lists the agents whose houses differ between two allocations.</summary>
[Cmdlet(VerbsData.Compare, "Allocation")]
[OutputType(typeof(AssignmentChange))]
public sealed class CompareAllocationCommand : FairAllocCmdlet
{
    /// <summary>The earlier allocation, which gains and losses are counted from.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("ReferenceObject", "Before")]
    [NotDeserialized]
    public Allocation Reference { get; set; } = null!;

    /// <summary>The later allocation.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("DifferenceObject", "After")]
    [NotDeserialized]
    public Allocation Difference { get; set; } = null!;

    private protected override void Process() => WriteAll(AssignmentChange.Between(Reference, Difference));
}
