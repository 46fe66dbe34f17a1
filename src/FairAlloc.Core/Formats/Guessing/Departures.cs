using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices a column or a note that marks some people as no longer taking part.</summary>
internal static class Departures
{
    // More different marks than this, such as dates, are advised as one wildcard.
    private const int MostMarks = 3;

    /// <summary>They are still read, since only the office knows what its marks mean.</summary>
    public static void Warn(TableGuess guess, Reading reading)
    {
        WarnOfColumns(guess, reading);
        WarnOfNames(guess, reading.Columns(ColumnRole.Agent));
    }

    /// <summary>A note beside a name, as in "Ana (left)", or a heading such as "Withdrawn" over some rows.</summary>
    private static void WarnOfNames(TableGuess guess, List<Column> names)
    {
        var rows = new List<Row>();
        bool isUnderHeading = false;
        foreach (Row row in guess.Table.Sample)
        {
            if (row.Filled == 1 && Annotations.SaysGone(row.Person(names)))
            {
                isUnderHeading = true;
            }
            else if (row.Filled == 1 && StrayRows.IsText(row.Person(names)))
            {
                isUnderHeading = false;
            }

            if (isUnderHeading || names.Exists(column => Annotations.NotesGone(row[column])))
            {
                rows.Add(row);
            }
        }

        if (rows.Count > 0)
        {
            guess.Warn(
                WarningId.AgentNameDoubtful,
                $"a note suggests that some people have left: {Wording.List(rows.Select(row => row.Person(names)))}. "
                    + $"To leave those rows out, add {guess.AdviseSkipping(rows)}; "
                    + $"to keep them, {guess.AdviseEveryRow()}."
            );
        }
    }

    private static void WarnOfColumns(TableGuess guess, Reading reading)
    {
        Table table = guess.Table;
        List<Column> names = reading.Columns(ColumnRole.Agent);
        foreach (Column column in reading.Spare.Except(guess.StatedDetails).Take(Headers.MostCellsJudged))
        {
            HashSet<string> marks = Marks(table, column);
            List<Row> rows = table.Sample.FindAll(row => marks.Contains(row[column]));
            if (rows.Count == 0 || rows.Count == table.Sample.Count)
            {
                continue;
            }

            Argument keep =
                guess.Part == TablePart.Preferences ? guess.AdviseDetails(column) : guess.AdviseIgnoring(column);
            guess.Warn(
                WarningId.ColumnIgnored,
                $"the column {Wording.Quote(column.Name)} suggests that "
                    + $"{Wording.List(rows.Select(row => row.Person(names)).Distinct())} may have left. "
                    + $"To leave those rows out, add {Remedy(guess, column, marks, rows)}; to keep them, {keep}."
            );
        }
    }

    private static HashSet<string> Marks(Table table, Column column)
    {
        HashSet<string> cells = new(table.Answers(column), StringComparer.OrdinalIgnoreCase);
        if (Annotations.SaysGone(column.Header))
        {
            cells.RemoveWhere(cell => !Affirms(cell));
        }
        else if (Annotations.SaysPresent(column.Header))
        {
            cells.RemoveWhere(cell => CellText.IsYes(cell) != false && !Annotations.SaysGone(cell));
        }
        else
        {
            // Beside "Right", "Left" is a hand or a side.
            bool hasSides = cells.Contains("right");
            cells.RemoveWhere(cell => hasSides || !Annotations.SaysGone(cell));
        }

        return cells;
    }

    private static bool Affirms(string cell) =>
        CellText.IsYes(cell) == true || cell is "x" or "X" || CellKind.IsMoment(cell) || Annotations.SaysGone(cell);

    private static Argument Remedy(TableGuess guess, Column column, HashSet<string> marks, List<Row> rows)
    {
        bool isAnyMark = marks.Count > MostMarks || marks.Any(CellKind.IsMoment);
        IEnumerable<string> texts =
            isAnyMark && guess.Table.Answers(column).All(marks.Contains) ? [RowLabels.Anything] : marks;
        string[] labels = [.. texts.Select(text => guess.Table.LabelOf(column, text)).OfType<string>()];
        return labels.Length == 0 ? guess.AdviseSkipping(rows) : guess.AdviseSkipping(labels);
    }
}
