using FairAlloc.Model;

namespace FairAlloc.Rules;

/// <summary>Finds values of a column that differ as text but probably mean the same, such as F and Female.</summary>
internal static class Lookalikes
{
    // Words are compared in pairs, so a column with more than this many is taken for names and left alone.
    private const int MostComparedWords = 200;

    // Among shorter words, one letter often makes another word.
    private const int ShortestMisspeltWord = 5;
    private const int LongestAbbreviation = 3;

    /// <summary>Each such pair, in an order that does not depend on that of the cells.</summary>
    public static IEnumerable<(string One, string Other)> Among(IEnumerable<string> cells)
    {
        string[] values = [.. cells.Order(StringComparer.Ordinal).DistinctBy(NameTable.Key)];
        var sameOutline = values
            .GroupBy(Outline)
            .Where(alike => alike.Key.Length > 0 && alike.Count() > 1)
            .Select(alike => (alike.First(), alike.Last()));
        string[] words = Array.FindAll(values, value => value.All(char.IsLetter));
        if (words.Length > MostComparedWords)
            return sameOutline;

        var sameWord =
            from one in words
            from other in words
            where Abbreviates(one, other) || Misspells(one, other)
            select (one, other);
        return sameOutline.Concat(sameWord);
    }

    // Without spaces and marks. Those between two digits stay, since 1-11 is not 11-1.
    private static string Outline(string value)
    {
        string key = NameTable.Key(CellList.WithoutZeros(value));
        bool PartsDigits(int at) =>
            at > 0 && at + 1 < key.Length && char.IsDigit(key[at - 1]) && char.IsDigit(key[at + 1]);
        return string.Concat(
            key.Where((letter, at) => char.IsLetterOrDigit(letter) || letter == '+' || PartsDigits(at))
        );
    }

    // A longer word in capitals may be a code of its own, as BIO is beside BI.
    private static bool Abbreviates(string one, string other) =>
        one.Length <= LongestAbbreviation
        && (other.Length > LongestAbbreviation || (other.Length > one.Length + 1 && other.Any(char.IsLower)))
        && (one.Length == 1 || other.Any(char.IsLower))
        && other.StartsWith(one, StringComparison.OrdinalIgnoreCase);

    private static bool Misspells(string one, string other) =>
        one.Length >= ShortestMisspeltWord
        && other.Length == one.Length + 1
        && Enumerable
            .Range(0, other.Length)
            .Any(at => other.Remove(at, 1).Equals(one, StringComparison.OrdinalIgnoreCase));
}
