namespace FairAlloc.Formats.Tables;

/// <summary>
/// Tells the rows that -IgnoreRow names by text: that of any cell, or of one column's, as in "Withdrawn=yes".
/// </summary>
internal sealed class RowLabels(IReadOnlyList<string> labels, List<Row> header)
{
    /// <summary>After the equals sign, it stands for any cell that is filled.</summary>
    public const string Anything = "*";

    private readonly HashSet<string> _anywhere = new(labels, StringComparer.OrdinalIgnoreCase);
    private readonly List<(int Index, string Text)> _inColumn = [.. labels.SelectMany(label => Places(label, header))];

    /// <summary>The label for the rows that have this text under this header.</summary>
    public static string Under(string header, string text) => $"{OnOneLine(header)}={text}";

    /// <summary>Whether any label names the row.</summary>
    public bool Names(Row row) => _anywhere.Count > 0 && (Array.Exists(row.Cells, _anywhere.Contains) || IsMarked(row));

    private static string OnOneLine(string header) => header.ReplaceLineEndings(" ");

    private static IEnumerable<(int Index, string Text)> Places(string label, List<Row> header) =>
        header
            .SelectMany(row => row.Cells.Select((cell, index) => (Index: index, Start: Under(cell, ""))))
            .Where(column => column.Start != "=" && label.StartsWith(column.Start, StringComparison.OrdinalIgnoreCase))
            .Select(column => (column.Index, label[column.Start.Length..]));

    private bool IsMarked(Row row) =>
        _inColumn.Exists(mark =>
            mark.Text == Anything
                ? !CellText.IsNoAnswer(row[mark.Index])
                : row[mark.Index].Equals(mark.Text, StringComparison.OrdinalIgnoreCase)
        );
}
