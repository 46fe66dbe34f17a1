using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Reads the names and the numbers of seats in a table of houses or of groups.</summary>
/// <param name="named">The role of the columns that name what a row is about.</param>
internal sealed class CountCells(Table table, Reading reading, ColumnRole named)
{
    private readonly Column? _limit = reading.One(ColumnRole.Capacity) ?? reading.One(ColumnRole.Quota);
    private readonly List<Column> _read = reading.Read;

    /// <summary>One column, or several whose cells are joined.</summary>
    public List<Column> NameColumns { get; } = reading.Columns(named);

    /// <summary>The rows that name something. One with a number and no name is reported.</summary>
    public IEnumerable<(Row Row, string Name)> Rows()
    {
        foreach (Row row in table.Rows().Where(row => !row.OnlyContinues(_read)))
        {
            string name = row.Join(NameColumns);
            if (name.Length > 0 && !table.ReportFailure(name, row, NameColumns[0]))
            {
                yield return (row, CellText.UnguardHouse(name));
            }
            else if (name.Length == 0 && _limit is not null && !CellText.IsNoAnswer(row[_limit]))
            {
                table.Report(
                    ErrorId.InvalidCell,
                    row,
                    NameColumns[0],
                    "the row has a capacity but no name. Fill in the name, "
                        + $"or add {Advise(TableKey.IgnoreRow, row.Number)} if it holds totals."
                );
            }
        }
    }

    /// <summary>Null if the cell is empty, or once it is reported.</summary>
    public int? Count(Row row, Column? column)
    {
        string cell = column is null ? "" : table.Source.Unpadded(row[column]);
        bool isLimit = column == _limit;
        if (cell.Length == 0 || IsAmong(reading.NoAnswer, cell) || (!isLimit && CellText.IsNoAnswer(cell)))
        {
            return null;
        }
        if (isLimit && (CellText.IsClosed(cell) || IsAmong(reading.Closed, cell)))
        {
            return 0;
        }
        if (
            NumberStyle.Count(cell, table.Source.Delimiter) is >= 0 and <= int.MaxValue and var number
            && decimal.IsInteger(number)
        )
        {
            return (int)number;
        }
        if (isLimit && cell.ToUpperInvariant() is "UNLIMITED" or "NO LIMIT" or "∞")
        {
            return Limits.Names;
        }

        if (column == reading.One(ColumnRole.Capacity) && !cell.Any(char.IsDigit) && CellText.Beds(cell) is { } beds)
        {
            return beds;
        }

        if (!table.ReportFailure(cell, row, column!))
        {
            ReportNoNumber(cell, row, column!);
        }
        return null;
    }

    private static bool IsAmong(IReadOnlyList<string> cells, string cell) =>
        cells.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private Argument Advise(TableKey key, object value) => new(Statement.Parameter(reading.Part, key), value);

    private void ReportNoNumber(string cell, Row row, Column column)
    {
        string fault = $"{Wording.Quote(cell)} is not a number of seats.";
        if (column == reading.One(ColumnRole.Capacity) && CellText.Range(cell) is not null)
        {
            string[] name = new ColumnNames(table).Of([column]);
            Argument[] both = [Advise(TableKey.CapacityColumn, name), Advise(TableKey.MinimumColumn, name)];
            string advice = $"If it gives the fewest and the most people, add {Argument.Join(both)}.";
            table.Report(ErrorId.InvalidCell, row, column, $"{fault} {advice}", both);
            return;
        }

        if (column != _limit || cell.Any(char.IsDigit))
        {
            table.Report(
                ErrorId.InvalidCell,
                row,
                column,
                $"{fault} Write a whole number from 0 to 2147483647, without separators, or clear the cell."
            );
            return;
        }

        Argument closed = Advise(TableKey.Closed, reading.Closed.Append(cell).ToArray());
        Argument blank = Advise(TableKey.Blank, reading.NoAnswer.Append(cell).ToArray());
        Argument[] remedy = CellText.IsNoAnswer(cell) ? [reading.Part == TablePart.Houses ? closed : blank] : [];
        table.Report(
            ErrorId.InvalidCell,
            row,
            column,
            $"{fault} If it means closed, add {closed}; if it stands for an empty cell, {blank}.",
            remedy
        );
    }
}
