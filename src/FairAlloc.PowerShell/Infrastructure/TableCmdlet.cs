using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;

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
    [Alias("Agent")]
    public string[] AgentColumn { get; set; } = [];

    /// <summary>The columns that hold the preferences. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] PreferenceColumn { get; set; } = [];

    /// <summary>The column that names the house, or several that do so together. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? HouseColumn { get; set; }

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

    /// <summary>The rows of the header, or 0 if there is none. Detected if not given.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int[]? HeaderRow { get; set; }

    /// <summary>The rows that are not data, by number or by the text of a cell.</summary>
    [Parameter]
    [ValidateNotNull]
    public string[]? IgnoreRow { get; set; }

    /// <summary>The columns that are not data.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? IgnoreColumn { get; set; }

    /// <summary>The columns that are expected and not read. Any further one gets a warning.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? UnreadColumn { get; set; }

    /// <summary>The columns that are details, whatever they look like.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? DetailColumn { get; set; }

    /// <summary>The columns in which an empty cell repeats the one above it.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? FillDown { get; set; }

    /// <summary>Says that the agents are in columns.</summary>
    [Parameter]
    public SwitchParameter Transpose { get; set; }

    /// <summary>Whether the rows and columns that a workbook hides are read.</summary>
    [Parameter]
    public HiddenPolicy Hidden { get; set; }

    /// <summary>Says that the houses which an agent names are all tied, as ticked boxes are.</summary>
    [Parameter]
    public SwitchParameter Unordered { get; set; }

    /// <summary>The mark between cells. Detected if not given.</summary>
    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a text file. Detected if not given.</summary>
    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    private protected override ImportOptions Options()
    {
        ImportOptions options = base.Options();
        return options with
        {
            Layout = IsGiven(nameof(Layout)) ? Layout : null,
            Stated = new CommandLine(this).Stated(TablePart.Preferences),
            PreferenceColumn = PreferenceColumn,
            Unordered = IsGiven(nameof(Unordered)) ? Unordered.IsPresent : null,
            RankColumn = RankColumn,
            ScoreColumn = ScoreColumn,
            Scale = Scale,
            NoAnswer = NoAnswer,
            OnDuplicate = OnDuplicate,
            Delimiter = Delimiter,
            Encoding = Encoding,
        };
    }
}
