using System.Runtime.InteropServices;

namespace FairAlloc.Model;

/// <summary>Collects names, preferences and rules, and applies the definitions of acceptable, rank and value.</summary>
internal sealed class InstanceBuilder(bool isScored)
{
    private readonly List<(int Agent, int House, decimal Number)> _preferences = [];

    public NameTable Agents { get; } = new("agents");

    public NameTable Houses { get; } = new("houses");

    public NameTable Groups { get; } = new("groups");

    public int DefaultCapacity { get; set; } = 1;

    public UnlistedPolicy Unlisted { get; set; }

    public decimal MinimumScore { get; set; }

    public int MaxRank { get; set; } = int.MaxValue;

    public Dictionary<int, int> CapacityOfHouse { get; } = [];

    public Dictionary<int, int> MinimumOfHouse { get; } = [];

    public Dictionary<int, int> GroupOfHouse { get; } = [];

    public Dictionary<int, int> QuotaOfGroup { get; } = [];

    public Dictionary<int, int> PinOfAgent { get; } = [];

    public HashSet<(int Agent, int House)> Exclusions { get; } = [];

    /// <summary>The number is a score or a rank. Of two entries for one agent and house, the better counts.</summary>
    public void AddPreference(int agent, int house, decimal number)
    {
        Limits.Require(_preferences.Count + 1, Limits.Preferences, "preferences");
        _preferences.Add((agent, house, number));
    }

    public AllocationInstance Build()
    {
        var scale = ScoreScale.Fit(_preferences.Where(IsListed).Select(entry => entry.Number), isScored);
        (int[] start, int[] houses, long[] values) = BuildLists(scale);
        var market = new Market
        {
            IsScored = isScored,
            ListStart = start,
            ListHouse = houses,
            ListValue = values,
            Capacity = Spread(CapacityOfHouse, Houses.Count, DefaultCapacity),
            Minimum = Spread(MinimumOfHouse, Houses.Count, 0),
            Group = Spread(GroupOfHouse, Houses.Count, Market.NoGroup),
            Quota = Spread(QuotaOfGroup, Groups.Count, int.MaxValue),
            Pin = Spread(PinOfAgent, Agents.Count, Market.Nowhere),
            Exclusions = Exclusions.ToHashSet(),
        };
        decimal unit = isScored ? scale.Reduce(values) : RanksToValues(start, values);
        return new AllocationInstance(market, Agents, Houses, Groups, unit);
    }

    private static int[] Spread(Dictionary<int, int> given, int length, int otherwise)
    {
        int[] all = new int[length];
        Array.Fill(all, otherwise);
        foreach ((int index, int number) in given)
            all[index] = number;
        return all;
    }

    /// <summary>Closes the gaps in each list, and makes a first choice worth the depth of the deepest list.</summary>
    private static decimal RanksToValues(int[] start, long[] values)
    {
        long depth = 0;
        for (int agent = 0; agent + 1 < start.Length; agent++)
        {
            long rank = 0, previous = long.MaxValue;
            for (int entry = start[agent]; entry < start[agent + 1]; entry++)
            {
                rank += values[entry] != previous ? 1 : 0;
                previous = values[entry];
                values[entry] = rank;
            }

            depth = Math.Max(depth, rank);
        }

        foreach (ref long value in values.AsSpan())
            value = depth + 1 - value;
        return 1;
    }

    private bool IsListed((int Agent, int House, decimal Number) entry) =>
        !isScored || (entry.Number >= 0 && entry.Number >= MinimumScore);

    private (int[] Start, int[] Houses, long[] Values) BuildLists(ScoreScale scale)
    {
        if (Unlisted == UnlistedPolicy.TiedLast)
            Limits.Require((long)Agents.Count * Houses.Count, Limits.Preferences, "preferences with -Unlisted TiedLast");

        (int[] given, (long Key, int House)[] entries) = GroupByAgent(scale);
        int room = Unlisted == UnlistedPolicy.TiedLast ? Agents.Count * Houses.Count : entries.Length;
        int[] start = new int[Agents.Count + 1], houses = new int[room], listedBy = new int[Houses.Count];
        long[] values = new long[room];
        var list = new List<(long Key, int House)>();
        int count = 0;
        for (int agent = 0; agent < Agents.Count; agent++)
        {
            Span<(long Key, int House)> own = entries.AsSpan(given[agent]..given[agent + 1]);
            own.Sort();
            FillList(list, agent, own, listedBy);
            foreach ((long key, int house) in list)
            {
                if (Exclusions.Count == 0 || !Exclusions.Contains((agent, house)))
                    (houses[count], values[count++]) = (house, -key);
            }

            start[agent + 1] = count;
        }

        Array.Resize(ref houses, count);
        Array.Resize(ref values, count);
        return (start, houses, values);
    }

    private void FillList(List<(long Key, int House)> list, int agent, Span<(long Key, int House)> own, int[] listedBy)
    {
        list.Clear();
        int rank = 0;
        foreach ((long key, int house) in own)
        {
            if (listedBy[house] == agent + 1)
                continue;
            if ((list.Count == 0 || key != list[^1].Key) && ++rank > MaxRank)
                break;
            listedBy[house] = agent + 1;
            list.Add((key, house));
        }

        if (Unlisted != UnlistedPolicy.TiedLast)
            return;

        for (int house = 0; house < Houses.Count; house++)
        {
            if (listedBy[house] != agent + 1)
                list.Add((isScored ? 0 : long.MaxValue, house));
        }

        CollectionsMarshal.AsSpan(list).Sort();
    }

    /// <summary>A counting sort by agent. A smaller key is a better house.</summary>
    private (int[] Start, (long Key, int House)[] Entries) GroupByAgent(ScoreScale scale)
    {
        int[] start = new int[Agents.Count + 1];
        foreach (var entry in _preferences)
            start[entry.Agent + 1] += IsListed(entry) ? 1 : 0;
        for (int agent = 0; agent < Agents.Count; agent++)
            start[agent + 1] += start[agent];

        var entries = new (long Key, int House)[start[^1]];
        int[] next = [.. start];
        foreach (var entry in _preferences)
        {
            if (IsListed(entry))
                entries[next[entry.Agent]++] = (scale.ToWhole(entry.Number) * (isScored ? -1 : 1), entry.House);
        }

        return (start, entries);
    }
}
