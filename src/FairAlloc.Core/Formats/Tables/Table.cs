using System.IO.Enumeration;
using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Rows under a header. The first rows are kept as a sample to judge the table by; a longer table is streamed.
/// </summary>
internal sealed class Table
{
    private const int SampleRows = 2000;
    private const int SampleCells = 200_000;
    private const int LeastSampleRows = 8;

    private readonly List<Row> _top = [];
    private readonly CancellationToken _cancellation;
    private int _firstData;

    public Table(RowSource source, CancellationToken cancellation)
    {
        (Source, _cancellation, Errors) = (source, cancellation, new InputErrors(source.Name));
        long cells = 0;
        foreach (Row row in source.Rows(cancellation))
        {
            if (_top.Count == SampleRows || (cells > SampleCells && _top.Count >= LeastSampleRows))
            {
                IsWhole = false;
                break;
            }

            _top.Add(row);
            cells += row.Cells.Length;
        }

        if (_top.Count == 0)
            return;

        (Column[] columns, int header, _firstData) = HeaderFinder.Find(_top);
        (Columns, HeaderRow) = (columns, _top[header]);
        Sample = _top.GetRange(_firstData, _top.Count - _firstData).FindAll(row => !RepeatsHeader(row));
    }

    public RowSource Source { get; }

    public string Name => Source.Name;

    public InputErrors Errors { get; }

    /// <summary>Whether the sample is the whole table.</summary>
    public bool IsWhole { get; } = true;

    public IReadOnlyList<Column> Columns { get; private set; } = [];

    public Row HeaderRow { get; private set; } = new(0, []);

    public List<Row> Sample { get; private set; } = [];

    /// <summary>For a table that turns out to have no header: the row that was taken for one is data.</summary>
    public void ReadHeaderAsData()
    {
        // A short first row was taken for a title.
        _firstData = _top.FindIndex(row => row == HeaderRow || (row.Filled > 1 && !HeaderFinder.IsComment(row)));
        Sample = _top.GetRange(_firstData, _top.Count - _firstData);
        Columns = [.. Enumerable.Range(0, Sample.Max(row => row.Cells.Length)).Select(index => new Column(index, ""))];
        HeaderRow = new Row(0, []);
    }

    /// <summary>
    /// Every row of data. One with cells past the header is a problem, because its cells may all have slipped.
    /// </summary>
    public IEnumerable<Row> Rows(bool reportsErrors = true)
    {
        foreach (Row row in IsWhole ? Sample : Source.Rows(_cancellation).Skip(_firstData))
        {
            if (row.Cells.Length <= Columns.Count || row.Extent <= Columns.Count)
            {
                if (!RepeatsHeader(row))
                    yield return row;
            }
            else if (reportsErrors)
            {
                Errors.Add(
                    ErrorId.InvalidCell,
                    $"row {row.Number}, column {Column.Letter(row.Extent - 1)}",
                    $"{Wording.Quote(row[row.Extent - 1])} stands past the last header. "
                        + (
                            Source.Delimiter is { } mark
                                ? $"Put quotes round any cell that holds {Wording.Quote(mark)}, or give the column a "
                                    + "header."
                                : "Give the column a header."
                        )
                );
            }
        }
    }

    /// <summary>The sample's cells in a column, but for empty ones and the marks for no answer.</summary>
    public IEnumerable<string> Answers(Column column) =>
        Sample.Select(row => row[column]).Where(cell => !CellText.IsNoAnswer(cell));

    public void Report(ErrorId id, Row row, Column column, string message) =>
        Errors.Add(id, Place(row, column), message);

    public static string Place(Row row, Column column) =>
        $"{(row.Number == 0 ? "header" : $"row {row.Number}")}, column {Wording.Quote(column.Name)}";

    public FairAllocException Error(ErrorId id, string message) => new(id, $"{Name}: {message}");

    public void RequireRows()
    {
        if (Sample.Count == 0)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{Name} {(Columns.Count == 0 ? "is empty" : "has a header but no rows")}. "
                    + "Check that it is the right one, and that it was saved with its data."
            );
        }
    }

    /// <summary>
    /// The columns that a user's name stands for: by header, by item, by wildcard, or by number from 1.
    /// </summary>
    public List<Column> Match(string name, string parameter)
    {
        string key = NameTable.Key(name);
        Func<Column, bool>[] rules =
        [
            column => NameTable.Key(column.Header) == key,
            column =>
                NameTable.Key(column.Alias ?? column.Name) == key
                || NameTable.Key(column.Item) == key
                || (key.Length > 0 && NameTable.Key(column.Question) == key),
            column =>
                FileSystemName.MatchesSimpleExpression(name, column.Header)
                || FileSystemName.MatchesSimpleExpression(name, column.Alias),
            column => NumberStyle.Plain(name) == column.Index + 1,
        ];
        return rules.Select(rule => Columns.Where(rule).ToList()).FirstOrDefault(found => found.Count > 0)
            ?? throw Error(
                ErrorId.InvalidArgument,
                $"-{parameter} names no column with "
                    + $"{Wording.Quote(name)}.{NearestName.Hint(name, [.. Columns.Select(column => column.Name)])} "
                    + $"The columns are {Names(Columns)}."
            );
    }

    /// <summary>Of columns with one header, such as the two that Microsoft Forms calls Name, the fullest.</summary>
    public Column MatchOne(string name, string parameter) =>
        Match(name, parameter).MaxBy(column => Answers(column).Count())!;

    public static string Names(IEnumerable<Column> columns) => Wording.List(columns.Select(column => column.Name));

    /// <summary>As when two exports were joined end to end.</summary>
    private bool RepeatsHeader(Row row) =>
        row.Cells[0] == HeaderRow[0] && HeaderRow.Cells.Length > 1 && row.Cells.AsSpan().SequenceEqual(HeaderRow.Cells);
}
