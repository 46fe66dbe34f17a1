using System.Text.RegularExpressions;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// What people do when they type a list by hand: they number its houses, and part them as they please.
/// </summary>
internal static partial class TypedLists
{
    /// <summary>The houses of "1. Attic 2. Loft", or null.</summary>
    public static List<string>? SplitAtNumbers(string cell)
    {
        if (cell is not ['1', '.' or ')' or ':', ..])
            return null;

        // The numbers are captured, so they alternate with the houses.
        string[] pieces = NumberBeforeHouse().Split(cell);
        bool counts =
            pieces.Length > 3
            && Enumerable.Range(1, pieces.Length / 2).All(number => pieces[(2 * number) - 1] == $"{number}");
        return counts
            ?
            [
                .. pieces
                    .Where((_, at) => at > 0 && at % 2 == 0)
                    .Select(name => name.Trim().TrimEnd(',', ';', '|', '>').Trim()),
            ]
            : null;
    }

    /// <summary>A name that seems to be several houses, since one of its pieces is a house elsewhere.</summary>
    public static string? Unsplit(List<List<string>> lists)
    {
        ILookup<string, string> uses = lists.SelectMany(list => list).ToLookup(NameTable.Key);
        bool IsHouse(string piece) => uses.Contains(NameTable.Key(piece));
        return lists
            .SelectMany(list =>
                list.Where(name =>
                    Joint().Split(name) is { Length: > 1 } pieces
                    && (pieces.All(IsHouse) || (pieces.Any(IsHouse) && uses[NameTable.Key(name)].Count() == 1))
                )
            )
            .FirstOrDefault();
    }

    /// <summary>
    /// A name such as "Attic (2)" in a list that is numbered throughout, where another list has that house with another
    /// number or none.
    /// </summary>
    public static string? WithRank(List<List<string>> lists)
    {
        static string Bare(string name) => NameTable.Key(NumberInName().Replace(name, ""));
        ILookup<string, string> spellings = lists.SelectMany(list => list).DistinctBy(NameTable.Key).ToLookup(Bare);
        return lists
            .Where(list =>
                list.Count > 1 && list.TrueForAll(NumberInName().IsMatch) && list.DistinctBy(Bare).Count() == list.Count
            )
            .SelectMany(list => list)
            .FirstOrDefault(name => spellings[Bare(name)].Count() > 1);
    }

    [GeneratedRegex(@"(?:^|[\s,;|>])([0-9]{1,3})(?:[.:]\s|\)|\.(?=\p{L}))")]
    private static partial Regex NumberBeforeHouse();

    [GeneratedRegex(@"[,;|>/&\n]| (?:and|or|then) ")]
    private static partial Regex Joint();

    [GeneratedRegex(@"^[0-9]{1,2}[.):] | ?\([0-9]{1,2}\)$")]
    private static partial Regex NumberInName();
}
