using System.Runtime.InteropServices;

namespace FairAlloc.Model;

/// <summary>Preferences in the order they were read, at twelve bytes each: every distinct number is stored once.</summary>
internal sealed class PreferenceLog
{
    public const int NotListed = -1;

    private const int ChunkLength = 1 << 16;

    private readonly List<List<Item>> _chunks = [[]];
    private readonly Dictionary<decimal, int> _indexOfNumber = [];

    public int Count { get; private set; }

    /// <summary>A level and a house in one number, which sorts by level and then by house.</summary>
    public static long Entry(int level, int house) => ((long)level << 32) | (uint)house;

    public static int LevelOf(long entry) => (int)(entry >> 32);

    public static int HouseOf(long entry) => (int)entry;

    public void Add(int agent, int house, decimal number)
    {
        Limits.Require(++Count, Limits.Preferences, "preferences");
        if (!_indexOfNumber.TryGetValue(number, out int index))
            _indexOfNumber.Add(number, index = _indexOfNumber.Count);
        if (_chunks[^1].Count == ChunkLength)
            _chunks.Add(new List<Item>(ChunkLength));
        _chunks[^1].Add(new Item(agent, house, index));
    }

    public void Forget(IReadOnlySet<int> agents)
    {
        foreach (List<Item> chunk in _chunks)
            Count -= chunk.RemoveAll(item => agents.Contains(item.Agent));
    }

    /// <summary>The distinct numbers, in the order of their indices.</summary>
    public decimal[] Numbers()
    {
        decimal[] numbers = new decimal[_indexOfNumber.Count];
        foreach ((decimal number, int index) in _indexOfNumber)
            numbers[index] = number;
        return numbers;
    }

    /// <summary>The agents who have some house more than once.</summary>
    public HashSet<int> AgentsWithRepeats(int agentCount, int houseCount)
    {
        (int[] start, long[] entries) = ByAgent(agentCount, new int[_indexOfNumber.Count]);
        int[] listedBy = new int[houseCount];
        var agents = new HashSet<int>();
        for (int agent = 0; agent < agentCount; agent++)
        {
            foreach (long entry in entries.AsSpan(start[agent]..start[agent + 1]))
            {
                if (listedBy[HouseOf(entry)] == agent + 1)
                    agents.Add(agent);
                listedBy[HouseOf(entry)] = agent + 1;
            }
        }

        return agents;
    }

    /// <summary>A counting sort by agent, of the preferences whose number has a level.</summary>
    public (int[] Start, long[] Entries) ByAgent(int agentCount, int[] levelOfNumber)
    {
        int[] start = new int[agentCount + 1];
        foreach (List<Item> chunk in _chunks)
        {
            foreach (Item item in CollectionsMarshal.AsSpan(chunk))
                start[item.Agent + 1] += levelOfNumber[item.Number] == NotListed ? 0 : 1;
        }

        for (int agent = 0; agent < agentCount; agent++)
            start[agent + 1] += start[agent];

        long[] entries = new long[start[^1]];
        int[] next = [.. start];
        foreach (List<Item> chunk in _chunks)
        {
            foreach (Item item in CollectionsMarshal.AsSpan(chunk))
            {
                if (levelOfNumber[item.Number] != NotListed)
                    entries[next[item.Agent]++] = Entry(levelOfNumber[item.Number], item.House);
            }
        }

        return (start, entries);
    }

    private readonly record struct Item(int Agent, int House, int Number);
}
