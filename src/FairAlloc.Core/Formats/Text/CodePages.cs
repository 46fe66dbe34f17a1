using System.Text;
using System.Text.RegularExpressions;
using FairAlloc.Model;

namespace FairAlloc.Formats.Text;

/// <summary>
/// The legacy code pages in which Excel saves CSV. Nothing marks them, so one is accepted only if it spells plausible
/// words.
/// </summary>
internal static partial class CodePages
{
    // A longer run is a word of another script.
    private const int MostAccentsInARow = 3;

    // Each candidate decodes this much, so it bounds the cost of a large file.
    private const int BytesJudged = 1 << 22;

    // A few odd words among many are foreign names in a western file.
    private const int WordsPerOddWord = 3;

    private const int Western = 1252;
    private const int Central = 1250;
    private const string CommonLetters = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýßœšžðþ";
    private const string Punctuation = "‘’“”„–—…´·\u00A0";
    private const string Symbols = "€£°ºª«»§•²½×©®™¿¡";

    /// <summary>Windows, then Macintosh and MS-DOS for Western Europe, then Windows for Central Europe.</summary>
    private static readonly int[] Candidates = [Western, 10000, 850, Central];

    /// <summary>
    /// An encoding by any name that PowerShell or .NET gives it, or by its code page; null if there is none.
    /// </summary>
    public static Encoding? Named(string name)
    {
        switch (name.ToUpperInvariant())
        {
            case "UTF8" or "UTF-8" or "UTF8NOBOM" or "DEFAULT":
                return new UTF8Encoding(false);
            case "UTF8BOM":
                return Encoding.UTF8;
            case "UNICODE" or "UTF16":
                return Encoding.Unicode;
            case "BIGENDIANUNICODE":
                return Encoding.BigEndianUnicode;
            case "UTF32":
                return Encoding.UTF32;
            case "BIGENDIANUTF32":
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case "ANSI":
                return Numbered(System.Globalization.CultureInfo.CurrentCulture.TextInfo.ANSICodePage);
            case "OEM":
                return Numbered(System.Globalization.CultureInfo.CurrentCulture.TextInfo.OEMCodePage);
        }

        try
        {
            return int.TryParse(name, out int page)
                ? Numbered(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding? Guess(InputFile file, List<Warning> warnings)
    {
        byte[] head = file.Head(BytesJudged).ToArray();
        foreach (int page in Candidates)
        {
            Encoding encoding = Numbered(page);
            string text = encoding.GetString(head);
            if (!IsPlausible(text, page) || (page != Western && IsMostlyAccents(text)))
                continue;
            if (page == Western)
            {
                return WesternOrCentral(file, head, warnings);
            }

            Warn(file, encoding, FirstAccentedWord(text), warnings);
            return encoding;
        }

        return null;
    }

    /// <summary>
    /// Most letters of Windows-1250 are letters in Windows-1252 too, but stand there where no western language puts
    /// them.
    /// </summary>
    private static Encoding WesternOrCentral(InputFile file, byte[] head, List<Warning> warnings)
    {
        Encoding western = Numbered(Western);
        Encoding central = Numbered(Central);
        string InCentral(string word) => central.GetString(western.GetBytes(word));
        List<string> differing =
        [
            .. Word()
                .Matches(western.GetString(head))
                .Select(word => word.Value)
                .Where(word => !Ascii.IsValid(word))
                .Distinct()
                .Where(word => InCentral(word) != word),
        ];
        List<string> odd = differing.FindAll(word => UnlikeWestern().IsMatch(word.ToLowerInvariant()));
        if (odd.Count == 0)
        {
            return western;
        }

        bool isCentral =
            odd.Count * WordsPerOddWord >= differing.Count && IsPlausible(central.GetString(head), Central);
        Warn(file, isCentral ? central : western, isCentral ? InCentral(odd[0]) : odd[0], warnings);
        return isCentral ? central : western;
    }

    private static void Warn(InputFile file, Encoding encoding, string word, List<Warning> warnings) =>
        warnings.Add(
            new Warning(
                WarningId.EncodingGuessed,
                $"{file.Name} does not state its encoding, and was read as {encoding.WebName}. "
                    + $"If {Wording.Quote(word)} is misspelt, add -Encoding."
            )
        );

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    /// <summary>Accents that no one western language combines, or that stand beside the wrong letters.</summary>
    [GeneratedRegex("[øè].*[áíýšž]|[áíýšž].*[øè]|è[aeiouk]|ø[aií]|[ìù][a-z]|ñ[^aeiouáéíóú]|iæ$|œ[^uid]|õ(?!e)|yý")]
    private static partial Regex UnlikeWestern();

    private static Encoding Numbered(int page) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);

    private static bool IsPlausible(string text, int page)
    {
        string padded = $" {text} ";
        int run = 0;
        for (int k = 1; k <= text.Length; k++)
        {
            run = char.IsAscii(padded[k]) || padded[k] == '\u00A0' ? 0 : run + 1;
            if (run > MostAccentsInARow || (run > 0 && !Fits(padded[k - 1], padded[k], padded[k + 1], page)))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Latin words have an accent here and there. Words of another script, in the wrong code page, have little else.
    /// </summary>
    private static bool IsMostlyAccents(string text)
    {
        string words = string.Concat(text.Split([',', ';', '\t', ' ', '\r', '\n']).Where(word => !Ascii.IsValid(word)));
        return words.Count(letter => !char.IsAscii(letter)) * 5 > words.Length * 2;
    }

    private static bool Fits(char before, char letter, char after, int page)
    {
        // A capital A with a tilde or circumflex before another high character is UTF-8, seen through a code page.
        if (before is 'Ã' or 'Â' or '√' or '├' or 'Ă')
            return false;
        if (page == Central ? char.IsLetter(letter) : CommonLetters.Contains(char.ToLowerInvariant(letter)))
        {
            return !(
                char.IsUpper(letter)
                && (char.IsLower(before) || (char.IsLetter(before) && char.IsAsciiLetterLower(after)))
            );
        }

        if (Symbols.Contains(letter))
            return !(char.IsLetter(before) && char.IsLetter(after));
        return Punctuation.Contains(letter) && (letter is not ('‘' or '“' or '„') || !char.IsLetter(before));
    }

    private static string FirstAccentedWord(string text)
    {
        int start = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
        int end = start + 1;
        while (start > 0 && char.IsLetter(text[start - 1]))
            start--;
        while (end < text.Length && char.IsLetter(text[end]))
            end++;
        return text[start..end];
    }
}
