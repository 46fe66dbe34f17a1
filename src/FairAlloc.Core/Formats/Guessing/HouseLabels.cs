using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Matches a form's labels, such as "Chess (12 places)" or "P02 - Bees", with the house table's names.
/// </summary>
internal static class HouseLabels
{
    private static readonly string[] Marks = [" (", " [", " - ", " – ", " — ", ": "];

    /// <summary>
    /// Lets each label find the house that it begins with. The answers must confirm that: every one is such a label,
    /// and no two share a house. Otherwise "Chess (advanced)" may be a house that the table lacks.
    /// </summary>
    public static void Learn(NameTable houses, List<string> answered)
    {
        if (answered.Count < 2 || answered.Exists(name => houses.IndexOf(name) != NameTable.Missing))
        {
            return;
        }

        List<int> found = answered.ConvertAll(label => HouseOf(label, houses));
        if (found.Contains(NameTable.Missing) || found.Distinct().Count() < found.Count)
        {
            return;
        }

        foreach ((string label, int house) in answered.Zip(found))
        {
            houses.AddSpelling(label, house);
        }
    }

    /// <summary>The longest beginning that is a house.</summary>
    private static int HouseOf(string label, NameTable houses) =>
        Enumerable
            .Range(0, label.Length)
            .Where(at => Array.Exists(Marks, mark => label.AsSpan(at).StartsWith(mark, StringComparison.Ordinal)))
            .Select(at => houses.IndexOf(label[..at]))
            .LastOrDefault(house => house != NameTable.Missing, NameTable.Missing);
}
