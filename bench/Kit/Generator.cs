namespace FairAlloc.Bench;

/// <summary>Writes seeded rounds as prefs.csv (long layout) and houses.csv.</summary>
public static class Generator
{
    private const int ListLength = 5;

    /// <param name="family">"rooms" and "courses": five ranked houses drawn by popularity, with one seat or many. "school": courses with minimum sizes.
    /// "scores": every house from 0 to 10.</param>
    public static void Write(string family, int agents, int houses, int seed, string folder)
    {
        var random = new Random(seed);
        using var preferences = new StreamWriter(Path.Combine(folder, "prefs.csv"));
        preferences.WriteLine(family == "scores" ? "Agent,House,Score" : "Agent,House,Rank");
        for (int agent = 1; agent <= agents; agent++)
        {
            IEnumerable<(int House, int Number)> list =
                family == "scores"
                    ? Enumerable.Range(0, houses).Select(house => (house, random.Next(11)))
                    : Popular(random, houses)
                        .Distinct()
                        .Take(Math.Min(ListLength, houses))
                        .Select((house, position) => (house, position + 1));
            foreach ((int house, int number) in list)
                preferences.WriteLine($"a{agent},h{house + 1},{number}");
        }

        int seats = family is "courses" or "school" ? (int)Math.Ceiling(1.25 * agents / houses) : 1;
        int minimum = family == "school" ? seats * 2 / 5 : 0;
        IEnumerable<string> rows = Enumerable.Range(1, houses).Select(house => $"h{house},{seats},{minimum}");
        File.WriteAllLines(Path.Combine(folder, "houses.csv"), ["House,Capacity,Minimum", .. rows]);
    }

    /// <summary>The first house is drawn eleven times as often as the last, along a hyperbola.</summary>
    private static IEnumerable<int> Popular(Random random, int houses)
    {
        while (true)
            yield return (int)((Math.Pow(11, random.NextDouble()) - 1) * houses / 10);
    }
}
