using System.Text.RegularExpressions;

namespace FairAlloc.Model;

/// <summary>The order in which people expect a list: by the alphabet, but with 9b before 10a.</summary>
internal static partial class ReadingOrder
{
    // Numbers are padded to this many digits, which is more than any class or room has.
    private const int SortedDigits = 20;

    /// <summary>Items whose texts differ only in case keep their order.</summary>
    public static IEnumerable<T> Sort<T>(IEnumerable<T> items, Func<T, string> textOf) =>
        items.OrderBy(
            item => Digits().Replace(textOf(item), number => number.Value.PadLeft(SortedDigits, '0')),
            StringComparer.InvariantCultureIgnoreCase
        );

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
