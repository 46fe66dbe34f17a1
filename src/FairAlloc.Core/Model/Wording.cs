using System.Globalization;

namespace FairAlloc.Model;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class Wording
{
    /// <summary>Three lines of a console.</summary>
    public const int LongestMessage = 300;

    private const int LongestQuote = 60;
    private const int LongestList = 100;
    private const int MostListed = 8;
    private const int MostFitted = 25;

    /// <summary>
    /// In quotes, on one line, shortened, and free of the control characters that a terminal would obey.
    /// </summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>The names in quotes, as <see cref="Join"/> joins them.</summary>
    public static string List(IEnumerable<string> names, int? most = null)
    {
        IReadOnlyCollection<string> all = names as IReadOnlyCollection<string> ?? [.. names];
        return Shorten(all.Select(Quote), all.Count, ", ", most);
    }

    /// <summary>The first phrases, and then "and 3 more" for the rest.</summary>
    /// <param name="most">How many to show. By default, a few that fit on one line.</param>
    public static string Join(IEnumerable<string> phrases, string separator = ", ", int? most = null)
    {
        IReadOnlyCollection<string> all = phrases as IReadOnlyCollection<string> ?? [.. phrases];
        return Shorten(all, all.Count, separator, most);
    }

    /// <summary>The message with lists as long as <see cref="LongestMessage"/> allows.</summary>
    /// <param name="withMost">Words the message, given how many items each of its lists may show.</param>
    public static string Fit(Func<int, string> withMost)
    {
        for (int most = MostFitted; most > 1; most--)
        {
            if (withMost(most) is { Length: <= LongestMessage } message)
            {
                return message;
            }
        }
        return withMost(1);
    }

    /// <summary>Such as "1 seat" or "2 seats".</summary>
    public static string Count(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";

    /// <summary>Such as "1 person" or "2 people".</summary>
    public static string People(int count) => count == 1 ? "1 person" : $"{count} people";

    /// <summary>With a decimal point, whatever the user's culture.</summary>
    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A clause with a capital and a full stop.</summary>
    public static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    private static string Shorten(IEnumerable<string> phrases, int count, string separator, int? most)
    {
        List<string> shown = [.. phrases.Take(most ?? MostListed)];
        while (most is null && shown.Count > 1 && string.Join(separator, shown).Length > LongestList)
        {
            shown.RemoveAt(shown.Count - 1);
        }
        return string.Join(separator, shown) + (count > shown.Count ? $" and {count - shown.Count} more" : "");
    }
}
