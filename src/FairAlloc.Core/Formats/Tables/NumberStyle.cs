using System.Globalization;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Reads numbers as one table writes them, whatever the machine's culture. Only 1,234 and 1.234 can be read in two
/// ways;
/// the table's other numbers and its delimiter settle those, or they are refused.
/// </summary>
internal sealed class NumberStyle
{
    private const NumberStyles Styles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // Decimals past this one are the noise of floating point.
    private const int FinestDecimal = 9;

    // No number that fits a decimal is written longer.
    private const int LongestNumber = 80;

    private readonly char? _decimalMark;
    private readonly bool _hasDecimalCommas;

    public NumberStyle(IEnumerable<string> sample, string? delimiter)
    {
        bool comma = false;
        bool point = false;
        foreach (string cell in sample)
        {
            int at = cell.AsSpan().LastIndexOfAny(',', '.');
            if (at >= 0 && !HasTwoReadings(cell) && cell.AsSpan().Count(cell[at]) == 1 && Parse(cell, null) is not null)
            {
                comma |= cell[at] == ',';
                point |= cell[at] == '.';
            }
        }

        if (comma != point)
        {
            _decimalMark = comma ? ',' : '.';
        }
        else if (!comma && delimiter == ";")
        {
            _decimalMark = ',';
        }

        _hasDecimalCommas = comma;
    }

    /// <summary>A number with at most a sign, a decimal point and an exponent.</summary>
    public static decimal? Plain(string text) =>
        decimal.TryParse(text, Styles, CultureInfo.InvariantCulture, out decimal number)
        && (number != 0 || !Underflows(text))
            ? number
            : null;

    /// <summary>A number in any style, as good as a guess needs it; null for anything else.</summary>
    public static decimal? Loose(string cell) => Parse(cell, '.');

    /// <summary>Whether a number is the mean of others, to as many decimals as it shows, and to one at least.</summary>
    public static bool IsMean(decimal shown, List<decimal> numbers)
    {
        double halfLastPlace = Math.Pow(10, -Math.Clamp((int)shown.Scale, 1, FinestDecimal)) / 2;
        return numbers.Count > 0
            && Math.Abs((double)shown - numbers.Average(number => (double)number))
                <= halfLastPlace + Math.Pow(10, -FinestDecimal);
    }

    public static bool IsNumber(string cell) => Parse(cell, '.') is not null;

    /// <summary>Whether one mark before three last digits could be a decimal mark or part the thousands.</summary>
    public static bool HasTwoReadings(string cell) =>
        cell.AsSpan().TrimStart("+-") is [>= '1' and <= '9', .., ',' or '.', _, _, _] and { Length: <= 7 } text
        && text.ToString().Count(char.IsAsciiDigit) == text.Length - 1;

    /// <summary>
    /// A count of seats. Here 1,000 can only be a thousand, but 1.000 may also be a 1 written to three places.
    /// </summary>
    public static decimal? Count(string cell, string? delimiter)
    {
        if (!HasTwoReadings(cell))
            return Parse(cell, null);

        char mark = cell[^4];
        bool partsThousands = !cell.EndsWith("000", StringComparison.Ordinal) || mark == (delimiter == ";" ? '.' : ',');
        return partsThousands ? Plain(cell.Remove(cell.Length - 4, 1)) : null;
    }

    public decimal? Read(string cell)
    {
        if (!HasTwoReadings(cell))
            return Parse(cell, null);
        if (cell[^4] == '.' && !_hasDecimalCommas)
            return _decimalMark == ',' ? null : Plain(cell);
        return _decimalMark is null ? null : Parse(cell, _decimalMark);
    }

    private static bool Underflows(string text) =>
        text.TakeWhile(letter => letter is not ('e' or 'E')).Any(letter => letter is >= '1' and <= '9');

    private static decimal? Parse(string cell, char? decimalMark)
    {
        if (cell.Length is 0 or > LongestNumber || char.IsLetter(cell[0]))
            return null;
        if (!HasTwoReadings(cell) && Plain(cell) is { } plain)
            return plain;

        // Full-width figures, Excel's apostrophe for text, the typographic minus, and percentages.
        string text = string.Concat(
                cell.Select(letter => letter is >= '％' and <= '９' ? (char)(letter - '０' + '0') : letter)
            )
            .TrimStart('\'')
            .Replace('−', '-')
            .Replace('–', '-');
        decimal factor = text.EndsWith('%') ? 0.01m : 1;
        text = factor == 1 ? text : text[..^1].TrimEnd();
        int at = text.AsSpan().LastIndexOfAny(',', '.');
        bool isDecimal =
            at >= 0
            && text.AsSpan().Count(text[at]) == 1
            && !(HasTwoReadings(text) && text[at] != (decimalMark ?? text[at]));
        string[] groups = (isDecimal ? text[..at] : text).Split(',', '.', ' ', '\u00A0', '\u202F', '\'', '’');
        if (
            groups.Length > 1
            && (groups[0].TrimStart('-', '+').Length is 0 or > 3 || groups.Skip(1).Any(group => group.Length != 3))
        )
        {
            return null;
        }

        return Plain(string.Concat(groups) + (isDecimal ? "." + text[(at + 1)..] : "")) * factor;
    }
}
