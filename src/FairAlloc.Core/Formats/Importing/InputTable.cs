using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>How one table is read.</summary>
public sealed class InputTable
{
    private readonly string _name;

    internal InputTable(OpenedTable opened)
    {
        Table table = opened.Table;
        _name = table.Name;
        Part = opened.Part;
        Path = table.Source.Path;
        Worksheet = table.Source.Worksheet;
        Encoding = table.Source.Encoding;
        Delimiter = table.Source.Delimiter;
        Layout = opened.Reading?.Layout;
        IsTransposed = table.Shape.IsTransposed;
        HeaderRows = [.. table.Shape.HeaderRows];
        FirstRow = table.Sample.FirstOrDefault()?.Number;
        IgnoredRows =
        [
            .. table.Shape.SkippedRows.Order().Distinct().Select(row => $"{row}"),
            .. table.Shape.SkippedLabels,
        ];
        ILookup<Column, ColumnUse> uses = (opened.Reading?.Uses ?? []).ToLookup(use => use.Column);
        IEnumerable<Column> shown = table
            .Columns.Prepend(Column.RowNumber)
            .Where(column =>
                uses.Contains(column)
                || (column.Index >= 0 && (column.Header.Length > 0 || table.Answers(column).Any()))
            );
        Columns = [.. shown.Select(column => new InputColumn(opened, column, uses[column].FirstOrDefault()))];
    }

    /// <summary>What it gives to the round.</summary>
    public TablePart Part { get; }

    /// <summary>The full path of its file.</summary>
    public string? Path { get; }

    /// <summary>Null unless the file is a workbook.</summary>
    public string? Worksheet { get; }

    /// <summary>Null for a workbook.</summary>
    public string? Encoding { get; }

    /// <summary>Null for a workbook.</summary>
    public string? Delimiter { get; }

    /// <summary>Null unless it holds preferences whose shape is settled.</summary>
    public TableLayout? Layout { get; }

    /// <summary>Whether its columns are read as rows. All numbers here are then those of the turned table.</summary>
    public bool IsTransposed { get; }

    /// <summary>As a spreadsheet numbers them; none if there is no header.</summary>
    public IReadOnlyList<int> HeaderRows { get; }

    /// <summary>The first row of data, or null if there is none.</summary>
    public int? FirstRow { get; }

    /// <summary>The numbers or labels of later rows that are not data.</summary>
    public IReadOnlyList<string> IgnoredRows { get; }

    /// <summary>From left to right, but for those that are wholly empty.</summary>
    public IReadOnlyList<InputColumn> Columns { get; }

    /// <summary>All but the columns, on one line.</summary>
    public override string ToString()
    {
        string?[] facts =
        [
            Layout is null ? null : $"layout {Layout}",
            Encoding,
            Delimiter is null ? null : $"separator {(Delimiter == "\t" ? "tab" : Wording.Quote(Delimiter))}",
            HeaderRows.Count == 0 ? "no header" : $"header in row {string.Join(" and ", HeaderRows)}",
            FirstRow is null ? "no data" : $"data from row {FirstRow}",
            IgnoredRows.Count == 0 ? null : $"without row {Wording.List(IgnoredRows)}",
        ];
        return $"{Part} in {_name}: {string.Join(", ", facts.OfType<string>())}";
    }
}
