using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Finds the header among a table's first rows: below titles and comments, and over the several rows that survey tools
/// write.
/// </summary>
internal static class HeaderFinder
{
    // The rows that show how full a row of this table usually is.
    private const int RowsJudged = 2 * Headers.MostRowsAbove;

    /// <summary>The numbers of the header's rows; none for an empty table.</summary>
    public static int[] Find(List<Row> rows)
    {
        if (rows.Count == 0)
        {
            return [];
        }

        (int first, int last) = Span(rows);
        return [.. rows[first..(last + 1)].Select(row => row.Number)];
    }

    /// <summary>The lines that Markdown draws under a header.</summary>
    public static IEnumerable<int> RulesUnder(List<Row> rows, int[] header) =>
        rows.SkipWhile(row => header.Length > 0 && row.Number <= header[^1])
            .TakeWhile(IsRule)
            .Select(row => row.Number);

    /// <summary>
    /// "#TYPE" from Windows PowerShell, a remark, or a label such as "Exported:". A lone # heads a column of row
    /// numbers.
    /// </summary>
    public static bool IsComment(Row row)
    {
        if (row[0] is ['#', var second, ..])
        {
            return Headers.Known(row.Cells[1..]) == 0 && (row.Filled < 3 || second == ' ');
        }

        return row[0].EndsWith(':') && row.Filled == 2 && !row[1].EndsWith(':') && Headers.Known(row.Cells) < 2;
    }

    private static (int First, int Last) Span(List<Row> rows)
    {
        // What FairAlloc wrote itself needs no judging, whatever the names below it.
        if (rows[0].Cells is ["Agent", "House", "Rank" or "Score", ..])
        {
            return (0, 0);
        }

        int ids = rows.FindIndex(0, Math.Min(rows.Count, Headers.MostRowsAbove), Headers.HasImportIds);
        if (ids > 0)
        {
            return (Math.Max(0, ids - 2), ids);
        }

        int at = HeaderIndex(rows);
        if (at > 0 && BelongsAbove(rows[at - 1], rows[at]))
        {
            return (at - 1, at);
        }

        if (
            at + 1 < rows.Count
            && (
                Headers.RestatesCodes(rows[at], rows[at + 1])
                || IsSubheader(rows[at], rows[at + 1])
                || TellsRepeatsApart(rows, at)
            )
        )
        {
            return (at, at + 1);
        }

        return at > 0 && Headers.RestatesCodes(rows[at - 1], rows[at]) ? (at - 1, at) : (at, at);
    }

    private static bool BelongsAbove(Row above, Row header) =>
        above.Filled > 1
        && ((IsSubheader(above, header) && Headers.Known(above.Cells) > 0) || MakesDistinct(above, header));

    /// <summary>
    /// Whether the lower row repeats its labels, and the upper one tells the repeats apart, as Mon and Tue do over AM
    /// and PM.
    /// </summary>
    private static bool MakesDistinct(Row upper, Row lower)
    {
        string[] labels = Headers.Spread(upper, lower.Cells.Length);
        List<int> filled = [.. Enumerable.Range(0, lower.Cells.Length).Where(index => lower[index].Length > 0)];
        return filled.DistinctBy(index => lower[index]).Count() < filled.Count
            && filled.DistinctBy(index => (labels[index], lower[index])).Count() == filled.Count;
    }

    /// <summary>
    /// A header that repeats itself, over a row that names nobody and whose cells are not found again below.
    /// </summary>
    private static bool TellsRepeatsApart(List<Row> rows, int at)
    {
        Row header = rows[at];
        Row next = rows[at + 1];
        List<int> repeats =
        [
            .. Enumerable
                .Range(1, Math.Max(0, Math.Min(header.Cells.Length, Headers.MostCellsJudged) - 1))
                .Where(index => header[index].Length > 0 && header[index] == header[index - 1]),
        ];
        HashSet<string> below =
        [
            .. rows.Skip(at + 2).Take(RowsJudged).SelectMany(row => row.Cells.Take(Headers.MostCellsJudged)),
        ];
        return repeats.Count > 0
            && below.Count > 0
            && (next[0].Length == 0 || next[0] == header[0])
            && repeats.TrueForAll(index =>
                next[index].Length > 0 && next[index] != next[index - 1] && !below.Contains(next[index])
            );
    }

    private static int HeaderIndex(List<Row> rows)
    {
        int count = Math.Min(rows.Count, Headers.MostRowsAbove + 1);
        int[] filled = [.. rows.Take(RowsJudged).Select(row => IsComment(row) ? 0 : row.Filled)];
        bool isWide = filled.Count(cells => cells > 1) * 2 > filled.Length || (filled.Length > 1 && filled[^1] > 1);
        int best = -1;
        int bestKnown = 0;
        int fullestAbove = 0;
        for (int at = 0; at < count; at++)
        {
            // One known word may be a person's name, so it counts only in a row that is fuller than all above it.
            int known = filled[at] > (isWide ? 1 : 0) ? Headers.Known(rows[at].Cells) : 0;
            bool isFuller = filled[at] > fullestAbove;
            bool isBetter =
                known > bestKnown ? isFuller || known > 1 : known == bestKnown && known > 0 && isFuller && isWide;
            if (isBetter && !RecursBelow(rows, at))
            {
                best = at;
                bestKnown = known;
            }

            fullestAbove = Math.Max(fullestAbove, filled[at]);
        }

        return best >= 0 ? best : ByShape(rows, filled, count, isWide);
    }

    /// <summary>
    /// With no known word to go by, the header is the first row that is about as full as those below it.
    /// </summary>
    private static int ByShape(List<Row> rows, int[] filled, int count, bool isWide)
    {
        int usual = filled.Order().ElementAt(filled.Length / 2);
        for (int at = 0; at < count; at++)
        {
            if (
                filled[at] >= Math.Max(isWide ? 2 : 1, usual - 1)
                || (filled[at] > 1 && at + 1 < rows.Count && IsSubheader(rows[at], rows[at + 1]))
            )
            {
                return at;
            }

            // The labels over groups of columns fill few cells.
            if (
                filled[at] > 1
                && at + 1 < rows.Count
                && rows[at + 1].Cells.Any(cell => !NumberStyle.IsNumber(cell))
                && MakesDistinct(rows[at], rows[at + 1])
            )
            {
                return at + 1;
            }
        }

        return 0;
    }

    /// <summary>A column in which every row says "Student" does not make its first row a header.</summary>
    private static bool RecursBelow(List<Row> rows, int at) =>
        at > 0
        && rows[at]
            .Cells.Take(Headers.MostCellsJudged)
            .Select((cell, index) => (cell, index))
            .Where(known => Headers.IsKnown(known.cell))
            .All(known =>
                rows.Take(RowsJudged)
                    .Any(row => row[known.index] == known.cell && !row.Cells.AsSpan().SequenceEqual(rows[at].Cells))
            );

    private static bool IsRule(Row row) =>
        row.Cells.Any(cell => cell.Length > 2) && row.Cells.All(cell => cell.AsSpan().IndexOfAnyExcept("-=: ") < 0);

    /// <summary>
    /// SurveyMonkey, and merged cells in a sheet, put a question over the first of its items and nothing over the
    /// others.
    /// </summary>
    private static bool IsSubheader(Row header, Row next)
    {
        if (next.Cells.Contains("Open-Ended Response"))
        {
            return true;
        }

        int first = Array.FindIndex(header.Cells, cell => cell.Length > 0);
        IEnumerable<int> rest = Enumerable.Range(first + 1, Math.Max(0, next.Cells.Length - first - 1));
        return Headers.IsBlank(next[first])
            && rest.Any(index =>
                next[index].Length > 0 && (Headers.IsBlank(header[index]) || next[index] == "Response")
            );
    }
}
