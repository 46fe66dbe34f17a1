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

/// <summary>
/// A file, with the sheet to read if it is a workbook; or rows, and then the path is only what messages call them.
/// </summary>
internal sealed record TablePath(string Path, string? Worksheet = null, RowSource? Rows = null);

/// <summary>The parameters of the importing cmdlets. Each is named as its parameter.</summary>
internal sealed record ImportOptions
{
    public TableLayout? Layout { get; init; }

    public IReadOnlyList<string> AgentColumn { get; init; } = [];

    public string? HouseColumn { get; init; }

    public string? RankColumn { get; init; }

    public string? ScoreColumn { get; init; }

    public IReadOnlyList<string> PreferenceColumn { get; init; } = [];

    public IReadOnlyList<string> Scale { get; init; } = [];

    public IReadOnlyList<string> NoAnswer { get; init; } = [];

    public DuplicatePolicy OnDuplicate { get; init; }

    public string? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public int? Capacity { get; init; }

    public UnlistedPolicy Unlisted { get; init; }

    public decimal? MinimumScore { get; init; }

    public int? MaxRank { get; init; }

    public TablePath? Houses { get; init; }

    public TablePath? Groups { get; init; }

    public TablePath? Pins { get; init; }

    public TablePath? Exclusions { get; init; }

    public bool DropInvalid { get; init; }

    public int? MaxDrop { get; init; }
}

/// <summary>One import: its options, the warnings that it has for the user, and its stop signal.</summary>
internal sealed class ImportContext(ImportOptions options, CancellationToken cancellation = default)
{
    public ImportOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public List<Warning> Warnings { get; private init; } = [];

    /// <summary>The same import under other options. Its warnings are this one's.</summary>
    public ImportContext With(ImportOptions other) => new(other, cancellation) { Warnings = Warnings };

    public void Warn(WarningId id, string message) => Warnings.Add(new Warning(id, message));
}
