using System.Drawing;
using FairAlloc.Model;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FairAlloc.Formats.Workbooks;

/// <summary>
/// Writes sheets as .xlsx, by SpreadCheetah. Text is always a text cell, so 007 and =1+1 stay as they are.
/// </summary>
internal sealed class WorkbookWriter
{
    // Excel's own limit.
    private const int MostColumns = 16_384;

    // Widths are in digits. Text that is wider than the widest column wraps.
    private const double WidestColumn = 60;
    private const double Padding = 2;
    private const double FilterButton = 2;

    // Heights are in points. Lines break between words, so they hold fewer letters than would fit.
    private const double LineHeight = 15;
    private const double HighestRow = 409;
    private const double WrappedLine = 0.9 * WidestColumn;

    // Columns that are wider than this together would be shrunk much to fit an upright page.
    private const double WidestUprightPage = 105;

    private readonly Spreadsheet _workbook;
    private readonly CancellationToken _cancellation;
    private readonly StyleId _headerStyle;
    private readonly StyleId _textStyle;
    private readonly StyleId _wrappedStyle;
    private readonly StyleId _numberStyle;

    private WorkbookWriter(Spreadsheet workbook, CancellationToken cancellation)
    {
        _workbook = workbook;
        _cancellation = cancellation;

        Style header = TextStyle(wraps: true);
        header.Font.Bold = true;
        header.Fill.Color = Color.Gainsboro;
        _headerStyle = workbook.AddStyle(header);
        _textStyle = workbook.AddStyle(TextStyle(wraps: false));
        _wrappedStyle = workbook.AddStyle(TextStyle(wraps: true));

        var number = new Style();
        number.Alignment.Vertical = VerticalAlignment.Top;
        number.Alignment.Horizontal = HorizontalAlignment.Right;
        number.Alignment.Indent = 1;
        _numberStyle = workbook.AddStyle(number);
    }

    /// <summary>Each sheet gets a frozen header with filters, columns that fit, and its setup for printing.</summary>
    public static void Write(Stream stream, IReadOnlyList<Sheet> sheets, CancellationToken cancellation)
    {
        if (sheets.Any(sheet => sheet.Columns.Count > MostColumns))
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"A sheet holds at most {MostColumns} columns. Name fewer with -Property, or export to .csv."
            );
        }

        // The library is asynchronous, but nothing waits on a stream in memory.
        using var draft = new MemoryStream();
        List<PrintedSheet> printed = WriteDraft(draft, sheets, cancellation).GetAwaiter().GetResult();
        PrintSetup.CopyWith(draft, stream, printed, cancellation);
    }

    private static async Task<List<PrintedSheet>> WriteDraft(
        Stream draft,
        IReadOnlyList<Sheet> sheets,
        CancellationToken cancellation
    )
    {
        var options = new SpreadCheetahOptions { CompressionLevel = SpreadCheetahCompressionLevel.Fastest };
        using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(draft, options, cancellation);
        var writer = new WorkbookWriter(workbook, cancellation);
        var names = new SheetNames();
        var printed = new List<PrintedSheet>();
        foreach (Sheet sheet in sheets)
            printed.Add(await writer.WriteSheet(sheet, names.Take(sheet.Name)));
        await workbook.FinishAsync(cancellation);
        return printed;
    }

    /// <summary>The text format keeps a cell as text when someone edits it, too.</summary>
    private static Style TextStyle(bool wraps)
    {
        var style = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        style.Alignment.Vertical = VerticalAlignment.Top;
        style.Alignment.WrapText = wraps;
        return style;
    }

    private static double NeededWidth(OutputColumn column, IReadOnlyList<int> rows)
    {
        double widest = SheetText.Width(column.Name) + FilterButton;
        foreach (int row in rows)
        {
            object? value = column.ValueOf(row);
            widest = Math.Max(widest, SheetText.Width(value as string ?? FormattableString.Invariant($"{value}")));
        }

        return widest + Padding;
    }

    /// <summary>LibreOffice does not make a row as high as its wrapped text, and would print one line of it.</summary>
    private static RowOptions? HeightFor(OutputColumn[] wrapped, int row)
    {
        double lines = 1;
        foreach (OutputColumn column in wrapped)
        {
            string[] paragraphs = (column.ValueOf(row) as string ?? "").Split('\n');
            lines = Math.Max(lines, paragraphs.Sum(text => 1 + Math.Floor(SheetText.Width(text) / WrappedLine)));
        }

        return lines > 1 ? new RowOptions { Height = Math.Min(lines * LineHeight, HighestRow) } : null;
    }

    private async Task<PrintedSheet> WriteSheet(Sheet sheet, string name)
    {
        double[] needed = [.. sheet.Columns.Select(column => NeededWidth(column, sheet.Rows))];
        double[] widths = Array.ConvertAll(needed, width => Math.Min(Math.Ceiling(width), WidestColumn));
        string lastColumn = SpreadsheetUtility.GetColumnName(widths.Length);
        int lastRow = sheet.Rows.Count + 1;
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new AutoFilterOptions(FormattableString.Invariant($"A1:{lastColumn}{lastRow}")),
        };
        for (int column = 0; column < widths.Length; column++)
            options.Column(column + 1).Width = widths[column];
        await _workbook.StartWorksheetAsync(name, options, _cancellation);

        StyledCell[] cells = [.. sheet.Columns.Select(column => ToCell(column.Name, _headerStyle))];
        await _workbook.AddRowAsync(cells, _cancellation);
        StyleId[] textStyles = Array.ConvertAll(needed, width => width > WidestColumn ? _wrappedStyle : _textStyle);
        OutputColumn[] wrapped = [.. sheet.Columns.Where((_, column) => needed[column] > WidestColumn)];
        foreach (int row in sheet.Rows)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < cells.Length; column++)
                cells[column] = ToCell(sheet.Columns[column].ValueOf(row), textStyles[column]);
            await _workbook.AddRowAsync(cells, HeightFor(wrapped, row), _cancellation);
        }

        return new PrintedSheet(name, sheet.Title, lastColumn, lastRow, IsWide: widths.Sum() > WidestUprightPage);
    }

    private StyledCell ToCell(object? value, StyleId textStyle) =>
        value switch
        {
            int number => new StyledCell(number, _numberStyle),
            decimal number => new StyledCell(number, _numberStyle),
            string { Length: > 0 } text => new StyledCell(SheetText.ForCell(text), textStyle),
            _ => new StyledCell((string?)null, textStyle),
        };
}
