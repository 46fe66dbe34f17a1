using System.Globalization;
using System.Text.RegularExpressions;

namespace FairAlloc.Formats.Tables;

/// <summary>What a workbook's cell shows under its number format, for the formats that names are written in.</summary>
internal static partial class CellFormat
{
    // A spreadsheet keeps a time of day as a moment of its day 0, which is before this year, or is 1 January 1904.
    private const int FirstYear = 1900;

    /// <summary>The value alone. Excel shows 15 digits, and shows 7 as 007 under the format 000.</summary>
    public static string Plain(object? value, string? format) =>
        value switch
        {
            double number when !double.IsInteger(number) => number.ToString("G15", CultureInfo.InvariantCulture),
            double number when format is ['0', '0', ..] && format.All(mark => mark == '0') => number.ToString(
                format,
                CultureInfo.InvariantCulture
            ),
            _ => PipedRows.Text(value),
        };

    /// <summary>A better name than the plain value, such as 1.10 or 09:00, or null. It never rounds.</summary>
    public static string? Better(object? value, string format) =>
        value switch
        {
            double number when FixedDecimals().IsMatch(format) => Padded(number, format),
            DateTime time when IsTimeOfDay(time) => Clock(time.TimeOfDay, format),
            TimeSpan time when time >= TimeSpan.Zero && time.Days == 0 => Clock(time, format),
            _ => null,
        };

    /// <summary>
    /// What the cell shows where the plain value stays its name, such as "Mon 2 Mar" or "Room 7", or null.
    /// </summary>
    public static string? Shown(object? value, string format)
    {
        if (value is DateTime date && DayAndMonth().IsMatch(Bare(format)))
        {
            return date.ToString(Bare(format).Replace('m', 'M') + " ", CultureInfo.InvariantCulture).TrimEnd();
        }

        return value is double number && TextAndFigures().IsMatch(format)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : null;
    }

    private static bool IsTimeOfDay(DateTime time) => time.Year < FirstYear || time.Date == new DateTime(1904, 1, 1);

    private static string? Padded(double number, string format)
    {
        string shown = number.ToString(format, CultureInfo.InvariantCulture);
        return NumberStyle.Plain(shown) == NumberStyle.Plain(Plain(number, null)) ? shown : null;
    }

    private static string Clock(TimeSpan time, string format)
    {
        string bare = Bare(format);
        DateTime moment = DateTime.MinValue.AddSeconds(Math.Round(time.TotalSeconds));
        bool isTwelveHour = bare.Contains("am/pm", StringComparison.Ordinal);
        string hours = new(isTwelveHour ? 'h' : 'H', bare.Contains("hh", StringComparison.Ordinal) ? 2 : 1);
        string seconds = bare.Contains("ss", StringComparison.Ordinal) || moment.Second > 0 ? ":ss" : "";
        return moment.ToString($"{hours}:mm{seconds}{(isTwelveHour ? " tt" : "")}", CultureInfo.InvariantCulture);
    }

    /// <summary>The format for positive numbers, without its language and its escapes.</summary>
    private static string Bare(string format) => Decoration().Replace(format.Split(';')[0], "").ToLowerInvariant();

    [GeneratedRegex(@"^0+\.0+$")]
    private static partial Regex FixedDecimals();

    [GeneratedRegex(@"^[dmy ,./-]+$")]
    private static partial Regex DayAndMonth();

    [GeneratedRegex("""^(?:"[^"]*"|\\.)*0+(?:"[^"]*"|\\.)*$""")]
    private static partial Regex TextAndFigures();

    [GeneratedRegex(@"\[\$[^\]]*\]|\\")]
    private static partial Regex Decoration();
}
