namespace FairAlloc.Formats.Tables;

/// <summary>Makes columns of one header row, or of the several that survey tools and merged cells give.</summary>
internal static class Headers
{
    /// <summary>So many cells show what a row is, however wide the table.</summary>
    public const int MostCellsJudged = 60;

    /// <summary>How many rows of titles and comments may stand above a header.</summary>
    public const int MostRowsAbove = 15;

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

    // A longer cell is a question or a comment.
    private const int LongestChoiceHeader = 200;

    /// <summary>At least so many columns; those past the header have none.</summary>
    public static Column[] Join(List<Row> rows, int leastWidth)
    {
        List<Row> worded = rows.FindAll(row => !HasImportIds(row));
        int width = worded.Select(row => row.Cells.Length).Append(leastWidth).Max();
        if (worded.Count <= 1)
        {
            return Columns(width, index => new Column(index, worded.Count == 0 ? "" : worded[0][index]));
        }

        Row upper = worded[..^1].Aggregate((above, below) => Stack(above, below, width));
        Row lower = worded[^1];
        if (worded.Count < rows.Count || RestatesCodes(upper, lower))
        {
            return Columns(width, index => new Column(
                index,
                lower[index].Length > 0 ? lower[index] : upper[index],
                upper[index]
            ));
        }

        return Merge(upper, lower, width);
    }

    /// <summary>
    /// How many cells are usual headers. Numbered choices count once, and only beside another, as they also fill the
    /// cells of a grid.
    /// </summary>
    public static int Known(string[] cells)
    {
        string[] judged = cells.Length > MostCellsJudged ? cells[..MostCellsJudged] : cells;
        int known = judged.Count(IsKnown);
        return
            known == 1 && judged.Any(cell => cell.Length < LongestChoiceHeader && Ordinals.OfChoice(cell) is not null)
            ? 2
            : known;
    }

    /// <summary>Whether the text is a header that only a table of a round would have.</summary>
    public static bool IsKnown(string cell) => (Vocabulary.RoleOf(Vocabulary.Words(cell)) & Telling) != 0;

    /// <summary>The third header row of Qualtrics.</summary>
    public static bool HasImportIds(Row row) =>
        row.Cells.Count(cell => cell is ['{', ..] && cell.Contains("ImportId", StringComparison.Ordinal)) * 2
        > Math.Max(2, row.Filled);

    /// <summary>Qualtrics writes codes such as StartDate and Q1_1, and under them the same in words.</summary>
    public static bool RestatesCodes(Row codes, Row words)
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

    /// <summary>An empty cell of a second header row, or the mark that a program put in its place.</summary>
    public static bool IsBlank(string cell) =>
        cell is "" or "?" or "-" or "." or "NA" or "NaN" or "nan"
        || cell.StartsWith("Unnamed: ", StringComparison.Ordinal);

    /// <summary>
    /// Each cell of a row, or the last before it that is filled, as a label stands for all the columns up to the next.
    /// </summary>
    public static string[] Spread(Row row, int width)
    {
        string[] cells = new string[width];
        string label = "";
        for (int index = 0; index < width; index++)
        {
            label = IsBlank(row[index]) ? label : row[index];
            cells[index] = label;
        }

        return cells;
    }

    private static Row Stack(Row above, Row below, int width)
    {
        string[] labels = Spread(above, width);
        string Both(int index) => below[index].Length == 0 ? above[index] : $"{labels[index]} {below[index]}".Trim();
        return new Row(below.Number, [.. Enumerable.Range(0, width).Select(Both)]);
    }

    private static bool IsSameHeader(string code, string text)
    {
        string[] words = Vocabulary.Words(code);
        return (Vocabulary.RoleOf(words) & (Role.Bookkeeping | Role.Person)) != 0
            && string.Concat(words) == string.Concat(Vocabulary.Words(text));
    }

    private static bool IsCodedQuestion(string code, string text) =>
        code.Contains('_')
        && Vocabulary.Words(code) is ["q" or "qid", [>= '0' and <= '9', ..], ..]
        && text.Contains(" - ", StringComparison.Ordinal)
        && Vocabulary.Mentions(Vocabulary.Words(text), Role.Rank | Role.Score | Role.Choice | Role.Ordering);

    private static Column[] Merge(Row header, Row items, int width)
    {
        string[] questions = Spread(header, width);
        return Columns(width, index =>
        {
            string item = items[index];
            if (IsBlank(item) || item is "Response" or "Open-Ended Response")
            {
                return new Column(index, header[index]);
            }

            // "Contact details" over "Name" is best known as Name.
            bool standsAlone =
                questions[index].Length == 0
                || item == header[index]
                || (Vocabulary.RoleOf(Vocabulary.Words(item)) & Role.Person) != 0;
            return standsAlone
                ? new Column(index, item, header[index])
                : new Column(index, questions[index], item, item);
        });
    }

    private static Column[] Columns(int width, Func<int, Column> column) =>
        [.. Enumerable.Range(0, width).Select(column)];
}
