using CsvHelper;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>Text to rows, by CsvHelper.</summary>
internal sealed class DelimitedRows : RowSource
{
    private const int SampleCharacters = 1 << 18;
    private const int SampleRows = 40;
    private const int LongestRowBytes = 1 << 25;

    private readonly TextFile _text;
    private readonly bool _statesDelimiter;

    /// <param name="isHint">The given delimiter is that of another file, so it is only one more candidate.</param>
    public DelimitedRows(TextFile text, string? given, bool isHint)
    {
        _text = text;
        string head = text.Head(SampleCharacters);
        string? stated = StatedDelimiter(head);
        _statesDelimiter = stated is not null;
        Delimiter = (isHint ? null : given) ?? stated ?? Detect(head, given);
    }

    public override string Name => _text.File.Name;

    public override string Path => _text.File.Path;

    public override string Encoding => _text.Encoding.WebName;

    public override string Delimiter { get; }

    public override long MostCells => (_text.File.Length + 1) / 2;

    protected override IEnumerable<Row> ReadRaw()
    {
        bool swallowsRows = false;
        CsvReaderOptions options = Options(Delimiter, malformed => swallowsRows |= SwallowsRows(malformed));
        using CsvReader reader =
            _text.Encoding is System.Text.UTF8Encoding
                ? CsvReader.Create(_text.File.Rewind(), options, leaveOpen: true)
                : CsvReader.Create(_text.Open(), options);
        for (int number = 1; Next(reader, number); number++, swallowsRows = false)
        {
            if (number == 1 && _statesDelimiter && !swallowsRows)
                continue;
            if (reader.FieldCount > MostColumns)
            {
                throw new FairAllocException(
                    ErrorId.TooLarge,
                    $"{Name}, row {number}: there are more than 1,000,000 columns. Split the round into smaller ones."
                );
            }

            string[] cells = reader.Current.ToArray();
            if (swallowsRows && !Array.Exists(cells, cell => cell.Length > Limits.CellCharacters))
            {
                throw new FairAllocException(
                    ErrorId.InvalidCell,
                    $"{Name}, row {number}: a quotation mark opens a cell and does not close it. Close it or remove it."
                );
            }

            yield return new Row(number, cells);
        }
    }

    private static CsvReaderOptions Options(string delimiter, Action<CsvMalformedRecord> onMalformed) =>
        new()
        {
            Separator = delimiter[0],
            DetectSeparatorHint = false,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            MaxRecordSize = LongestRowBytes,
            FieldCountMismatch = CsvFieldCountHandling.Allow,
            OnMalformedRecord = onMalformed,
        };

    /// <summary>
    /// A quote within a cell, as in 5" desk, is harmless. One that opens a cell and is not closed takes in what
    /// follows.
    /// </summary>
    private static bool SwallowsRows(CsvMalformedRecord malformed) =>
        malformed.Reason == CsvMalformedReason.UnterminatedQuote
        || malformed.RawRecord.AsSpan().ContainsAny('\n', '\r');

    private bool Next(CsvReader reader, int number)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException)
        {
            throw CellTooLarge(number);
        }
    }

    /// <summary>Excel's own first line, such as sep=;</summary>
    private static string? StatedDelimiter(string head) =>
        head.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark, ..] && IsUsable(mark)
            ? mark.ToString()
            : null;

    public static bool IsUsable(char mark) =>
        mark is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(mark);

    private static string Detect(string head, string? hint)
    {
        string[] candidates = Array.FindAll([hint ?? "\t", "\t", ";", ",", "|"], mark =>
            head.Contains(mark, StringComparison.Ordinal)
        );
        return candidates.Length > 1 ? candidates.MaxBy(mark => Fit(head, mark))! : candidates.FirstOrDefault(",");
    }

    /// <summary>
    /// The right delimiter uncovers known headers, breaks no quotes, splits the most rows, and splits them evenly.
    /// </summary>
    private static long Fit(string head, string delimiter)
    {
        int brokenQuotes = 0,
            headers = 0;
        var widths = new List<int>();
        using CsvReader reader = CsvReader.FromText(head, Options(delimiter, _ => brokenQuotes++));
        for (int row = 0; row < SampleRows && reader.Read(); row++)
        {
            string[] cells = reader.Current.ToArray();
            if (cells.Length < 2)
                continue;
            widths.Add(cells.Length);
            if (widths.Count <= Headers.MostRowsAbove)
                headers = Math.Max(headers, Math.Min(2, Headers.Known(cells)));
        }

        int evenRows = widths.Count == 0 ? 0 : widths.Max(width => widths.FindAll(other => other == width).Count);
        return (((((headers * 1000L) + widths.Count - Math.Min(brokenQuotes, 2)) * 1000) + evenRows) * 1000)
            - Math.Min(brokenQuotes, 999);
    }
}
