using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices the marks of a sheet that is kept by hand: text that is struck through, and dittos.</summary>
internal static class HandMarks
{
    /// <summary>A whole row is struck if its name is.</summary>
    public static void WarnOfStruck(TableGuess guess, Reading reading)
    {
        Table table = guess.Table;
        List<Column> read = reading.Read.FindAll(column => column.Index >= 0);
        List<Column> names = reading.Columns(
            reading.Part switch
            {
                TablePart.Houses => ColumnRole.House,
                TablePart.Groups => ColumnRole.Group,
                _ => ColumnRole.Agent,
            }
        );
        var rows = new List<Row>();
        var cells = new List<string>();
        foreach (Row row in table.Sample)
        {
            List<Column> struck = read.FindAll(column =>
                row[column].Length > 0 && table.Source.IsStruck(row.Number, column.Index)
            );
            if (struck.Count > 0 && !reading.HasAgentPerColumn && names.Count > 0 && names.TrueForAll(struck.Contains))
            {
                rows.Add(row);
            }
            else
            {
                cells.AddRange(struck.Select(column => Table.Place(row, column)));
            }
        }

        if (rows.Count > 0)
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"rows that are struck through were read: {Wording.List(rows.Select(row => row.Join(names)))}. "
                    + $"To leave them out, add {guess.AdviseSkipping(rows)}; to keep them, {guess.AdviseEveryRow()}."
            );
        }

        if (cells.Count > 0)
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"cells that are struck through were read: {Wording.Join(cells, "; ")}. "
                    + $"Empty them if they no longer count; to keep them, add {guess.AdviseEveryRow()}."
            );
        }
    }

    /// <summary>-FillDown is advised only where it would fill nothing else and leave nothing out.</summary>
    public static void WarnOfDittos(TableGuess guess, Reading reading)
    {
        List<Row> rows = guess.Table.Sample;
        List<Column> names = reading.Columns(ColumnRole.Agent);
        HashSet<string> meanNothing = [.. reading.NoAnswer.Select(NameTable.Key)];

        // Dito and Idem are also people's names.
        bool IsDitto(string cell, Column column) =>
            Annotations.IsDitto(cell)
            && !meanNothing.Contains(NameTable.Key(cell))
            && !(names.Contains(column) && char.IsUpper(cell[0]) && cell.Length == "Dito".Length);
        List<Column> columns =
        [
            .. reading
                .Uses.Where(use => use.Role is not (ColumnRole.Unread or ColumnRole.Ignored))
                .Where(use => use.Role != ColumnRole.Detail || !use.Column.Mentions(Role.Remark))
                .Select(use => use.Column)
                .Take(Headers.MostCellsJudged)
                .Where(column => rows.Skip(1).Select(row => row[column]).Distinct().Any(cell => IsDitto(cell, column))),
        ];
        if (columns.Count == 0)
        {
            return;
        }

        Column first = columns[0];
        List<Row> marked = rows.FindAll(row => columns.Exists(column => IsDitto(row[column], column)));
        Row shown = marked.First(row => IsDitto(row[first], first));
        List<Column> choices = reading.Columns(ColumnRole.Choice);
        bool mayFill =
            rows.TrueForAll(row => columns.TrueForAll(column => row[column].Length > 0))
            && (
                !columns.Exists(choices.Contains)
                || marked.TrueForAll(row => choices.TrueForAll(column => IsDitto(row[column], column)))
            );
        Argument fill = guess.AdviseColumns(TableKey.FillDown, [.. guess.All(TableKey.FillDown).Union(columns)]);
        guess.Warn(
            WarningId.LayoutGuessed,
            $"{Wording.Quote(shown[first])} in {Table.Place(shown, first)} was read as it stands. "
                + (mayFill ? $"If it repeats the cell above, add {fill}." : "Write out what each such cell stands for.")
        );
    }
}
