namespace FairAlloc.Bench.Rounds;

/// <summary>Writes seeded rounds of the families in docs/performance.md. Equal arguments give equal files.</summary>
public static class Generator
{
    /// <summary>Writes prefs.csv and houses.csv, and for some families people.csv or priorities.csv.</summary>
    public static void Write(string family, int agents, int houses, int seed, string folder)
    {
        var random = new Twister(seed);
        Dictionary<string, List<string>> tables = family switch
        {
            "rooms" => Ranked(random, agents, houses, seats: 1, listLength: 5),
            "courses" => Ranked(random, agents, houses, Seats(agents, houses), listLength: 5),
            "market" => Market(random, agents, houses),
            "scores" => Scored(random, agents, houses),
            "school" => Offices.School(random, agents, houses),
            "halls" => Offices.Halls(random, agents),
            _ => throw new ArgumentException($"There is no family of rounds called '{family}'.", nameof(family)),
        };
        foreach ((string name, List<string> lines) in tables)
        {
            Csv.WriteLines(Path.Combine(folder, $"{name}.csv"), lines);
        }
    }

    /// <summary>The seats of one house, if there are 25% more seats than agents.</summary>
    internal static int Seats(int agents, int houses) => (int)Math.Ceiling(1.25 * agents / houses);

    private static Dictionary<string, List<string>> Ranked(
        Twister random,
        int agents,
        int houses,
        int seats,
        int listLength
    )
    {
        string[] names = ShuffledNames(random, agents, houses);
        var popularity = new Popularity(houses, slope: 10);
        List<string> preferences = ["Agent,House,Rank"];
        for (int agent = 1; agent <= agents; agent++)
        {
            int[] list = popularity.List(random, listLength);
            preferences.AddRange(list.Select((house, position) => $"a{agent},{names[house]},{position + 1}"));
        }

        return new() { ["prefs"] = preferences, ["houses"] = HouseTable(houses, seats) };
    }

    private static Dictionary<string, List<string>> Market(Twister random, int agents, int houses)
    {
        Dictionary<string, List<string>> tables = Ranked(random, agents, houses, Seats(agents, houses), listLength: 10);
        List<string> priorities = ["House,Agent,Rank"];
        IEnumerable<string[]> applications = tables["prefs"].Skip(1).Select(line => line.Split(','));
        foreach (IGrouping<string, string> applicants in applications.GroupBy(row => row[1], row => row[0]))
        {
            int[] places = random.Sample(applicants.Count(), applicants.Count());
            priorities.AddRange(applicants.Zip(places, (agent, place) => $"{applicants.Key},{agent},{place + 1}"));
        }

        tables["priorities"] = priorities;
        return tables;
    }

    private static Dictionary<string, List<string>> Scored(Twister random, int agents, int houses)
    {
        string[] names = ShuffledNames(random, agents, houses);
        List<string> preferences = ["Agent,House,Score"];
        for (int agent = 1; agent <= agents; agent++)
        {
            preferences.AddRange(names.Select(name => $"a{agent},{name},{random.Between(0, 10)}"));
        }

        return new() { ["prefs"] = preferences, ["houses"] = HouseTable(houses, seats: 1) };
    }

    /// <summary>Names that do not give away how popular a house is.</summary>
    private static string[] ShuffledNames(Twister random, int agents, int houses)
    {
        string[] names = [.. random.Sample(houses, houses).Select(house => $"h{house + 1}")];

        // Nothing uses this draw, but without it every seed would mean another round than it is known by.
        random.Sample(houses, Math.Clamp(agents / 3, 1, houses));
        return names;
    }

    private static List<string> HouseTable(int houses, int seats) =>
        ["House,Capacity", .. Enumerable.Range(1, houses).Select(house => $"h{house},{seats}")];
}
