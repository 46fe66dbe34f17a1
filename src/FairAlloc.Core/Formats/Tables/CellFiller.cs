namespace FairAlloc.Formats.Tables;

/// <summary>
/// Cells that a sheet shows as one. Rows are numbered from 1, columns from 0, and both ends are included.
/// </summary>
internal sealed record MergedRange(int FirstRow, int LastRow, int FirstColumn, int LastColumn);

/// <summary>
/// Gives a cell the text that it shows through a merge, or that it leaves unsaid under the cell above. Rows must come
/// in order.
/// </summary>
internal sealed class CellFiller(IReadOnlyList<MergedRange> merges, IReadOnlyList<int> filledDown)
{
    private readonly ILookup<int, MergedRange> _startingAt = merges.ToLookup(merge => merge.FirstRow);
    private readonly List<(MergedRange Range, string Text)> _open = [];
    private readonly Dictionary<int, string> _above = [];

    /// <summary>The row itself if nothing applies to it, and otherwise a copy.</summary>
    public Row Fill(Row row)
    {
        List<(int Index, string Text, bool IsFromAbove)> fills = [.. Merged(row), .. Repeated(row)];
        if (fills.Count == 0)
        {
            return row;
        }

        int width = Math.Max(row.Cells.Length, fills.Max(fill => fill.Index) + 1);
        string[] cells = [.. Enumerable.Range(0, width).Select(index => row[index])];
        foreach ((int index, string text, _) in fills)
        {
            cells[index] = text;
        }

        int[] inherited = [.. fills.Where(fill => fill.IsFromAbove).Select(fill => fill.Index)];
        return row with { Cells = cells, Inherited = inherited.Length > 0 ? inherited : null };
    }

    private IEnumerable<(int Index, string Text, bool IsFromAbove)> Merged(Row row)
    {
        _open.RemoveAll(merge => merge.Range.LastRow < row.Number);
        _open.AddRange(
            _startingAt[row.Number]
                .Where(range => row[range.FirstColumn].Length > 0)
                .Select(range => (Narrowed(range, row), row[range.FirstColumn]))
        );
        return _open.SelectMany(merge =>
            Enumerable
                .Range(merge.Range.FirstColumn, merge.Range.LastColumn - merge.Range.FirstColumn + 1)
                .Where(index => row[index].Length == 0)
                .Select(index => (index, merge.Text, merge.Range.FirstRow < row.Number))
        );
    }

    /// <summary>
    /// Text that begins its row and runs across is a name or a heading, and no answer to the columns that it covers.
    /// </summary>
    private static MergedRange Narrowed(MergedRange range, Row row) =>
        row.Cells.Take(range.FirstColumn).All(cell => cell.Length == 0)
            ? range with
            {
                LastColumn = range.FirstColumn,
            }
            : range;

    private IEnumerable<(int Index, string Text, bool IsFromAbove)> Repeated(Row row)
    {
        foreach (int index in filledDown)
        {
            if (row[index].Length > 0 && !Annotations.IsDitto(row[index]))
            {
                _above[index] = row[index];
            }
            else if (_above.TryGetValue(index, out string? text))
            {
                yield return (index, text, true);
            }
        }
    }
}
