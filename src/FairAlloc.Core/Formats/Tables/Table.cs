using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>The rows of a source under a given shape. It finds nothing out by itself.</summary>
internal sealed class Table
{
    private readonly RowSample _upright;
    private readonly RowSample _rows;
    private readonly List<Row> _headerRows;
    private readonly HashSet<int> _skippedRows;
    private readonly RowLabels _skippedLabels;

    /// <summary>Applies a shape to rows that were read before.</summary>
    /// <param name="columns">Those of a table with the same header, so that the two share them.</param>
    public Table(RowSample upright, TableShape shape, IReadOnlyList<Column>? columns = null)
    {
        _upright = upright;
        _rows = shape.IsTransposed ? upright.Transposed : upright;
        _headerRows = _rows.Top.FindAll(row => shape.HeaderRows.Contains(row.Number));
        _skippedRows = [.. shape.SkippedRows];
        _skippedLabels = new RowLabels(shape.SkippedLabels, _headerRows);
        Shape = shape;
        Errors = new InputErrors(Source.Name);
        HeaderRow = _headerRows.FirstOrDefault() ?? new Row(0, []);
        Sample = [.. Data(_rows.Top)];

        // In delimited text, a cell past the header shows that the row has slipped. In a workbook it cannot have.
        bool mayBeWider = _headerRows.Count == 0 || Source.Worksheet is not null;
        Columns = columns
            ?? Headers.Join(
                _headerRows,
                mayBeWider ? Sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max() : 0
            );
    }

    /// <summary>Which rows are its header, and which its data.</summary>
    public TableShape Shape { get; }

    /// <summary>The file, sheet or pipeline that it comes from.</summary>
    public RowSource Source => _rows.Source;

    /// <summary>What messages call it.</summary>
    public string Name => Source.Name;

    /// <summary>The bad cells that were reported so far.</summary>
    public InputErrors Errors { get; }

    /// <summary>Whether the sample is the whole table.</summary>
    public bool IsWhole => _rows.IsWhole;

    /// <summary>From left to right, the empty ones too.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// The first row of the header. Its number is 0 if there is none, or if it holds the properties of piped objects.
    /// </summary>
    public Row HeaderRow { get; }

    /// <summary>The first rows of data.</summary>
    public List<Row> Sample { get; }

    /// <summary>The rows of the source as they stand, before any shape.</summary>
    public RowSample Upright => _upright;

    /// <summary>A place as messages give it, such as "row 3, column 'Attic'".</summary>
    public static string Place(Row row, Column column) =>
        $"{(row.Number == 0 ? "header" : $"row {row.Number}")}, column {Wording.Quote(column.Name)}";

    /// <summary>The first few of the columns, in quotes.</summary>
    public static string Names(IEnumerable<Column> columns) => Wording.List(columns.Select(column => column.Name));

    /// <summary>The same rows under another shape.</summary>
    public Table Reshaped(TableShape shape)
    {
        bool keepsHeader = shape.IsTransposed == Shape.IsTransposed && shape.HeaderRows.SequenceEqual(Shape.HeaderRows);
        return new Table(_upright, shape, keepsHeader ? Columns : null);
    }

    /// <summary>
    /// Every row of data. One with cells past the header is an error, because its cells may all have slipped.
    /// </summary>
    public IEnumerable<Row> Rows(bool reportsErrors = true)
    {
        foreach (Row row in IsWhole ? Sample : Data(_rows.All()))
        {
            if (row.Cells.Length <= Columns.Count || row.Extent <= Columns.Count)
            {
                yield return row;
            }
            else if (reportsErrors)
            {
                ReportTooLong(row);
            }
        }
    }

    /// <summary>The sample's cells in a column, but for empty ones and the marks for no answer.</summary>
    public IEnumerable<string> Answers(Column column) =>
        Sample.Select(row => row[column]).Where(cell => !CellText.IsNoAnswer(cell));

    /// <summary>The text by which -IgnoreRow can name a row wherever it moves, or null if no text is its own.</summary>
    public string? LabelOf(Row row)
    {
        string? label = Array.Find(row.Cells, cell => cell.Length > 0);
        bool isShared = _rows.Top.Exists(other =>
            other.Number != row.Number && other.Cells.Contains(label, StringComparer.OrdinalIgnoreCase)
        );
        return label is null || isShared || NumberStyle.IsNumber(label) || label.Any(char.IsControl) ? null : label;
    }

    /// <summary>The text by which -IgnoreRow names the rows that have a mark in a column, if it has a header.</summary>
    public string? LabelOf(Column column, string mark) =>
        _headerRows.FindLast(row => row[column.Index].Length > 0) is { } header
            ? RowLabels.Under(header[column.Index], mark)
            : null;

    /// <summary>Notes a bad cell, to be thrown with all the others.</summary>
    public void Report(ErrorId id, Row row, Column column, string message, params Argument[] remedy) =>
        Errors.Add(id, Place(row, column), message, remedy);

    /// <summary>
    /// Reports a cell that holds a spreadsheet's error in place of a value, and says whether it does.
    /// </summary>
    public bool ReportFailure(string cell, Row row, Column column)
    {
        bool hasFailed = CellText.IsFailure(cell);
        if (hasFailed)
        {
            string fault =
                cell == CellText.Uncalculated
                    ? "the cell has a formula that was never calculated. "
                        + "Open the workbook in a spreadsheet, and save it."
                    : $"{Wording.Quote(cell)} is what a program wrote when it lost the value. Put the value back.";
            Report(ErrorId.InvalidCell, row, column, fault);
        }

        return hasFailed;
    }

    /// <summary>An error about the whole table.</summary>
    public FairAllocException Error(ErrorId id, string message, params Argument[] remedy) =>
        new(id, $"{Name}: {message}") { Remedy = remedy };

    /// <summary>Throws NoData unless there is a row of data.</summary>
    public void RequireRows()
    {
        if (Sample.Count == 0)
        {
            string fault = Columns.Count == 0 ? "is empty" : "has a header but no rows";
            throw new FairAllocException(
                ErrorId.NoData,
                $"{Name} {fault}. Check that it is the right one, and that it was saved with its data."
            );
        }
    }

    private IEnumerable<Row> Data(IEnumerable<Row> rows)
    {
        int lastHeader = Shape.HeaderRows.Count > 0 ? Shape.HeaderRows[^1] : -1;
        bool fills = Source.MergedCells.Count > 0 || Shape.FilledDown.Count > 0;
        CellFiller? filler = fills ? new CellFiller(Source.MergedCells, Shape.FilledDown) : null;
        foreach (Row row in rows)
        {
            if (row.Number <= lastHeader || RepeatsHeader(row))
            {
                continue;
            }

            // A row that is left out may still hold the text of a merged cell.
            Row whole = filler?.Fill(row) ?? row;
            if (!IsSkipped(row))
            {
                yield return whole;
            }
        }
    }

    private bool IsSkipped(Row row) =>
        (row.IsHidden && Shape.SkipsHidden)
        || (_skippedRows.Count > 0 && _skippedRows.Contains(row.Number))
        || _skippedLabels.Names(row);

    /// <summary>As when two exports were joined end to end.</summary>
    private bool RepeatsHeader(Row row)
    {
        foreach (Row header in _headerRows)
        {
            if (row.Cells[0] == header[0] && header.Cells.Length > 1 && row.Cells.AsSpan().SequenceEqual(header.Cells))
            {
                return true;
            }
        }

        return false;
    }

    private void ReportTooLong(Row row)
    {
        string remedy = Source.Delimiter is { } mark
            ? $"Put quotes round any cell that holds {Wording.Quote(mark)}, or give the column a header."
            : "Give the column a header.";
        Errors.Add(
            ErrorId.InvalidCell,
            $"row {row.Number}, column {Column.Letter(row.Extent - 1)}",
            $"{Wording.Quote(row[row.Extent - 1])} stands past the last header. {remedy}"
        );
    }
}
