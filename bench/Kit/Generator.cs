namespace FairAlloc.Bench;

/// <summary>Writes seeded rounds as prefs.csv (long layout) and houses.csv.</summary>
public static class Generator
{
    private const int ListLength = 5;

    /// <summary>How many times as often the first house is drawn as the last.</summary>
    private const int PopularityRatio = 11;

    private const int HighestScore = 10;
    private const double SeatsPerAgent = 1.25;

    /// <summary>Writes both files into the folder. The same arguments give the same files.</summary>
    /// <param name="family">
    /// "rooms" and "courses": five ranked houses drawn by popularity, with one seat or many.
    /// "school": courses with minimum sizes. "scores": every house from 0 to 10.
    /// </param>
    public static void Write(string family, int agents, int houses, int seed, string folder)
    {
        var random = new Random(seed);
        using var preferences = new StreamWriter(Path.Combine(folder, "prefs.csv"));
        preferences.WriteLine(family == "scores" ? "Agent,House,Score" : "Agent,House,Rank");
        for (int agent = 1; agent <= agents; agent++)
        {
            IEnumerable<(int House, int Number)> list =
                family == "scores"
                    ? Enumerable.Range(0, houses).Select(house => (house, random.Next(HighestScore + 1)))
                    : Popular(random, houses)
                        .Distinct()
                        .Take(Math.Min(ListLength, houses))
                        .Select((house, position) => (house, position + 1));
            foreach ((int house, int number) in list)
                preferences.WriteLine($"a{agent},h{house + 1},{number}");
        }

        int seats = family is "courses" or "school" ? (int)Math.Ceiling(SeatsPerAgent * agents / houses) : 1;
        int minimum = family == "school" ? seats * 2 / 5 : 0;
        IEnumerable<string> rows = Enumerable.Range(1, houses).Select(house => $"h{house},{seats},{minimum}");
        File.WriteAllLines(Path.Combine(folder, "houses.csv"), ["House,Capacity,Minimum", .. rows]);
    }

    /// <summary>Endless draws of a house, whose chance falls along a hyperbola from the first to the last.</summary>
    private static IEnumerable<int> Popular(Random random, int houses)
    {
        while (true)
            yield return (int)((Math.Pow(PopularityRatio, random.NextDouble()) - 1) * houses / (PopularityRatio - 1));
    }
}
