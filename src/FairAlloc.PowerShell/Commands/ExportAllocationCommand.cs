using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Json;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Writes an allocation as a table of assignments, or as JSON with its instance.</summary>
[Cmdlet(VerbsData.Export, "Allocation", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(void))]
public sealed class ExportAllocationCommand : DataExportCmdlet
{
    /// <summary>The allocation to write. A file holds only one.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = PathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = LiteralPathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = InputFirstSet)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    private protected override void CheckOverwrite(string target) =>
        OverwriteGuard.CheckAllocation(target, Allocation.Instance);

    private protected override void Process()
    {
        if (Csv() is { } csv)
            Export(stream => csv.Write(stream, Allocation));
        else
            Export(stream => AllocationJson.Write(stream, Allocation, Cancellation));
    }
}
