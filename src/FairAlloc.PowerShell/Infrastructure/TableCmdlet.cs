using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of the cmdlets that make an instance from a table: the parameters that settle what the table leaves open.</summary>
public abstract class TableCmdlet : InstanceCmdlet
{
    private protected TableCmdlet() { }

    [Parameter]
    public TableLayout Layout { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] AgentColumn { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] PreferenceColumn { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? RankColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? ScoreColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Scale { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] NoAnswer { get; set; } = [];

    [Parameter]
    public DuplicatePolicy OnDuplicate { get; set; }

    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseWorksheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? GroupWorksheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? PinWorksheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? ExcludeWorksheet { get; set; }

    private protected override ImportOptions Options()
    {
        ImportOptions options = base.Options();
        return options with
        {
            Layout = IsGiven(nameof(Layout)) ? Layout : null,
            AgentColumn = AgentColumn,
            PreferenceColumn = PreferenceColumn,
            HouseColumn = HouseColumn,
            RankColumn = RankColumn,
            ScoreColumn = ScoreColumn,
            Scale = Scale,
            NoAnswer = NoAnswer,
            OnDuplicate = OnDuplicate,
            Delimiter = Delimiter,
            Encoding = Encoding,
            Houses = OnSheet(options.Houses, HouseWorksheet, "House"),
            Groups = OnSheet(options.Groups, GroupWorksheet, "Group"),
            Pins = OnSheet(options.Pins, PinWorksheet, "Pin"),
            Exclusions = OnSheet(options.Exclusions, ExcludeWorksheet, "Exclude"),
        };
    }

    private static TablePath? OnSheet(TablePath? path, string? worksheet, string table) =>
        path is not null ? path with { Worksheet = worksheet }
        : worksheet is null ? null
        : throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{table}Worksheet names a sheet of the workbook in -{table}Path. Give that too."
        );
}
