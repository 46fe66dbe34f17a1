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
public sealed class ConvertToAllocationCommand : AllocationTableCmdlet
{
    private readonly PipedInput _input = new();

    /// <summary>The round whose agents and houses the rows name.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>A row, as an object, a hashtable or a database row; or a collection of rows.</summary>
    [Parameter(ValueFromPipeline = true, Position = 1)]
    public PSObject? InputObject { get; set; }

    private protected override void Process() => _input.Add(InputObject);

    private protected override void End()
    {
        if (_input.Rows is not { } rows)
            return;

        var context = new ImportContext(Options(), Cancellation);
        Allocation allocation = AllocationReader.FromRows(rows, Instance, context);
        WriteWarnings(context.Warnings);
        WriteObject(allocation);
    }
}
