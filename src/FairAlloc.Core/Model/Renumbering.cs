namespace FairAlloc.Model;

/// <summary>
/// An instance renumbered by a seeded draw on its names. Algorithms run on this market and break ties by index,
/// so their answers depend on the data and the seed, never on the order of rows or columns.
/// </summary>
internal sealed class Renumbering
{
    private readonly int[] _drawnHouse;

    /// <summary>Draws the order of agents, houses and groups, each on its own.</summary>
    public Renumbering(AllocationInstance instance, int seed)
    {
        Instance = instance;
        AgentAt = Draw(instance.AgentNames, seed, salt: 1);
        HouseAt = Draw(instance.HouseNames, seed, salt: 2);
        GroupAt = Draw(instance.GroupNames, seed, salt: 3);
        _drawnHouse = Invert(HouseAt);
        Market = Renumber(instance.Market);
    }

    /// <summary>The round in the order of its source.</summary>
    public AllocationInstance Instance { get; }

    /// <summary>The same round in the order of the draw.</summary>
    public Market Market { get; }

    /// <summary>The instance's index of each agent of <see cref="Market"/>.</summary>
    public int[] AgentAt { get; }

    /// <summary>The instance's index of each house of <see cref="Market"/>.</summary>
    public int[] HouseAt { get; }

    /// <summary>The instance's index of each group of <see cref="Market"/>.</summary>
    public int[] GroupAt { get; }

    /// <summary>The names by the indices of <see cref="Market"/>.</summary>
    public RoundNames Names => new(AgentName, HouseName, GroupName);

    /// <summary>For each number, its position in the permutation.</summary>
    public static int[] Invert(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int k = 0; k < permutation.Length; k++)
            inverse[permutation[k]] = k;
        return inverse;
    }

    /// <summary>For an agent of <see cref="Market"/>.</summary>
    public string AgentName(int agent) => Instance.AgentNames[AgentAt[agent]];

    /// <summary>For a house of <see cref="Market"/>.</summary>
    public string HouseName(int house) => Instance.HouseNames[HouseAt[house]];

    /// <summary>For a group of <see cref="Market"/>.</summary>
    public string GroupName(int group) => Instance.GroupNames[GroupAt[group]];

    /// <summary>An allocation of the instance as one of <see cref="Market"/>.</summary>
    public int[] ToMarket(int[] houseOf) =>
        Array.ConvertAll(AgentAt, agent =>
            houseOf[agent] == Market.Nowhere ? Market.Nowhere : _drawnHouse[houseOf[agent]]
        );

    /// <summary>An allocation of <see cref="Market"/> as one of the instance.</summary>
    public int[] ToInstance(int[] houseOf)
    {
        int[] original = new int[houseOf.Length];
        for (int agent = 0; agent < houseOf.Length; agent++)
            original[AgentAt[agent]] = houseOf[agent] == Market.Nowhere ? Market.Nowhere : HouseAt[houseOf[agent]];
        return original;
    }

    /// <summary>The indices, sorted by a hash of the seed and the name alone.</summary>
    private static int[] Draw(NameTable names, int seed, uint salt)
    {
        ulong origin = SeededRandom.Mix(((ulong)salt << 32) | (uint)seed);
        ulong[] tickets = new ulong[names.Count];
        int[] order = new int[names.Count];
        for (int index = 0; index < names.Count; index++)
        {
            ulong ticket = origin;
            foreach (char letter in NameTable.Key(names[index]))
                ticket = SeededRandom.Mix(ticket + letter);
            tickets[index] = ticket;
            order[index] = index;
        }

        Array.Sort(tickets, order);
        return order;
    }

    /// <summary>Puts the tied houses of one list in order of index, as a market requires.</summary>
    private static void SortTies(int[] houses, long[] values, int listStart, int listEnd)
    {
        int tier = listStart;
        while (tier < listEnd)
        {
            int end = tier + 1;
            while (end < listEnd && values[end] == values[tier])
                end++;

            if (end - tier > 1)
                houses.AsSpan(tier..end).Sort();

            tier = end;
        }
    }

    private Market Renumber(Market source)
    {
        int[] start = new int[source.AgentCount + 1];
        int[] houses = new int[source.ListHouse.Length];
        long[] values = new long[houses.Length];
        int entry = 0;
        for (int agent = 0; agent < source.AgentCount; agent++)
        {
            source.Values(AgentAt[agent]).CopyTo(values.AsSpan(entry));
            foreach (int house in source.Houses(AgentAt[agent]))
            {
                houses[entry] = _drawnHouse[house];
                entry++;
            }

            SortTies(houses, values, start[agent], entry);
            start[agent + 1] = entry;
        }

        var map = new IndexMap(Invert(AgentAt), _drawnHouse, Invert(GroupAt));
        return source with
        {
            ListStart = start,
            ListHouse = houses,
            ListValue = values,
            Capacity = Array.ConvertAll(HouseAt, house => source.Capacity[house]),

            Group = Array.ConvertAll(HouseAt, house =>
                source.Group[house] == Market.NoGroup ? Market.NoGroup : map.Group[source.Group[house]]
            ),
            Rules = source.Rules.With(source.Rules.All.Select(rule => rule.Renumber(map))),
        };
    }
}
