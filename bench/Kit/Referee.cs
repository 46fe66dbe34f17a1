using System.Globalization;

namespace FairAlloc.Bench;

/// <summary>Checks and scores an allocation from the benchmark's files alone, with none of the module's code.</summary>
public sealed class Referee
{
    private readonly Dictionary<string, Dictionary<string, decimal>> _values;
    private readonly Dictionary<string, int> _capacity;
    private readonly Dictionary<string, int> _minimum;
    private readonly bool _isScored;

    /// <summary>The files have no quoted cells, and ranks without gaps.</summary>
    public Referee(string folder)
    {
        string preferences = Path.Combine(folder, "prefs.csv");
        _isScored = File.ReadLines(preferences).First().EndsWith("Score", StringComparison.Ordinal);
        var rows = Rows(preferences)
            .Select(row => (Agent: row[0], House: row[1], Number: decimal.Parse(row[2], CultureInfo.InvariantCulture)))
            .ToList();
        decimal depth = rows.Max(row => row.Number);
        _values = rows.GroupBy(row => row.Agent)
            .ToDictionary(
                own => own.Key,
                own => own.ToDictionary(row => row.House, row => _isScored ? row.Number : depth + 1 - row.Number)
            );
        _capacity = Rows(Path.Combine(folder, "houses.csv"))
            .ToDictionary(row => row[0], row => int.Parse(row[1], CultureInfo.InvariantCulture));
        _minimum = Rows(Path.Combine(folder, "houses.csv"))
            .ToDictionary(
                row => row[0],
                row => int.Parse(row.ElementAtOrDefault(2) ?? "0", CultureInfo.InvariantCulture)
            );
    }

    /// <summary>How many of the agents whom the allocation places had another house, or none, at the start.</summary>
    public static int Moves(string startPath, string allocationPath)
    {
        Dictionary<string, string> start = Placed(startPath);
        return Placed(allocationPath).Count(pair => start.GetValueOrDefault(pair.Key) != pair.Value);
    }

    /// <summary>
    /// Throws if a house is overfull or under its minimum, or an agent is in one that she did not list.
    /// </summary>
    public Dictionary<string, decimal> Score(string allocationPath)
    {
        Dictionary<string, string> houseOf = Placed(allocationPath);
        var taken = houseOf.GroupBy(pair => pair.Value).ToDictionary(house => house.Key, house => house.Count());
        if (
            taken.Any(house => house.Value > _capacity[house.Key] || house.Value < _minimum[house.Key])
            || houseOf.Any(pair => !_values[pair.Key].ContainsKey(pair.Value))
        )
        {
            throw new InvalidDataException($"{allocationPath} fills a house wrongly or uses an unlisted one.");
        }

        decimal Own(string agent) => houseOf.TryGetValue(agent, out string? house) ? _values[agent][house] : 0;
        decimal Envy(string agent, decimal own) =>
            _values[agent]
                .Where(pair => pair.Value > own)
                .Sum(pair => taken.GetValueOrDefault(pair.Key) * (_isScored ? pair.Value - own : 1));
        decimal[] envy = [.. _values.Keys.Select(agent => Envy(agent, Own(agent)))];
        return new()
        {
            ["Placed"] = houseOf.Count,
            ["EnviousAgents"] = envy.Count(amount => amount > 0),
            ["TotalEnvy"] = envy.Sum(),
            ["MaxEnvy"] = envy.Max(),
            ["Welfare"] = _values.Keys.Sum(Own),
        };
    }

    private static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    private static Dictionary<string, string> Placed(string path) =>
        Rows(path).Where(row => row[1].Length > 0).ToDictionary(row => row[0], row => row[1]);
}
