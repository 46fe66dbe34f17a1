using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Makes a round from piped rows.</summary>
[Cmdlet(VerbsData.ConvertTo, "AllocationInstance")]
[OutputType(typeof(AllocationInstance))]
public sealed class ConvertToAllocationInstanceCommand : TableCmdlet
{
    private readonly PipedInput _input = new();

    /// <summary>A row, as an object, a hashtable or a database row; or a collection of rows.</summary>
    [Parameter(ValueFromPipeline = true, Position = 0)]
    public PSObject? InputObject { get; set; }

    private protected override void Process() => _input.Add(InputObject);

    private protected override void End()
    {
        if (_input.Rows is { } rows)
            Import(context => InstanceReader.FromRows(rows, context));
    }
}
