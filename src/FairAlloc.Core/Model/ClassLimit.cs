namespace FairAlloc.Model;

/// <summary>A limit on the agents of each class in each house, such as the pupils of one form.</summary>
/// <param name="ClassOf">By agent: her class, or <see cref="NoClass"/>.</param>
internal sealed record ClassLimit(int[] ClassOf)
{
    /// <summary>The class of an agent whom the limit does not count.</summary>
    public const int NoClass = -1;

    /// <summary>A house holds none of a class, or at least so many.</summary>
    public int Least { get; init; } = 1;

    /// <summary>A house holds at most so many of a class.</summary>
    public int Most { get; init; } = int.MaxValue;

    /// <summary>A house holds one class at most.</summary>
    public bool IsExclusive { get; init; }

    /// <summary>The classes of these agents, each with how many of them it has.</summary>
    public IEnumerable<(int Class, int Count)> Among(IEnumerable<int> agents) =>
        agents
            .GroupBy(agent => ClassOf[agent])
            .Where(same => same.Key != NoClass)
            .Select(same => (same.Key, same.Count()));
}
