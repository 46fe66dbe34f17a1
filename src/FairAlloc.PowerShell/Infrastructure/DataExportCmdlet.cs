using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of the cmdlets that write CSV or JSON, as the target's extension says.</summary>
public abstract class DataExportCmdlet : ExportCmdlet
{
    private protected DataExportCmdlet() { }

    /// <summary>The mark between cells: by default a comma, or a tab in a .tsv file.</summary>
    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    /// <summary>By default UTF-8, in a table with the byte-order mark that Excel needs.</summary>
    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    /// <summary>The details to write. Wildcards match, and without it none is written.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public string[] Property { get; set; } = [];

    private protected bool IsWorkbook => Target.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    /// <summary>Those of the columns that are details, and not worked out.</summary>
    private protected static List<DetailColumn> DetailsAmong(List<Property> properties) =>
        [.. properties.Select(property => property.Detail).OfType<DetailColumn>()];

    /// <summary>The writer of the table, or null if the target is JSON.</summary>
    private protected CsvExport? Csv() =>
        System.IO.Path.GetExtension(Target).ToUpperInvariant() switch
        {
            ".JSON" when Delimiter is null && Encoding is null or UTF8Encoding => null,
            ".JSON" => throw new FairAllocException(
                ErrorId.InvalidArgument,
                "JSON is always UTF-8 and has no delimiter. Leave out -Encoding and -Delimiter."
            ),
            ".TSV" => new CsvExport(Delimiter ?? "\t", Encoding, Cancellation),
            ".CSV" or ".TXT" or ".TMP" or "" => new CsvExport(Delimiter ?? ",", Encoding, Cancellation),
            ".XLSX" => throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{Target} would be a workbook, which only Export-Allocation writes. "
                    + "End its name in .csv, which Excel opens, or in .json."
            ),
            _ => throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"{Target} is not a kind of file that FairAlloc writes. "
                    + "End its name in .csv or .json, or for an allocation in .xlsx."
            ),
        };
}
