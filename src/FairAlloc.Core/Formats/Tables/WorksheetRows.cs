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
    // Names are far fewer than this. Past it, the cells are figures, and are read without their format.
    private const int MostRespelt = 100_000;

    // How many filled cells a byte of a packed workbook is taken to hold at most.
    private const int MostCellsPerByte = 50;

    private readonly Dictionary<string, string> _otherSpellings = [];
    private readonly HashSet<int> _hiddenColumns = [];
    private List<MergedRange> _merged = [];
    private readonly InputFile _file;
    private readonly int _index;
    private ILookup<int, (int Index, string Text)>? _errors;
    private ILookup<int, int>? _struck;

    private WorksheetRows(InputFile file, int index, string name, bool isVisible)
    {
        _file = file;
        _index = index;
        Worksheet = name;
        IsVisible = isVisible;
    }

    public override string Name => $"{_file.Name}, sheet {Wording.Quote(Worksheet)}";

    public override string Path => _file.Path;

    public override string Worksheet { get; }

    public override long MostCells => _file.Length * MostCellsPerByte;

    public override IReadOnlyList<MergedRange> MergedCells => _merged;

    public override IReadOnlySet<int> HiddenColumns => _hiddenColumns;

    public override IReadOnlyDictionary<string, string> OtherSpellings => _otherSpellings;

    public bool IsVisible { get; }

    public static List<WorksheetRows> Of(InputFile file) => Guarded(file, () =>
        {
            RequireUnpackedSize(file);
            var sheets = new List<WorksheetRows>();
            using IExcelDataReader reader = Open(file);
            for (int index = 0; index < reader.ResultsCount; index++, reader.NextResult())
            {
                sheets.Add(new WorksheetRows(file, index, reader.Name, reader.VisibleState is null or "visible"));
            }
            return sheets;
        });

    public override bool IsStruck(int row, int index) => _struck?[row].Contains(index) == true;

    protected override IEnumerable<Row> ReadRaw()
    {
        _struck ??= IsZip(_file) ? Guarded(_file, () => StruckCells.Of(_file.Rewind(), Worksheet)) : null;
        _errors ??= IsZip(_file) ? Guarded(_file, () => FailedFormulas.Of(_file.Rewind(), Worksheet)) : null;
        using IExcelDataReader reader = Guarded(_file, () => Open(_file));
        for (int index = 0; index < _index; index++)
        {
            Guarded(_file, reader.NextResult);
        }
        if ((long)reader.RowCount * reader.FieldCount > Limits.FileBytes)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"{Name} spans {reader.RowCount} rows and {reader.FieldCount} columns. Delete those outside the table."
            );
        }

        ReadMergedAndHidden(reader);
        Func<string[]?> next = () => reader.Read() ? Cells(reader) : null;
        for (int number = 1; Guarded(_file, next) is { } cells; number++)
        {
            yield return new Row(number, WithErrors(cells, _errors?[number] ?? []))
            {
                IsHidden = reader.RowHeight == 0,
            };
        }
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
        {
            return;
        }

        using var archive = new ZipArchive(file.Rewind(), ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.FileBytes)
        {
            throw InputFile.TooLarge($"{file.Name}, once unpacked,");
        }
    }

    private void ReadMergedAndHidden(IExcelDataReader reader)
    {
        _hiddenColumns.UnionWith(
            Enumerable.Range(0, reader.FieldCount).Where(index => reader.GetColumnWidth(index) == 0)
        );
        _merged =
        [
            .. (reader.MergeCells ?? [])
                .Where(range =>
                    range.FromColumn >= 0 && range.FromColumn <= Math.Min(range.ToColumn, reader.FieldCount - 1)
                )
                .Select(range => new MergedRange(
                    range.FromRow + 1,
                    range.ToRow + 1,
                    range.FromColumn,
                    Math.Min(range.ToColumn, reader.FieldCount - 1)
                )),
        ];
    }

    private string[] Cells(IExcelDataReader reader)
    {
        int extent = reader.FieldCount;
        while (extent > 0 && reader.IsDBNull(extent - 1))
        {
            extent--;
        }

        string[] cells = new string[extent];
        for (int index = 0; index < extent; index++)
        {
            cells[index] = Text(reader, index);
        }
        return cells;
    }

    private string Text(IExcelDataReader reader, int index)
    {
        object? value = reader.GetValue(index);
        string? format = value is null or string ? null : reader.GetNumberFormatString(index);
        string plain = CellFormat.Plain(value, format);
        if (format is null or "General")
        {
            return plain;
        }

        string name = CellFormat.Better(value, format) ?? plain;
        string other = name == plain ? CellFormat.Shown(value, format) ?? plain : plain;
        if (name != other && _otherSpellings.Count < MostRespelt)
        {
            _otherSpellings.TryAdd(name, other);
        }

        return _otherSpellings.ContainsKey(name) ? name : plain;
    }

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
