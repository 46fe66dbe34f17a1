using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>What the tables of houses and of groups share: a column of names, and columns that count seats.</summary>
internal sealed class CapacityColumns
{
    private readonly Table _table;
    private readonly ImportContext _context;

    /// <param name="thing">What the rows are about.</param>
    public CapacityColumns(Table table, Role thing, ImportContext context)
    {
        (_table, _context) = (table, context);
        if (LacksHeader(table))
            table.ReadHeaderAsData();
        table.RequireRows();

        Name = NameColumn(table, thing);
        Rest = [.. table.Columns.Where(column => column != Name)];
        Minimum = Rest.Find(column => column.Mentions(Role.Minimum) && CountsAgents(column));
        if (
            Minimum is null
            && Rest.Find(column => column.Mentions(Role.Minimum) && !CountsOtherThings(column) && HoldsNumbers(column))
                is { } doubtful
        )
        {
            context.Warn(
                WarningId.ColumnIgnored,
                $"{table.Name}: the column {Wording.Quote(doubtful.Name)} was not read. "
                    + "If it holds the fewest agents that a house needs, rename it to Minimum."
            );
        }

        Rest.RemoveAll(column => column == Minimum);
        Capacity = CapacityColumn(thing);
        Rest.RemoveAll(column => column == Capacity);
    }

    public Column Name { get; }

    public Column? Capacity { get; }

    public Column? Minimum { get; }

    public List<Column> Rest { get; }

    public static bool Fits(Table table, Role thing) =>
        table.Columns.Any(column => column.Mentions(Role.Capacity))
        && (thing == Role.Group) == (table.Columns[0].Mentions(Role.Group) && !table.Columns[0].Mentions(Role.House));

    public bool HoldsNumbers(Column column) =>
        _table.Answers(column).Any() && _table.Answers(column).All(NumberStyle.IsNumber);

    /// <summary>Null for a row that names nothing, or that holds totals.</summary>
    public string? NameIn(Row row)
    {
        if (HoldsTotals(row))
        {
            _context.Warn(
                WarningId.RowsIgnored,
                $"{_table.Name}: row {row.Number} was taken for a row of totals and left out."
            );
            return null;
        }

        if (row[Name].Length == 0 && Capacity is not null && !CellText.IsNoAnswer(row[Capacity]))
        {
            _table.Report(
                ErrorId.InvalidCell,
                row,
                Name,
                "the row has a capacity but no name. Fill in the name, or delete the row."
            );
        }

        return row[Name].Length == 0 ? null : CellText.UnguardHouse(row[Name]);
    }

    /// <summary>Null if the cell is empty, or once it is reported.</summary>
    public int? Count(Row row, Column? column)
    {
        string cell = column is null ? "" : row[column];
        if (cell.Length == 0 || (column == Minimum && CellText.IsNoAnswer(cell)))
            return null;
        if (
            NumberStyle.Count(cell, _table.Source.Delimiter) is >= 0 and <= int.MaxValue and var number
            && decimal.IsInteger(number)
        )
        {
            return (int)number;
        }

        if (column == Capacity && cell.ToUpperInvariant() is "CLOSED" or "UNLIMITED" or "NO LIMIT" or "∞")
            return cell[0] is 'c' or 'C' ? 0 : Limits.Names;

        _table.Report(
            ErrorId.InvalidCell,
            row,
            column!,
            $"{Wording.Quote(cell)} is not a number of seats. "
                + "Write a whole number from 0 to 2147483647, without separators, or clear the cell."
        );
        return null;
    }

    /// <summary>Every word of the header is one that a count of people could have.</summary>
    private static bool CountsAgents(Column column) =>
        Array.TrueForAll(column.Words, word =>
            (Vocabulary.RoleOfWord(word) & (Role.Minimum | Role.Capacity | Role.Agent | Role.House | Role.Group)) != 0
            || word
                is "number"
                    or "no"
                    or "of"
                    or "at"
                    or "to"
                    or "run"
                    or "per"
                    or "required"
                    or "needed"
                    or "bound"
                    or "enrolment"
                    or "enrollment"
                    or "occupants"
                    or "members"
        );

    /// <summary>Such as a rent, an age or a floor area.</summary>
    private static bool CountsOtherThings(Column column) =>
        Array.Exists(column.Words, word =>
            word is "m" or "sqm" or "sq" or "ft" or "duration" or "weeks" or "hours" or "days"
            || (
                word is not ("number" or "no" or "nr")
                && (Vocabulary.RoleOfWord(word) & (Role.Detail | Role.Score)) != 0
            )
        );

    /// <summary>A supervisor's capacity is a quota, not the house's own. A group size is the house's.</summary>
    private static bool IsAboutGroup(Column column) =>
        Array.Exists(column.Words, word =>
            word is not ("group" or "groups") && Vocabulary.RoleOfWord(word) == Role.Group
        );

    private static bool LacksHeader(Table table) =>
        table.HeaderRow.Number > 0
        && table.Columns.Count > 1
        && NumberStyle.IsNumber(table.HeaderRow[1])
        && !table.Columns[0].Is(Role.House | Role.Group | Role.Name);

    /// <summary>The first column, unless it is plainly something else and another is headed as the names are.</summary>
    private static Column NameColumn(Table table, Role thing)
    {
        List<Column> filled = [.. table.Columns.Where(column => table.Sample.Exists(row => row[column].Length > 0))];
        Column first = filled.FirstOrDefault(table.Columns[0]);
        bool isCount =
            first.Mentions(Role.Capacity | Role.Minimum)
            && table.Answers(first).Any(NumberStyle.IsNumber)
            && !first.Mentions(Role.Name | Role.Identifier)
            && !first.Is(thing);
        bool isOther =
            isCount
            || first.Header.Length == 0
            || first.Is(Role.Bookkeeping | Role.Remark)
            || (!first.Is(thing) && first.Is(Role.Group | Role.House))
            || (
                thing == Role.House
                && !first.Is(thing)
                && table.Answers(first).Distinct().Count() < table.Answers(first).Count()
            );
        return (
            isOther
                ? filled.Find(column => column.Is(thing))
                    ?? filled.Find(column => column.Is(Role.Name))
                    ?? (isCount ? filled.ElementAtOrDefault(1) : null)
                : null
        ) ?? first;
    }

    /// <summary>The last row of a file, if it is called Total, or has no name and the sum of the capacities.</summary>
    private bool HoldsTotals(Row row) =>
        row.Number == _table.Sample[^1].Number
        && _table.Source.Path is not null
        && (
            Vocabulary.IsTotal(row[Name])
            || (
                row[Name].Length == 0
                && Capacity is not null
                && _table.Sample.Count > 2
                && (double?)NumberStyle.Plain(row[Capacity])
                    == _table.Sample.SkipLast(1).Sum(above => (double?)NumberStyle.Plain(above[Capacity]))
            )
        );

    private Column? CapacityColumn(Role thing)
    {
        if (Rest.Find(column => column.Words is ["capacity"]) is { } exact)
            return exact;

        List<Column> named = Rest.FindAll(column =>
            column.Is(Role.Capacity) && (HoldsNumbers(column) || column.Words is not ["available" or "size"])
        )
            is [_, ..] plain
            ? plain
            : Rest.FindAll(column =>
                column.Mentions(Role.Capacity | Role.Agent)
                && _table.Answers(column).Any(NumberStyle.IsNumber)
                && !CountsOtherThings(column)
                && !column.Mentions(Role.Minimum)
                && (thing == Role.Group || !IsAboutGroup(column))
            );
        if (
            named.Count > 1
            && named.FindAll(column => column.Words is not ["size" or "count" or "available"]) is [_, ..] sure
        )
        {
            named = sure;
        }

        if (named.Count > 1)
        {
            throw _table.Error(
                ErrorId.AmbiguousLayout,
                $"more than one column may hold the capacities: {Table.Names(named)}. Rename the right one to Capacity."
            );
        }

        if (named.Count == 1)
            return named[0];

        Column? only =
            Rest is [var second, ..]
            && HoldsNumbers(second)
            && !second.Mentions(Role.Detail | Role.Group | Role.Identifier)
            && (second.Header.Length == 0 || thing == Role.Group || Rest.Count(HoldsNumbers) == 1)
                ? second
                : null;
        if (only is { Header.Length: > 0 })
        {
            _context.Warn(
                WarningId.LayoutGuessed,
                $"{_table.Name}: the column {Wording.Quote(only.Name)} was read as the capacities. "
                    + "Rename it to Capacity if that is right, or remove it."
            );
        }

        return only;
    }
}
