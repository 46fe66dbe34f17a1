using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Json;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Writes a round as a long table of preferences, or as JSON with everything.</summary>
[Cmdlet(VerbsData.Export, "AllocationInstance", SupportsShouldProcess = true, DefaultParameterSetName = PathSet)]
[OutputType(typeof(void))]
public sealed class ExportAllocationInstanceCommand : DataExportCmdlet
{
    /// <summary>The round to write. Only JSON keeps its capacities and rules.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = PathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = LiteralPathSet)]
    [Parameter(Mandatory = true, ValueFromPipeline = true, Position = 0, ParameterSetName = InputFirstSet)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    private protected override void CheckOverwrite(string target) => OverwriteGuard.CheckRound(target, Instance);

    private protected override void Process()
    {
        List<DetailColumn> details = DetailsAmong(PropertyCatalog.Of(Instance).Select(Property));
        if (Csv() is not { } csv)
        {
            Export(stream => InstanceJson.Write(stream, Instance, details, Cancellation));
            return;
        }

        if (CsvExport.LostFrom(Instance) is [_, ..] lost)
        {
            WriteWarning(
                WarningId.ExportIncomplete,
                $"A table of preferences does not hold the round's {string.Join(", ", lost)}. "
                    + "Export to .json to keep everything."
            );
        }

        Export(stream => csv.Write(stream, Instance, details));
    }
}
