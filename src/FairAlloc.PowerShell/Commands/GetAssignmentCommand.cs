using System.Management.Automation;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "Assignment")]
[OutputType(typeof(Assignment), typeof(ExplainedAssignment))]
public sealed class GetAssignmentCommand : FairAllocCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    [Parameter]
    public SwitchParameter Explain { get; set; }

    private protected override void Process() =>
        WriteAll<object>(Explain ? ExplainedAssignment.RowsOf(Allocation) : Assignment.RowsOf(Allocation));
}
