using static System.FormattableString;

namespace FairAlloc.Bench.Rounds;

/// <summary>Rewrites published rounds as the benchmark's own tables.</summary>
public static class RealRounds
{
    /// <summary>A PrefLib file of strict orders, complete or not.</summary>
    public static void WritePrefLib(string path, int capacity, string folder)
    {
        const string CountLabel = "# NUMBER ALTERNATIVES:";
        string[] lines = File.ReadAllLines(path);
        string countLine = lines.First(line => line.StartsWith(CountLabel, StringComparison.Ordinal));
        int houses = (int)Csv.Number(countLine[CountLabel.Length..]);
        IEnumerable<string[]> lists = lines
            .Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => line.Split([':', ','], StringSplitOptions.TrimEntries))
            .SelectMany(cells => Enumerable.Repeat(cells[1..], (int)Csv.Number(cells[0])));
        IEnumerable<string> preferences = lists.SelectMany(
            (list, agent) => list.Select((house, position) => $"a{agent + 1},h{house},{position + 1}")
        );
        Write(folder, "prefs", "Agent,House,Rank", preferences);
        Write(folder, "houses", "House,Capacity", Enumerable.Range(1, houses).Select(house => $"h{house},{capacity}"));
    }

    /// <summary>The folder of one year at WPI. The directors' scores of the students become priorities.</summary>
    public static void WriteWpi(string source, decimal minimumScore, string folder)
    {
        IEnumerable<string> preferences = Grid(Path.Combine(source, "student_preference.csv"))
            .Where(cell => cell.Score >= minimumScore)
            .Select(cell => Invariant($"{cell.Agent},{cell.House},{cell.Score}"));
        IEnumerable<string> houses = Csv.Rows(Path.Combine(source, "project_capacity.csv"))
            .Select(row => $"h{row[0]},{row[1]}");
        IEnumerable<string> priorities = Grid(Path.Combine(source, "project_preference.csv"))
            .GroupBy(cell => cell.House)
            .SelectMany(house => house.OrderByDescending(cell => cell.Score).GroupBy(cell => cell.Score).Select(Ranked))
            .SelectMany(tier => tier);
        Write(folder, "prefs", "Agent,House,Score", preferences);
        Write(folder, "houses", "House,Capacity", houses);
        Write(folder, "priorities", "House,Agent,Rank", priorities);
    }

    private static IEnumerable<string> Ranked(IEnumerable<Cell> tier, int better) =>
        tier.Select(cell => $"{cell.House},{cell.Agent},{better + 1}");

    private static IEnumerable<Cell> Grid(string path)
    {
        string[] houses = Csv.Header(path);
        Cell At(string[] row, int column) =>
            new($"a{(int)Csv.Number(row[0])}", $"h{houses[column]}", Csv.Number(row[column]));
        return Csv.Rows(path)
            .SelectMany(row => Enumerable.Range(1, houses.Length - 1).Select(column => At(row, column)));
    }

    private static void Write(string folder, string name, string header, IEnumerable<string> rows) =>
        Csv.WriteLines(Path.Combine(folder, $"{name}.csv"), rows.Prepend(header));

    private sealed record Cell(string Agent, string House, decimal Score);
}
