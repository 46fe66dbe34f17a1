using System.Globalization;
using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// What a cell's text stands for: stray characters, the marks for "no answer", and names guarded against spreadsheets.
/// </summary>
internal static class CellText
{
    /// <summary>Stands in a cell whose formula was saved without its value.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private const string FormulaStarts = "=+-@＝＋－＠";

    public static string Clean(string cell)
    {
        if (cell.Length == 0 || (cell[0] is > ' ' and <= '~' and not '=' && cell[^1] is > ' ' and <= '~'))
        {
            return cell;
        }

        int start = 0;
        int end = cell.Length;
        while (start < end && IsStray(cell[start]))
        {
            start++;
        }
        while (start < end && IsStray(cell[end - 1]))
        {
            end--;
        }

        // Some programs write ="007" so that Excel keeps the zeros.
        return cell.AsSpan(start..end) is ['=', '"', .. var inner, '"'] && !inner.Contains('"')
            ? inner.Trim().ToString()
            : cell[start..end];
    }

    public static bool IsNoAnswer(string cell) => cell.Length == 0 || CellMarks.MeansNothing(cell);

    /// <summary>Whether a person's name is an address or a number, which no two people share.</summary>
    public static bool IsIdentifier(string name) =>
        !name.Contains(' ') && name.Any(letter => letter == '@' || char.IsAsciiDigit(letter));

    /// <summary>A spreadsheet's error in any language, or an array that Export-Csv could not write.</summary>
    public static bool IsFailure(string cell) => CellMarks.IsFailure(cell);

    /// <summary>Whether a name is plainly the label of a row of totals or capacities.</summary>
    public static bool IsSummaryLabel(string name) =>
        Vocabulary.IsTotal(name) || name.ToUpperInvariant() is "CAPACITY" or "SEATS" or "COUNT";

    /// <summary>Whether a cell of a column of yes and no says yes; null if it is neither.</summary>
    public static bool? IsYes(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "1"
            or "1.0"
            or "Y"
            or "YES"
            or "T"
            or "TRUE"
            or "✓"
            or "✔"
            or "OK"
            or "J"
            or "JA"
            or "WAHR"
            or "OUI"
            or "VRAI"
            or "SI"
            or "SÍ"
            or "SÌ"
            or "SIM"
            or "TAK"
            or "ДА"
            or "OPEN" => true,
            "0"
            or "0.0"
            or "N"
            or "NO"
            or "F"
            or "FALSE"
            or "✗"
            or "✘"
            or "NEIN"
            or "FALSCH"
            or "NON"
            or "FAUX"
            or "NÃO"
            or "NEE"
            or "NEJ"
            or "NIE"
            or "НЕТ" => false,
            _ => IsClosed(cell) ? false : null,
        };

    /// <summary>Whether a cell says in a word that a house is not on offer.</summary>
    public static bool IsClosed(string cell) =>
        cell.ToUpperInvariant() is "CLOSED" or "UNAVAILABLE" or "CANCELLED" or "CANCELED" or "WITHDRAWN";

    /// <summary>The beds of a room whose type is given in a word, as in "Double, en suite"; otherwise null.</summary>
    public static int? Beds(string cell)
    {
        IEnumerable<int> sizes = Vocabulary
            .Words(cell)
            .Select(word =>
                word switch
                {
                    "single" or "einzelzimmer" => 1,
                    "double" or "twin" or "doppelzimmer" => 2,
                    "triple" => 3,
                    "quad" => 4,
                    _ => 0,
                }
            );
        return sizes.Where(size => size > 0).Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>The two whole numbers of a cell such as 4-12; null for any other cell.</summary>
    public static (int Least, int Most)? Range(string cell) =>
        cell.Split(['-', '–'], StringSplitOptions.TrimEntries) is [var lower, var upper]
        && int.TryParse(lower, NumberStyles.None, CultureInfo.InvariantCulture, out int least)
        && int.TryParse(upper, NumberStyles.None, CultureInfo.InvariantCulture, out int most)
        && least <= most
            ? (least, most)
            : null;

    /// <summary>Puts an apostrophe before a name that a spreadsheet would run as a formula.</summary>
    public static string Guard(string name) => IsFormula(name.TrimStart('\'')) ? "'" + name : name;

    /// <summary>Also guards a house such as "None", which would come back as no answer.</summary>
    public static string GuardHouse(string name) => NeedsGuardAsHouse(name) ? "'" + name : name;

    /// <summary>Undoes <see cref="Guard"/>. A name such as 't Hart keeps its apostrophe.</summary>
    public static string Unguard(string cell) =>
        cell is ['\'', ..] && IsFormula(cell.TrimStart('\'')) ? cell[1..] : cell;

    public static string UnguardHouse(string cell) => cell is ['\'', ..] && NeedsGuardAsHouse(cell) ? cell[1..] : cell;

    private static bool NeedsGuardAsHouse(string name)
    {
        string bare = name.TrimStart('\'');
        return IsFormula(bare) || CellMarks.MeansNothing(bare) || IsFailure(bare);
    }

    private static bool IsFormula(string text) => text.Length > 0 && FormulaStarts.Contains(text[0]);

    /// <summary>Spaces, zero-width characters from web pages, and the end-of-file mark of MS-DOS.</summary>
    private static bool IsStray(char letter) =>
        char.IsWhiteSpace(letter)
        || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\x1A' or '\0';
}
