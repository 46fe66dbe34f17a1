namespace FairAlloc.Formats.Tables;

/// <summary>
/// Which rows of a file are the header, and which are data. Rows are numbered as a spreadsheet shows them.
/// </summary>
internal sealed record TableShape
{
    /// <summary>Whether rows and columns change places first. All else here then speaks of the turned table.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>In ascending order, and empty if there is no header. The data follow the last.</summary>
    public IReadOnlyList<int> HeaderRows { get; init; } = [];

    /// <summary>The numbers of rows below the header that are not data.</summary>
    public IReadOnlyList<int> SkippedRows { get; init; } = [];

    /// <summary>A row that one of these names is not data, wherever it stands. See <see cref="RowLabels"/>.</summary>
    public IReadOnlyList<string> SkippedLabels { get; init; } = [];

    /// <summary>Whether the rows that a workbook hides are not data.</summary>
    public bool SkipsHidden { get; init; }

    /// <summary>The indices of the columns in which an empty cell repeats the one above it.</summary>
    public IReadOnlyList<int> FilledDown { get; init; } = [];
}
