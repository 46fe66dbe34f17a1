using System.Globalization;

namespace FairAlloc.Model;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int MostListed = 8;

    /// <summary>
    /// In quotes, on one line, shortened, and free of the control characters that a terminal would obey.
    /// </summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>The names in quotes, as <see cref="Join"/> joins them.</summary>
    public static string List(IEnumerable<string> names, int most = MostListed) =>
        Join(names.Select(Quote), ", ", most);

    /// <summary>The first phrases, and then "and 3 more" for the rest.</summary>
    public static string Join(IEnumerable<string> phrases, string separator = ", ", int most = MostListed)
    {
        List<string> all = [.. phrases];
        return string.Join(separator, all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>Such as "1 seat" or "2 seats".</summary>
    public static string Count(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";

    /// <summary>With a decimal point, whatever the user's culture.</summary>
    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A clause with a capital and a full stop.</summary>
    public static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";
}
