using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Json;
using FairAlloc.Formats.Workbooks;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Writes an allocation as a table of assignments, as a workbook, or as JSON with its instance.</summary>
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

    /// <summary>Adds a sheet to the workbook for each value of this column, such as Class or House.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public string? SheetPer { get; set; }

    private protected override void CheckOverwrite(string target) =>
        OverwriteGuard.CheckAllocation(target, Allocation.Instance);

    private protected override void Process()
    {
        var catalog = PropertyCatalog.Of(Allocation);
        List<Property> properties = catalog.Select(Property);
        if (IsWorkbook)
        {
            ExportWorkbook(properties, SheetPer is null ? null : catalog.SelectOne(SheetPer, nameof(SheetPer)));
            return;
        }

        if (SheetPer is not null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "Only a workbook has sheets. End the file's name in .xlsx, or leave out -SheetPer."
            );
        }

        if (Csv() is { } csv)
            Export(stream => csv.Write(stream, Allocation, properties));
        else
            Export(stream => AllocationJson.Write(stream, Allocation, DetailsAmong(properties), Cancellation));
    }

    private void ExportWorkbook(List<Property> properties, Property? sheetPer)
    {
        if (Delimiter is not null || Encoding is not null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "A workbook has no encoding or delimiter to choose. Leave out -Encoding and -Delimiter."
            );
        }

        List<Sheet> sheets = AllocationWorkbook.Sheets(Allocation, properties, sheetPer, Cancellation);
        Export(stream => WorkbookWriter.Write(stream, sheets, Cancellation));
    }
}
