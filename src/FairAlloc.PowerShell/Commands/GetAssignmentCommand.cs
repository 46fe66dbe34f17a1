using System.Management.Automation;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Gives a row for each agent, placed or not.</summary>
[Cmdlet(VerbsCommon.Get, "Assignment")]
[OutputType(typeof(Assignment), typeof(ExplainedAssignment))]
public sealed class GetAssignmentCommand : FairAllocCmdlet
{
    /// <summary>The allocation whose rows are given, in its round's order.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>Adds to each row the reason why the agent got nothing better.</summary>
    [Parameter]
    public SwitchParameter Explain { get; set; }

    private protected override void Process() =>
        WriteAll<object>(Explain ? Explainer.RowsOf(Allocation) : Assignment.RowsOf(Allocation));
}
