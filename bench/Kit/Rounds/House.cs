namespace FairAlloc.Bench.Rounds;

internal sealed class House(string name, int capacity)
{
    public string Name => name;
    public int Capacity => capacity;

    /// <summary>It is empty, or holds at least so many.</summary>
    public int Minimum { get; init; }

    /// <summary>The values that it admits. With none, it admits everyone.</summary>
    public string[] Admitted { get; init; } = [];

    /// <summary>Its own priorities, in which 1 goes first.</summary>
    public Dictionary<Person, decimal> Ranks { get; } = [];
}
