namespace FairAlloc.Formats.Tables;

/// <summary>
/// Finds the header among a table's first rows: below titles and comments, and over the several rows that survey tools
/// write.
/// </summary>
internal static class HeaderFinder
{
    public const int MostRowsAbove = 15;

    private const int MostCellsJudged = 60;
    private const Role Telling =
        Role.Person
        | Role.Bookkeeping
        | Role.House
        | Role.Rank
        | Role.Score
        | Role.Choice
        | Role.Capacity
        | Role.Minimum
        | Role.Group;

    /// <summary>The columns, and the indices of the header and of the first row of data.</summary>
    public static (Column[] Columns, int Header, int FirstData) Find(List<Row> rows)
    {
        // What FairAlloc wrote itself needs no judging, whatever the names below it.
        if (rows[0].Cells is ["Agent", "House", "Rank" or "Score", ..] own)
            return (Columns(own.Length, index => new Column(index, own[index])), 0, 1);
        if (rows.FindIndex(0, Math.Min(rows.Count, MostRowsAbove), HasImportIds) is > 0 and var ids)
        {
            return (
                Columns(rows[ids - 1].Cells.Length, index => new Column(
                    index,
                    rows[ids - 1][index],
                    ids > 1 ? rows[ids - 2][index] : null
                )),
                ids - 1,
                ids + 1
            );
        }

        int at = HeaderIndex(rows);
        if (
            at > 0
            && IsSubheader(rows[at - 1], rows[at])
            && KnownHeaders(rows[at - 1].Cells) > 0
            && rows[at - 1].Filled > 1
        )
        {
            at--;
        }

        Row header = rows[at],
            next = at + 1 < rows.Count ? rows[at + 1] : new Row(0, []);
        int width = Math.Max(header.Cells.Length, next.Cells.Length),
            data = at + 1;
        Column[] columns;
        if (RestatesCodes(header, next))
        {
            (columns, data) = (
                Columns(width, index => new Column(
                    index,
                    next[index].Length > 0 ? next[index] : header[index],
                    header[index]
                )),
                at + 2
            );
        }
        else if (IsSubheader(header, next))
        {
            (columns, data) = (Merge(header, next, width), at + 2);
        }
        else if (at > 0 && RestatesCodes(rows[at - 1], header))
        {
            columns = Columns(header.Cells.Length, index => new Column(index, header[index], rows[at - 1][index]));
        }
        else
        {
            columns = Columns(header.Cells.Length, index => new Column(index, header[index]));
        }

        while (data < rows.Count && IsDecoration(rows[data]))
            data++;
        return (columns, at, data);
    }

    /// <summary>
    /// How many cells are usual headers. Numbered choices count once, and only beside another, as they also fill the
    /// cells of a grid.
    /// </summary>
    public static int KnownHeaders(string[] cells)
    {
        string[] judged = cells.Length > MostCellsJudged ? cells[..MostCellsJudged] : cells;
        int known = judged.Count(cell => (Vocabulary.RoleOf(Vocabulary.Words(cell)) & Telling) != 0);
        return known == 1 && judged.Any(cell => cell.Length < 200 && Ordinals.OfChoice(cell) is not null) ? 2 : known;
    }

    private static int HeaderIndex(List<Row> rows)
    {
        int count = Math.Min(rows.Count, MostRowsAbove + 1);
        int[] filled = [.. rows.Take(2 * MostRowsAbove).Select(row => IsComment(row) ? 0 : row.Filled)];
        bool isWide = filled.Count(cells => cells > 1) * 2 > filled.Length || (filled.Length > 1 && filled[^1] > 1);
        int best = -1,
            bestKnown = 0,
            fullestAbove = 0;
        for (int at = 0; at < count; at++)
        {
            // One known word may be a person's name, so it counts only in a row that is fuller than all above it.
            int known = filled[at] > (isWide ? 1 : 0) ? KnownHeaders(rows[at].Cells) : 0;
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
        }

        return 0;
    }

    /// <summary>A column in which every row says "Student" does not make its first row a header.</summary>
    private static bool RecursBelow(List<Row> rows, int at) =>
        at > 0
        && rows[at]
            .Cells.Take(MostCellsJudged)
            .Select((cell, index) => (cell, index))
            .Where(known => (Vocabulary.RoleOf(Vocabulary.Words(known.cell)) & Telling) != 0)
            .All(known =>
                rows.Take(2 * MostRowsAbove)
                    .Any(row => row[known.index] == known.cell && !row.Cells.AsSpan().SequenceEqual(rows[at].Cells))
            );

    /// <summary>
    /// "#TYPE" from Windows PowerShell, a remark, or a label such as "Exported:". A lone # heads a column of row
    /// numbers.
    /// </summary>
    public static bool IsComment(Row row)
    {
        if (row[0] is ['#', var second, ..])
            return KnownHeaders(row.Cells[1..]) == 0 && (row.Filled < 3 || second == ' ');
        return row[0].EndsWith(':') && row.Filled == 2 && !row[1].EndsWith(':') && KnownHeaders(row.Cells) < 2;
    }

    /// <summary>The third header row of Qualtrics.</summary>
    private static bool HasImportIds(Row row) =>
        row.Cells.Count(cell => cell is ['{', ..] && cell.Contains("ImportId", StringComparison.Ordinal)) * 2
        > Math.Max(2, row.Filled);

    /// <summary>The line that Markdown draws under a header.</summary>
    private static bool IsDecoration(Row row) =>
        row.Cells.Any(cell => cell.Length > 2) && row.Cells.All(cell => cell.AsSpan().IndexOfAnyExcept("-=: ") < 0);

    /// <summary>Qualtrics writes codes such as StartDate and Q1_1, and under them the same in words.</summary>
    private static bool RestatesCodes(Row codes, Row words)
    {
        List<int> judged = [.. Enumerable.Range(0, Math.Min(codes.Cells.Length, MostCellsJudged))];
        if (
            judged.Exists(index => NumberStyle.IsNumber(words[index]))
            || codes.Cells.AsSpan().SequenceEqual(words.Cells)
        )
        {
            return false;
        }

        return judged.Exists(index => IsSameHeader(codes[index], words[index]))
            || judged.Count(index => IsCodedQuestion(codes[index], words[index])) > 1;
    }

    private static bool IsSameHeader(string code, string text) =>
        Vocabulary.Words(code) is var words
        && (Vocabulary.RoleOf(words) & (Role.Bookkeeping | Role.Person)) != 0
        && string.Concat(words) == string.Concat(Vocabulary.Words(text));

    private static bool IsCodedQuestion(string code, string text) =>
        code.Contains('_')
        && Vocabulary.Words(code) is ["q" or "qid", [>= '0' and <= '9', ..], ..]
        && text.Contains(" - ", StringComparison.Ordinal)
        && Vocabulary.Mentions(Vocabulary.Words(text), Role.Rank | Role.Score | Role.Choice | Role.Ordering);

    /// <summary>
    /// SurveyMonkey, and merged cells in a sheet, put a question over the first of its items and nothing over the
    /// others.
    /// </summary>
    private static bool IsSubheader(Row header, Row next)
    {
        if (next.Cells.Contains("Open-Ended Response"))
            return true;

        int first = Array.FindIndex(header.Cells, cell => cell.Length > 0);
        return next[first].Length == 0
            && Enumerable
                .Range(first + 1, Math.Max(0, next.Cells.Length - first - 1))
                .Any(index => next[index].Length > 0 && (header[index].Length == 0 || next[index] == "Response"));
    }

    private static Column[] Merge(Row header, Row items, int width)
    {
        string question = "";
        return Columns(width, index =>
        {
            question = header[index].Length > 0 ? header[index] : question;
            if (items[index] is "" or "Response" or "Open-Ended Response")
                return new Column(index, header[index]);

            // "Contact details" over "Name" is best known as Name.
            bool standsAlone =
                question.Length == 0 || (Vocabulary.RoleOf(Vocabulary.Words(items[index])) & Role.Person) != 0;
            return standsAlone
                ? new Column(index, items[index], header[index])
                : new Column(index, question, items[index], items[index]);
        });
    }

    private static Column[] Columns(int width, Func<int, Column> column) =>
        [.. Enumerable.Range(0, width).Select(column)];
}
