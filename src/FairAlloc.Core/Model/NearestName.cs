using System.Globalization;

namespace FairAlloc.Model;

/// <summary>Finds the name that a user probably meant, by edit distance.</summary>
internal static class NearestName
{
    // These two keep an error message quick, however long and many the names are.
    private const int LongestCompared = 64;
    private const int MostCompared = 200_000;

    // Costs are doubled, so that holding the other name falls between one edit and two.
    private const int CostOfEdit = 2;
    private const int CostOfHolding = 3;

    /// <summary>A shorter name is part of too many others by chance.</summary>
    private const int ShortestHeld = 3;

    /// <summary>A sentence that suggests the nearest name, after a space; empty if there are no names.</summary>
    public static string Hint(string name, IReadOnlyList<string> names) =>
        Find(name, names) is { } nearest ? $" The nearest name is {Wording.Quote(nearest)}." : "";

    /// <summary>The nearest name, however far it is. Null if there are no names.</summary>
    public static string? Find(string name, IReadOnlyList<string> names)
    {
        // A spreadsheet turns 007 into 7, and 1.0 into 1.
        if (AsNumber(name) is { } number && names.FirstOrDefault(other => AsNumber(other) == number) is { } sameNumber)
            return sameNumber;

        string key = Shorten(name);
        return names.Take(MostCompared).MinBy(other => Cost(key, Shorten(other)));
    }

    private static decimal? AsNumber(string name) =>
        decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    private static string Shorten(string name) =>
        NameTable.Key(name.Length > LongestCompared ? name[..LongestCompared] : name);

    /// <summary>A name that holds the other, as "Café Room" holds "Café", counts as under two slips away.</summary>
    private static int Cost(string name, string other)
    {
        bool holds =
            Math.Min(name.Length, other.Length) >= ShortestHeld
            && (other.Contains(name, StringComparison.Ordinal) || name.Contains(other, StringComparison.Ordinal));
        return Math.Min(CostOfEdit * Distance(name, other), holds ? CostOfHolding : int.MaxValue);
    }

    /// <summary>The Levenshtein distance, keeping one row of its table.</summary>
    private static int Distance(string left, string right)
    {
        Span<int> row = stackalloc int[right.Length + 1];
        for (int j = 0; j <= right.Length; j++)
            row[j] = j;
        for (int i = 0; i < left.Length; i++)
        {
            int diagonal = row[0];
            row[0]++;
            for (int j = 0; j < right.Length; j++)
            {
                int bySubstitution = diagonal + (left[i] == right[j] ? 0 : 1);
                int byGap = Math.Min(row[j], row[j + 1]) + 1;
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(bySubstitution, byGap);
            }
        }

        return row[right.Length];
    }
}
