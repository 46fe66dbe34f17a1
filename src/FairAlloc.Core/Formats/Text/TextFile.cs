using System.Text;
using System.Text.Unicode;
using FairAlloc.Model;

namespace FairAlloc.Formats.Text;

/// <summary>
/// Bytes to text. A byte-order mark settles the encoding, and so do bytes that are plainly UTF-8. Then comes the user's
/// choice, and last a guess.
/// </summary>
internal sealed class TextFile
{
    private const int BlockBytes = 1 << 16;

    // Enough for a header and some rows, where UTF-16 and binary files show their zero bytes.
    private const int BytesJudged = 4096;

    private readonly int _markLength;

    /// <param name="isHint">
    /// The given encoding is that of another file, so it applies only if this one is not Unicode.
    /// </param>
    public TextFile(InputFile file, Encoding? given, bool isHint, List<Warning> warnings)
    {
        File = file;
        ReadOnlySpan<byte> head = file.Head(BytesJudged);
        (Encoding? marked, _markLength) = ByteOrderMark(head);
        Encoding? stated = marked ?? (isHint ? null : given) ?? UnmarkedUtf16(head);
        if (stated is not (UnicodeEncoding or UTF32Encoding) && head.Contains((byte)0))
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{file.Name} is neither plain text nor a workbook: it holds a NUL character. "
                    + "Save it again as .csv or .xlsx."
            );
        }

        Encoding =
            marked is null && stated is not (null or UTF8Encoding) && IsPlainlyUtf8(head)
                ? Encoding.UTF8
                : Settle(stated, given, warnings);
    }

    public InputFile File { get; }

    public Encoding Encoding { get; }

    public TextReader Open() =>
        new StreamReader(
            File.Rewind(_markLength),
            Encoding,
            detectEncodingFromByteOrderMarks: false,
            BlockBytes,
            leaveOpen: true
        );

    public string Head(int length)
    {
        using TextReader reader = Open();
        char[] head = new char[Math.Min(length, File.Length)];
        return new string(head, 0, reader.ReadBlock(head));
    }

    /// <summary>
    /// Unlike <see cref="TextReader.ReadLine"/>, this refuses a line without an end before it fills the memory.
    /// </summary>
    public IEnumerable<string> Lines(int longest)
    {
        using TextReader reader = Open();
        var line = new StringBuilder();
        int previous = 0;
        for (int letter = reader.Read(); letter >= 0; letter = reader.Read())
        {
            if (letter is not ('\r' or '\n'))
            {
                line.Append((char)letter);
            }

            if (line.Length > longest)
            {
                throw new FairAllocException(
                    ErrorId.TooLarge,
                    $"{File.Name} has a line that is longer than any round needs. Check that it is the right file."
                );
            }

            if (letter == '\r' || (letter == '\n' && previous != '\r'))
            {
                yield return line.ToString();
                line.Clear();
            }

            previous = letter;
        }

        yield return line.ToString();
    }

    public ReadOnlyMemory<byte> ToUtf8()
    {
        byte[] bytes = new byte[File.Length - _markLength];
        File.Rewind(_markLength).ReadExactly(bytes);
        return Encoding is UTF8Encoding ? bytes : Encoding.Convert(Encoding, Encoding.UTF8, bytes);
    }

    private Encoding Settle(Encoding? stated, Encoding? given, List<Warning> warnings)
    {
        if (stated is not (null or UTF8Encoding))
        {
            return stated;
        }

        if (FirstInvalidUtf8Line() is not { } line)
        {
            return Encoding.UTF8;
        }

        if (given is not (null or UTF8Encoding or UnicodeEncoding or UTF32Encoding))
        {
            return given;
        }

        Encoding? guessed = stated is null ? CodePages.Guess(File, warnings) : null;
        return guessed ?? throw UnknownEncoding(line);
    }

    /// <summary>Text in a code page is next to never valid UTF-8, once it has any letter outside ASCII.</summary>
    private bool IsPlainlyUtf8(ReadOnlySpan<byte> head) =>
        !head.Contains((byte)0) && !IsAscii() && FirstInvalidUtf8Line() is null;

    private bool IsAscii()
    {
        Stream stream = File.Rewind();
        byte[] block = new byte[BlockBytes];
        for (int count = stream.Read(block); count > 0; count = stream.Read(block))
        {
            if (!Ascii.IsValid(block.AsSpan(0, count)))
            {
                return false;
            }
        }

        return true;
    }

    private static (Encoding? Encoding, int Length) ByteOrderMark(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (null, 0),
        };

    /// <summary>Separators, figures and Latin letters have a zero byte in UTF-16, always on the same side.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int even = 0;
        int odd = 0;
        for (int k = 0; k + 1 < head.Length; k += 2)
        {
            even += head[k] == 0 ? 1 : 0;
            odd += head[k + 1] == 0 ? 1 : 0;
        }

        if (Math.Max(even, odd) * 10 <= head.Length || Math.Min(even, odd) * 10 > Math.Max(even, odd))
        {
            return null;
        }
        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private long? FirstInvalidUtf8Line()
    {
        Stream stream = File.Rewind();
        byte[] bytes = new byte[BlockBytes];
        char[] text = new char[BlockBytes];
        long line = 1;
        int held = 0;
        bool isAtEnd = false;
        while (!isAtEnd)
        {
            int count = stream.Read(bytes, held, bytes.Length - held);
            isAtEnd = count == 0;
            Span<byte> block = bytes.AsSpan(0, held + count);
            var status = Utf8.ToUtf16(
                block,
                text,
                out int used,
                out _,
                replaceInvalidSequences: false,
                isFinalBlock: isAtEnd
            );
            line += block[..used].Count((byte)'\n');
            if (status == System.Buffers.OperationStatus.InvalidData)
            {
                return line;
            }
            block[used..].CopyTo(bytes);
            held = block.Length - used;
        }

        return null;
    }

    private FairAllocException UnknownEncoding(long line) =>
        new(
            ErrorId.InvalidFile,
            $"{File.Name}, line {line}: the text is not UTF-8, and its code page cannot be told. "
                + "Name it, as in -Encoding windows-1250 or -Encoding shift_jis, or save the file as 'CSV UTF-8'."
        );
}
