using System.Text;
using System.Text.RegularExpressions;
using FairAlloc.Model;

namespace FairAlloc.Formats.Workbooks;

/// <summary>Makes users' text fit for the XML of a workbook.</summary>
internal static partial class SheetText
{
    /// <summary>
    /// What XML cannot hold is written as _xHHHH_, which spreadsheets read back as that character (ECMA-376,
    /// ST_Xstring).
    /// </summary>
    public static string ForCell(string text) =>
        NeedsEscape().Replace(Cut(text, Limits.CellCharacters), found => $"_x{(int)found.Value[0]:X4}_");

    /// <summary>
    /// For names and titles: a space stands for each character that a cell would escape, and for line ends.
    /// </summary>
    public static string OnOneLine(string text) =>
        NeedsEscape().Replace(text, " ").Replace('\n', ' ').Replace('\t', ' ');

    /// <summary>At most that many UTF-16 units, and never half of a character.</summary>
    public static string Cut(string text, int length)
    {
        if (text.Length <= length)
            return text;
        return text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];
    }

    /// <summary>
    /// About how many digits wide the text is. East Asian letters take two, and capitals a little over one.
    /// </summary>
    public static double Width(string text)
    {
        const double Capital = 1.3;
        const int FirstWideLetter = 0x2E80;
        double width = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            if (letter.Value >= FirstWideLetter)
                width += 2;
            else
                width += Rune.IsUpper(letter) || letter.Value is 'm' or 'w' or '@' ? Capital : 1;
        }

        return width;
    }

    // Control characters, non-characters, lone surrogates, and an underscore that would be read as an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B-\x1F\x7F-\x9F\uFFFE\uFFFF]"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
            + "|_(?=x[0-9A-Fa-f]{4})"
    )]
    private static partial Regex NeedsEscape();
}
