using System.Diagnostics.CodeAnalysis;
using System.Text;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>The shape of a table of preferences.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "Long is the usual name of this shape of table.")]
public enum TableLayout
{
    /// <summary>A row a preference, with a rank or a score.</summary>
    Long = 1,

    /// <summary>A row an agent and a column a choice; cells name houses.</summary>
    Choices,

    /// <summary>A row an agent; one cell holds her houses in order.</summary>
    List,

    /// <summary>A row an agent and a column a house; lower is better.</summary>
    Ranks,

    /// <summary>A row an agent and a column a house; higher is better.</summary>
    Scores,
}

/// <summary>What to do with an agent who answered more than once.</summary>
public enum DuplicatePolicy
{
    /// <summary>Refuse the file.</summary>
    Error,

    /// <summary>Keep the answer that comes first in the file.</summary>
    First,

    /// <summary>Keep the answer that comes last in the file.</summary>
    Last,
}

/// <summary>What to do with the rows and columns that a workbook hides.</summary>
public enum HiddenPolicy
{
    /// <summary>Read them, with a warning.</summary>
    Warn,

    /// <summary>Read them like any others.</summary>
    Read,

    /// <summary>Leave them out.</summary>
    Skip,
}

/// <summary>
/// A file, with the sheet to read if it is a workbook; or rows, and then the path is only what messages call them.
/// </summary>
internal sealed record TablePath(string Path, string? Worksheet = null, RowSource? Rows = null)
{
    /// <summary>What the user has stated about a side table.</summary>
    public Statement Stated { get; init; } = Statement.Empty;
}

/// <summary>
/// The parameters of the importing cmdlets. Each is named as its parameter, and null or empty if it was not given.
/// </summary>
internal sealed record ImportOptions
{
    /// <summary>What the user has stated about the rows and columns of the table in -Path.</summary>
    public Statement Stated { get; init; } = Statement.Empty;

    /// <summary>The shape of the preferences.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>The column of a long table in which lower is better.</summary>
    public string? RankColumn { get; init; }

    /// <summary>The column of a long table in which higher is better.</summary>
    public string? ScoreColumn { get; init; }

    /// <summary>Headers, wildcards or numbers.</summary>
    public IReadOnlyList<string> PreferenceColumn { get; init; } = [];

    /// <summary>Answers in words, best first.</summary>
    public IReadOnlyList<string> Scale { get; init; } = [];

    /// <summary>Cells that count as empty.</summary>
    public IReadOnlyList<string> NoAnswer { get; init; } = [];

    /// <summary>False confirms that lists which look like ticked boxes are in order.</summary>
    public bool? Unordered { get; init; }

    /// <summary>Which of an agent's answers counts.</summary>
    public DuplicatePolicy OnDuplicate { get; init; }

    /// <summary>Of the main file. For a side table it is one more candidate.</summary>
    public string? Delimiter { get; init; }

    /// <summary>Of every file that is not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Of each house that has none of its own.</summary>
    public int? Capacity { get; init; }

    /// <summary>Whether an agent accepts the houses that she did not list.</summary>
    public UnlistedPolicy Unlisted { get; init; }

    /// <summary>A house that scores less is not listed.</summary>
    public decimal? MinimumScore { get; init; }

    /// <summary>A house that ranks lower is not listed.</summary>
    public int? MaxRank { get; init; }

    /// <summary>From -HousePath or -House.</summary>
    public TablePath? Houses { get; init; }

    /// <summary>From -GroupPath or -Group.</summary>
    public TablePath? Groups { get; init; }

    /// <summary>The roster, from -AgentPath.</summary>
    public TablePath? Agents { get; init; }

    /// <summary>Whether the rows of people who are not in the round are dropped instead of refused.</summary>
    public bool SkipUnknown { get; init; }

    /// <summary>The detail that says how many people a row is.</summary>
    public string? SizeColumn { get; init; }

    /// <summary>From -PinPath or -Pin.</summary>
    public TablePath? Pins { get; init; }

    /// <summary>From -ExcludePath or -Exclude.</summary>
    public TablePath? Exclusions { get; init; }

    /// <summary>From -EligiblePath.</summary>
    public TablePath? Eligibility { get; init; }

    /// <summary>Whether the rows of an allocation that cannot stand are dropped instead of refused.</summary>
    public bool DropInvalid { get; init; }

    /// <summary>The most rows that may be dropped.</summary>
    public int? MaxDrop { get; init; }

    /// <summary>The tables that a round may have beside its preferences.</summary>
    public static TablePart[] SideParts =>
        [
            TablePart.Houses,
            TablePart.Groups,
            TablePart.Agents,
            TablePart.Pins,
            TablePart.Exclusions,
            TablePart.Eligibility,
        ];

    /// <summary>Null if the round has no such table.</summary>
    public TablePath? Side(TablePart part) =>
        part switch
        {
            TablePart.Houses => Houses,
            TablePart.Groups => Groups,
            TablePart.Agents => Agents,
            TablePart.Pins => Pins,
            TablePart.Exclusions => Exclusions,
            TablePart.Eligibility => Eligibility,
            _ => null,
        };
}
