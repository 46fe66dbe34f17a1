using System.Management.Automation;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "Allocation")]
[OutputType(typeof(AssignmentChange))]
public sealed class CompareAllocationCommand : FairAllocCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("ReferenceObject", "Before")]
    [NotDeserialized]
    public Allocation Reference { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [Alias("DifferenceObject", "After")]
    [NotDeserialized]
    public Allocation Difference { get; set; } = null!;

    private protected override void Process() => WriteAll(AssignmentChange.Between(Reference, Difference));
}
