using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// The export of Moodle's Fair Allocation plug-in, in any language. Each option has three columns: its rating, the
/// rating in words, and whether it was allocated. Higher ratings are better, and the plug-in never allocates an option
/// that is rated 0.
/// </summary>
internal static class MoodleExport
{
    private const int ColumnsPerOption = 3;

    /// <summary>Null for any other table.</summary>
    public static Reading? Propose(PreferenceTable source)
    {
        List<Column> ratings = Ratings(source.Table);
        if (
            ratings.Count < 2
            || source.Options.Layout is not (null or TableLayout.Scores)
            || source.Options.Scale.Count > 0
        )
        {
            return null;
        }

        List<Column> read = [.. ratings.Intersect(source.Chosen ?? source.Guess.Columns)];
        if (read.Count == 0)
        {
            return null;
        }

        SkipGroupRow(source, ratings);
        IEnumerable<ColumnUse> scores = read.Select(column => new ColumnUse(
            column,
            ColumnRole.Score,
            "Moodle's rating of this option; 0 denies it."
        )
        {
            House = column.Header,
        });
        IEnumerable<Column> beside = ratings
            .SelectMany(column => source.Table.Columns.Skip(column.Index + 1).Take(ColumnsPerOption - 1))
            .Intersect(source.Guess.Columns);
        return source
            .Propose(TableLayout.Scores, scores)
            .With(beside, ColumnRole.Unread, "Moodle adds it beside a rating.") with
        {
            Zero = ZeroMeaning.NoAnswer,
        };
    }

    private static List<Column> Ratings(Table table)
    {
        string? Suffix(Column rating, int offset)
        {
            string header = table.Columns[rating.Index + offset].Header;
            return header.StartsWith(rating.Header + " - ", StringComparison.Ordinal)
                ? header[rating.Header.Length..]
                : null;
        }

        List<Column> ratings =
        [
            .. table
                .Columns.SkipLast(ColumnsPerOption - 1)
                .Where(column => Suffix(column, 1) is not null && Suffix(column, 2) is not null),
        ];
        bool areAlike = ratings.DistinctBy(column => (Suffix(column, 1), Suffix(column, 2))).Count() == 1;
        IEnumerable<string> allocated = ratings.SelectMany(column =>
            table.Sample.Where(row => !IsGroupRow(row, ratings)).Select(row => row[column.Index + 2])
        );
        return
            areAlike
            && allocated.Distinct().Count() <= 2
            && allocated.All(cell => cell.Length > 0 && !NumberStyle.IsNumber(cell))
            ? ratings
            : [];
    }

    /// <summary>
    /// The row under the header names the groups to which options are restricted, and is empty before the options.
    /// </summary>
    private static bool IsGroupRow(Row row, List<Column> ratings) =>
        row.Cells.Take(ratings[0].Index).All(cell => cell.Length == 0);

    private static void SkipGroupRow(PreferenceTable source, List<Column> ratings)
    {
        if (source.Table.Sample is [var first, _, ..] && IsGroupRow(first, ratings))
        {
            source.Guess.Skip([first]);
        }
    }
}
