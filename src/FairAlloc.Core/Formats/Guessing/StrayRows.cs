using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices rows among people that are nobody: an example under the header, a heading or a footer.</summary>
internal static class StrayRows
{
    // An example stands in one of so many first rows.
    private const int MostAtStart = 2;

    /// <summary>They are still read, since a person may have any name.</summary>
    public static void Warn(TableGuess guess, Reading reading)
    {
        List<Column> names = reading.Columns(ColumnRole.Agent);
        List<Row> rows = guess.Table.Sample.FindAll(row => row.Person(names).Length > 0);
        List<Column> labels = [.. names, .. reading.Spare.Where(column => column.Index == 0 || IsForNotes(column))];
        bool SaysExample(Row row) =>
            row.Person(names) is ['(' or '[' or '<', .., ')' or ']' or '>']
            || labels.Exists(column =>
                Annotations.IsExample(row[column]) && (names.Contains(column) || !row[column].Contains(' '))
            );
        List<Row> examples = rows.Skip(MostAtStart).Any(row => SaysExample(row) && !IsSamePerson(row, rows[0], names))
            ? []
            : [.. rows.Take(MostAtStart).Where(SaysExample)];
        Report(
            guess,
            names,
            rows.FindAll(row => examples.Exists(one => IsSamePerson(row, one, names))),
            "an example or a hint"
        );

        bool arePlainNames = CellKind.Mostly(rows.Where(row => row.Filled > 1).Select(row => row.Person(names)), name =>
            !IsText(name)
        );
        if (arePlainNames)
        {
            List<Row> texts = rows.FindAll(row => row.Filled == 1 && IsText(row.Person(names)));
            Report(
                guess,
                names,
                [.. texts.Except(examples).Where(row => !Annotations.SaysGone(row.Person(names)))],
                "a heading or a note"
            );
        }
    }

    /// <summary>
    /// Figures and colons are no part of a name, but for what tells namesakes apart, as in "Ana (7b)".
    /// </summary>
    public static bool IsText(string name) =>
        name.TakeWhile(letter => letter != '(').Any(letter => char.IsAsciiDigit(letter) || letter == ':')
        && !CellKind.IsAddress(name);

    private static bool IsForNotes(Column column) => column.Header.Length == 0 || column.Mentions(Role.Remark);

    private static bool IsSamePerson(Row one, Row other, List<Column> names) =>
        one.Person(names) == other.Person(names);

    private static void Report(TableGuess guess, List<Column> names, List<Row> rows, string kind)
    {
        if (rows.Count > 0)
        {
            guess.Warn(
                WarningId.AgentNameDoubtful,
                $"{Wording.List(rows.Select(row => row.Person(names)).Distinct())} was read as a person, but looks "
                    + $"like {kind}. To leave it out, add {guess.AdviseSkipping(rows)}; "
                    + $"if every row is a person, {guess.AdviseEveryRow()}."
            );
        }
    }
}
