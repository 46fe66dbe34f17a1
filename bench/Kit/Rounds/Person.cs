namespace FairAlloc.Bench.Rounds;

internal sealed class Person(string name)
{
    public string Name => name;

    /// <summary>Of the houses that she listed and that admit her.</summary>
    public Dictionary<House, decimal> Values { get; set; } = [];

    /// <summary>Her filled cells of people.csv, by header.</summary>
    public Dictionary<string, string> Details { get; } = [];

    /// <summary>No house, or one that she did not list, is worth 0.</summary>
    public decimal Value(House? house) => house is null ? 0 : Values.GetValueOrDefault(house);

    public IEnumerable<House> Above(House? house)
    {
        decimal own = Value(house);
        return Values.Where(pair => pair.Value > own).Select(pair => pair.Key);
    }

    /// <summary>Null if the cell is empty, or if there is no rule that names a column.</summary>
    public string? Detail(string? column) => column is null ? null : Details.GetValueOrDefault(column);
}
