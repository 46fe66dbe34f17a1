using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// The base of the cmdlets that make an instance from a table: the parameters that settle what the table leaves open.
/// </summary>
public abstract class TableCmdlet : InstanceCmdlet
{
    private protected TableCmdlet() { }

    /// <summary>The shape of the table, where the table itself does not settle it.</summary>
    [Parameter]
    public TableLayout Layout { get; set; }

    /// <summary>The column that names the agent, or several that do so together. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] AgentColumn { get; set; } = [];

    /// <summary>The columns that hold the preferences. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] PreferenceColumn { get; set; } = [];

    /// <summary>The column that names the house. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseColumn { get; set; }

    /// <summary>In a long table, the column of ranks, where lower is better.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? RankColumn { get; set; }

    /// <summary>In a long table, the column of scores, where higher is better.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? ScoreColumn { get; set; }

    /// <summary>The words that a grid holds in place of numbers, best first.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Scale { get; set; } = [];

    /// <summary>Further texts that mean that a house is not listed.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] NoAnswer { get; set; } = [];

    /// <summary>Whether an agent who answered twice is an error, or which answer counts.</summary>
    [Parameter]
    public DuplicatePolicy OnDuplicate { get; set; }

    /// <summary>The mark between cells. Detected if not given.</summary>
    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a text file. Detected if not given.</summary>
    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    /// <summary>The sheet to read of the workbook in -HousePath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -GroupPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? GroupWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -PinPath.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? PinWorksheet { get; set; }

    /// <summary>The sheet to read of the workbook in -ExcludePath.</summary>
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

    private static TablePath? OnSheet(TablePath? path, string? worksheet, string table)
    {
        if (path is not null)
            return path with { Worksheet = worksheet };
        if (worksheet is null)
            return null;

        throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-{table}Worksheet names a sheet of the workbook in -{table}Path. Give that too."
        );
    }
}
