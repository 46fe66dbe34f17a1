using System.Globalization;

namespace FairAlloc.Model;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int MostListed = 8;

    /// <summary>In quotes, on one line, shortened, and free of the control characters that a terminal would obey.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    public static string List(IEnumerable<string> names, int most = MostListed) =>
        Join(names.Select(Quote), ", ", most);

    public static string Join(IEnumerable<string> phrases, string separator = ", ", int most = MostListed)
    {
        List<string> all = [.. phrases];
        return string.Join(separator, all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Count(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";

    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
