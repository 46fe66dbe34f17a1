namespace FairAlloc.Formats.Tables;

/// <summary>The trimmed cells of one row, with its number as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, string[] Cells)
{
    /// <summary>Whether its workbook hides it, by hand or by a filter.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The indices of the cells that took their text from a row above.</summary>
    public IReadOnlyList<int>? Inherited { get; init; }

    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>How many cells there are up to the last that is not empty.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>A short row is read as if it ended in empty cells.</summary>
    public string this[int index] => index < Cells.Length ? Cells[index] : "";

    /// <summary>The cell, or the row's own number for <see cref="Column.RowNumber"/>.</summary>
    public string this[Column column] => column.Index < 0 ? $"Row {Number}" : this[column.Index];

    /// <summary>The cells with a space between them, as a given name and a family name make one name.</summary>
    public string Join(IReadOnlyList<Column> columns) =>
        columns.Count == 1
            ? this[columns[0]]
            : string.Join(' ', columns.Select(column => this[column]).Where(cell => cell.Length > 0));

    /// <summary>
    /// The person that the columns name, without the apostrophe that guards a name against spreadsheets.
    /// </summary>
    public string Person(IReadOnlyList<Column> columns) =>
        columns.Count == 1
            ? CellText.Unguard(this[columns[0]])
            : string.Join(' ', columns.Select(column => CellText.Unguard(this[column]))).Trim();

    /// <summary>Whether it is only the lower part of merged cells, and says nothing new in these columns.</summary>
    public bool OnlyContinues(IEnumerable<Column> columns) =>
        Inherited is not null && columns.All(column => this[column].Length == 0 || Inherited.Contains(column.Index));
}
