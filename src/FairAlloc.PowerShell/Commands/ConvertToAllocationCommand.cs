using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Makes an allocation from piped rows of Agent and House.</summary>
[Cmdlet(VerbsData.ConvertTo, "Allocation")]
[OutputType(typeof(Allocation))]
public sealed class ConvertToAllocationCommand : FairAllocCmdlet
{
    private readonly PipedInput _input = new();

    /// <summary>The round whose agents and houses the rows name.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>A row, as an object, a hashtable or a database row; or a collection of rows.</summary>
    [Parameter(ValueFromPipeline = true, Position = 1)]
    public PSObject? InputObject { get; set; }

    /// <summary>Drops the rows that no longer fit the round, with a warning in place of an error.</summary>
    [Parameter]
    public SwitchParameter DropInvalid { get; set; }

    /// <summary>The most rows that -DropInvalid may drop before the import fails.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxDrop { get; set; }

    /// <summary>The column that names the agent, or several that do so together. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] AgentColumn { get; set; } = [];

    /// <summary>The column that names the house. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? HouseColumn { get; set; }

    private protected override void Process() => _input.Add(InputObject);

    private protected override void End()
    {
        if (_input.Rows is not { } rows)
            return;

        var context = new ImportContext(
            new ImportOptions
            {
                DropInvalid = DropInvalid,
                MaxDrop = MaxDrop,
                AgentColumn = AgentColumn,
                HouseColumn = HouseColumn,
            },
            Cancellation
        );
        Allocation allocation = AllocationReader.FromRows(rows, Instance, context);
        WriteWarnings(context.Warnings);
        WriteObject(allocation);
    }
}
