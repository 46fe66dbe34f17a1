using System.Management.Automation;
using FairAlloc.Formats;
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

    [Parameter(Mandatory = true, Position = 0)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    [Parameter(ValueFromPipeline = true, Position = 1)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public SwitchParameter DropInvalid { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxDrop { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] AgentColumn { get; set; } = [];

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
