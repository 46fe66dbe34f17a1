using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>One sheet of a workbook as rows, by ExcelDataReader.</summary>
internal sealed class WorksheetRows : RowSource
{
    private readonly InputFile _file;
    private readonly int _index;
    private ILookup<int, (int Index, string Text)>? _errors;

    private WorksheetRows(InputFile file, int index, string name, bool isVisible) =>
        (_file, _index, Worksheet, IsVisible) = (file, index, name, isVisible);

    public override string Name => $"{_file.Name}, sheet {Wording.Quote(Worksheet)}";

    public override string Path => _file.Path;

    public override string Worksheet { get; }

    public override long MostCells => _file.Length * 50;

    public bool IsVisible { get; }

    public static List<WorksheetRows> Of(InputFile file) => Guarded(file, () =>
        {
            RequireUnpackedSize(file);
            var sheets = new List<WorksheetRows>();
            using IExcelDataReader reader = Open(file);
            for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
                sheets.Add(new WorksheetRows(file, index, reader.Name, reader.VisibleState is null or "visible"));
            return sheets;
        });

    protected override IEnumerable<Row> ReadRaw()
    {
        _errors ??= IsZip(_file) ? Guarded(_file, () => FormulaErrors.Of(_file.Rewind(), Worksheet)) : null;
        using IExcelDataReader reader = Guarded(_file, () => Open(_file));
        for (int index = 0; index < _index; index++)
            Guarded(_file, reader.NextResult);
        if ((long)reader.RowCount * reader.FieldCount > Limits.FileBytes)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"{Name} spans {reader.RowCount} rows and {reader.FieldCount} columns. Delete those outside the table."
            );
        }

        Func<string[]?> next = () => reader.Read() ? Cells(reader) : null;
        for (int number = 1; Guarded(_file, next) is { } cells; number++)
            yield return new Row(number, WithErrors(cells, _errors?[number] ?? []));
    }

    private static string[] WithErrors(string[] cells, IEnumerable<(int Index, string Text)> errors)
    {
        foreach ((int index, string text) in errors)
        {
            cells = index < cells.Length ? cells : [.. cells, .. Enumerable.Repeat("", index + 1 - cells.Length)];
            cells[index] = text;
        }

        return cells;
    }

    private static bool IsZip(InputFile file) => file.Head(1) is [(byte)'P'];

    private static IExcelDataReader Open(InputFile file)
    {
        System.Text.Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(file.Rewind(), new ExcelReaderConfiguration { LeaveOpen = true });
    }

    /// <summary>The stated sizes can be trusted, because no entry is ever unpacked past its own.</summary>
    private static void RequireUnpackedSize(InputFile file)
    {
        if (!IsZip(file))
            return;

        using var archive = new ZipArchive(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.FileBytes)
            throw InputFile.TooLarge($"{file.Name}, once unpacked,");
    }

    private static string[] Cells(IExcelDataReader reader)
    {
        int extent = reader.FieldCount;
        while (extent > 0 && reader.IsDBNull(extent - 1))
            extent--;

        string[] cells = new string[extent];
        for (int index = 0; index < extent; index++)
            cells[index] = Text(reader, index);
        return cells;
    }

    private static string Text(IExcelDataReader reader, int index) =>
        reader.GetValue(index) switch
        {
            // Excel shows 15 digits, and shows 7 as 007 under the format 000.
            double number
                when double.IsInteger(number)
                    && reader.GetNumberFormatString(index) is ['0', '0', ..] zeros
                    && zeros.All(mark => mark == '0') => number.ToString(zeros, CultureInfo.InvariantCulture),
            double number when !double.IsInteger(number) => number.ToString("G15", CultureInfo.InvariantCulture),
            var value => PipedRows.Text(value),
        };

    /// <summary>A damaged workbook surfaces as almost any exception from the ZIP, XML and binary parsers.</summary>
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (FairAllocException or OutOfMemoryException))
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{file.Name} could not be read as an Excel workbook. "
                    + $"Save it again as .xlsx or .csv, without a password. {error.Message}",
                error
            );
        }
    }
}
