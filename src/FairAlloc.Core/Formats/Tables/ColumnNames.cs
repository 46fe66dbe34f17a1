using System.IO.Enumeration;
using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// The names by which a user refers to a table's columns: header, item, wildcard, or number from 1. '@3' is always the
/// third column, and '=3' always the one headed 3.
/// </summary>
internal sealed class ColumnNames(Table table)
{
    private const int LongestAdvice = 70;

    private readonly ILookup<string, Column> _byHeader = table.Columns.ToLookup(column => NameTable.Key(column.Header));

    /// <summary>
    /// The columns of each name, none for a name that matches nothing. Bare numbers are all headers, or all positions.
    /// </summary>
    public List<List<Column>> Find(IReadOnlyList<string> names)
    {
        List<string> numbers = Numbers(names);
        bool arePositions =
            numbers.TrueForAll(number => At(number) is not null)
            && numbers.Exists(number => Labelled(number).Count == 0);
        return [.. names.Select(name => arePositions && At(name) is { } column ? [column] : Find(name))];
    }

    /// <summary>
    /// The bare numbers that were taken for headers, though as positions they would name other columns.
    /// </summary>
    public List<string> Doubtful(IReadOnlyList<string> names)
    {
        List<string> numbers = Numbers(names);
        bool couldBeEither = numbers.TrueForAll(number => At(number) is not null && Labelled(number).Count > 0);
        bool areMixed =
            numbers.Exists(number => Labelled(number).Count == 0) && numbers.Exists(number => At(number) is null);
        return couldBeEither || areMixed
            ? numbers.FindAll(number => At(number) is { } column && Labelled(number).Exists(other => other != column))
            : [];
    }

    /// <summary>The columns that a header or a wildcard names. A position names none.</summary>
    public List<Column> Headed(string name) =>
        [
            .. table.Columns.Where(column =>
                column.Header.Length > 0
                && (
                    NameTable.Key(column.Header) == NameTable.Key(name)
                    || FileSystemName.MatchesSimpleExpression(name, column.Header)
                )
            ),
        ];

    /// <summary>A name that stands for this column and no other.</summary>
    public string Of(Column column)
    {
        if (column == Column.RowNumber)
        {
            return column.Header;
        }

        string header = string.Concat(column.Header.Select(letter => char.IsControl(letter) ? ' ' : letter));
        if (header.Length == 0 || _byHeader[NameTable.Key(header)].ToList() is not [var only] || only != column)
        {
            return Position(column);
        }

        return header.All(char.IsAsciiDigit) ? $"={header}" : header;
    }

    /// <summary>Names that stand for these columns, in their order.</summary>
    public string[] Of(IEnumerable<Column> columns) => [.. columns.Select(Of)];

    /// <summary>The same for advice in a message, where long headers give way to positions.</summary>
    public string[] Briefly(IEnumerable<Column> columns)
    {
        Column[] all = [.. columns];
        string[] headers = Of(all);
        return headers.Sum(header => header.Length) <= LongestAdvice
            ? headers
            : [.. all.Select(column => column == Column.RowNumber ? column.Header : Position(column))];
    }

    private static string Position(Column column) => $"@{column.Index + 1}";

    private static List<string> Numbers(IReadOnlyList<string> names) =>
        [.. names.Where(name => name.Length > 0 && name.All(char.IsAsciiDigit))];

    private List<Column> Find(string name)
    {
        if (Labelled(name) is [_, ..] labelled)
        {
            return labelled;
        }

        if (name.Equals(Column.RowNumber.Header, StringComparison.OrdinalIgnoreCase))
        {
            return [Column.RowNumber];
        }

        if (name is ['=', _, ..])
        {
            return Labelled(name[1..]);
        }

        List<Column> matches =
        [
            .. table.Columns.Where(column =>
                FileSystemName.MatchesSimpleExpression(name, column.Header)
                || FileSystemName.MatchesSimpleExpression(name, column.Alias)
            ),
        ];
        return matches.Count == 0 && At(name.TrimStart('@')) is { } placed ? [placed] : matches;
    }

    private List<Column> Labelled(string name)
    {
        string key = NameTable.Key(name);
        if (_byHeader.Contains(key))
        {
            return [.. _byHeader[key]];
        }

        return
        [
            .. table.Columns.Where(column =>
                NameTable.Key(column.Alias ?? column.Name) == key
                || NameTable.Key(column.Item) == key
                || (key.Length > 0 && NameTable.Key(column.Question) == key)
            ),
        ];
    }

    private Column? At(string number) =>
        NumberStyle.Plain(number) is { } position
        && decimal.IsInteger(position)
        && position >= 1
        && position <= table.Columns.Count
            ? table.Columns[(int)position - 1]
            : null;
}
