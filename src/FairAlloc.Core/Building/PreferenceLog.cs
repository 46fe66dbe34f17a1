using FairAlloc.Model;

namespace FairAlloc.Building;

/// <summary>
/// Preferences in the order they were read, at twelve bytes each: an agent, a house and the index of a number.
/// It keeps to arrays of int, whose code is precompiled, so that a small file does not wait for the compiler.
/// </summary>
internal sealed class PreferenceLog
{
    /// <summary>The level of a number that does not list its house, such as a score below the minimum.</summary>
    public const int NotListed = -1;

    private const int Fields = 3;

    /// <summary>The log grows by chunks, so that it is never copied.</summary>
    private const int ChunkLength = Fields << 13;

    /// <summary>Whole numbers below this, as most ranks and scores are, are looked up in an array.</summary>
    private const int SmallNumbers = 1 << 13;

    private readonly List<int[]> _chunks = [];
    private readonly int[] _countToSmallNumber = new int[SmallNumbers];
    private Dictionary<decimal, int>? _indexOfOtherNumber;
    private decimal[] _numbers = new decimal[16];
    private int _numberCount;
    private int _length;

    /// <summary>A level and a house in one number, which sorts by level and then by house.</summary>
    public static long Entry(int level, int house) => ((long)level << 32) | (uint)house;

    /// <summary>The level that <see cref="Entry"/> packed. Level 0 is the best.</summary>
    public static int LevelOf(long entry) => (int)(entry >> 32);

    /// <summary>The house that <see cref="Entry"/> packed.</summary>
    public static int HouseOf(long entry) => (int)entry;

    /// <summary>Throws <see cref="ErrorId.TooLarge"/> past <see cref="Limits.Preferences"/>.</summary>
    public void Add(int agent, int house, decimal number)
    {
        Limits.Require((_length / Fields) + 1, Limits.Preferences, "preferences");
        Append(agent, house, IndexOf(number));
    }

    /// <summary>Drops all that these agents have listed so far.</summary>
    public void Forget(IReadOnlySet<int> agents) =>
        Renumber(agent => agents.Contains(agent) ? NameTable.Missing : agent);

    /// <summary>Gives each agent a new index, or drops her list for <see cref="NameTable.Missing"/>.</summary>
    public void Renumber(Func<int, int> newIndex)
    {
        int length = _length;
        _length = 0;
        for (int at = 0; at < length; at += Fields)
        {
            int agent = newIndex(Field(at));
            if (agent != NameTable.Missing)
            {
                Append(agent, Field(at + 1), Field(at + 2));
            }
        }
    }

    /// <summary>The distinct numbers, in the order of their indices.</summary>
    public decimal[] Numbers()
    {
        decimal[] numbers = new decimal[_numberCount];
        Array.Copy(_numbers, numbers, _numberCount);
        return numbers;
    }

    /// <summary>The agents who have some house more than once.</summary>
    public HashSet<int> AgentsWithRepeats(int agentCount, int houseCount)
    {
        (int[] start, long[] entries) = ByAgent(agentCount, new int[_numberCount]);
        int[] listedBy = new int[houseCount];
        var agents = new HashSet<int>();
        for (int agent = 0; agent < agentCount; agent++)
        {
            foreach (long entry in entries.AsSpan(start[agent]..start[agent + 1]))
            {
                if (listedBy[HouseOf(entry)] == agent + 1)
                {
                    agents.Add(agent);
                }
                listedBy[HouseOf(entry)] = agent + 1;
            }
        }

        return agents;
    }

    /// <summary>A counting sort by agent, of the preferences whose number has a level.</summary>
    public (int[] Start, long[] Entries) ByAgent(int agentCount, int[] levelOfNumber)
    {
        int[] start = new int[agentCount + 1];
        for (int at = 0; at < _length; at += Fields)
        {
            start[Field(at) + 1] += levelOfNumber[Field(at + 2)] == NotListed ? 0 : 1;
        }
        for (int agent = 0; agent < agentCount; agent++)
        {
            start[agent + 1] += start[agent];
        }

        long[] entries = new long[start[^1]];
        int[] next = (int[])start.Clone();
        for (int at = 0; at < _length; at += Fields)
        {
            int level = levelOfNumber[Field(at + 2)];
            if (level != NotListed)
            {
                int agent = Field(at);
                entries[next[agent]] = Entry(level, Field(at + 1));
                next[agent]++;
            }
        }

        return (start, entries);
    }

    private int Field(int at) => _chunks[at / ChunkLength][at % ChunkLength];

    private void Append(int agent, int house, int number)
    {
        if (_length == _chunks.Count * ChunkLength)
        {
            _chunks.Add(new int[ChunkLength]);
        }

        int[] chunk = _chunks[_length / ChunkLength];
        int at = _length % ChunkLength;
        chunk[at] = agent;
        chunk[at + 1] = house;
        chunk[at + 2] = number;
        _length += Fields;
    }

    private int IndexOf(decimal number)
    {
        if (number is >= 0 and < SmallNumbers && decimal.IsInteger(number))
        {
            // This holds the index plus one, so that 0 stands for a number not yet seen.
            ref int count = ref _countToSmallNumber[(int)number];
            if (count == 0)
            {
                count = Store(number) + 1;
            }

            return count - 1;
        }

        return IndexOfOther(number);
    }

    private int IndexOfOther(decimal number)
    {
        _indexOfOtherNumber ??= [];
        if (!_indexOfOtherNumber.TryGetValue(number, out int index))
        {
            index = Store(number);
            _indexOfOtherNumber.Add(number, index);
        }
        return index;
    }

    private int Store(decimal number)
    {
        if (_numberCount == _numbers.Length)
        {
            Array.Resize(ref _numbers, 2 * _numberCount);
        }
        _numbers[_numberCount] = number;
        _numberCount++;
        return _numberCount - 1;
    }
}
