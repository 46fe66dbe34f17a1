using System.Management.Automation;
using FairAlloc.Formats;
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

    /// <summary>Adds details of the agent and her house. Wildcards match.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public string[] Property { get; set; } = [];

    private protected override void Process()
    {
        if (Property.Length > 0)
            WriteAll(DetailedRows());
        else
            WriteAll<object>(Explain ? Explainer.RowsOf(Allocation) : Assignment.RowsOf(Allocation));
    }

    private IEnumerable<PSObject> DetailedRows()
    {
        List<Property> properties = PropertyCatalog.Of(Allocation).Select(Property);
        string[] reason = Explain ? [nameof(ExplainedAssignment.Reason)] : [];
        List<OutputColumn> columns = new ResultTable(Allocation, Cancellation).Columns(
            ["Agent", "House", "Rank", "Score", "Envy", .. reason, "Choice"],
            properties
        );
        string[] shown = ["Agent", "House", "Choice", .. properties.Select(property => property.Name), .. reason];
        var display = new PSPropertySet("DefaultDisplayPropertySet", shown.Distinct());
        return Enumerable
            .Range(0, Allocation.Instance.AgentCount)
            .Select(agent => ShellRows.Row("FairAlloc.DetailedAssignment", columns, agent, display));
    }
}
