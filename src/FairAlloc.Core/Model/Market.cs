namespace FairAlloc.Model;

/// <summary>
/// A round as numbers only, which is all that algorithms see. Its arrays are never written after construction.
/// An allocation of a market is an <c>int[] houseOf</c>, with <see cref="Nowhere"/> for an unplaced agent.
/// </summary>
internal sealed record Market
{
    /// <summary>The house of an unplaced agent.</summary>
    public const int Nowhere = -1;

    /// <summary>The group of a house that is in none.</summary>
    public const int NoGroup = -1;

    /// <summary>Whether an amount of envy is a difference of values. Otherwise it is 1.</summary>
    public required bool IsScored { get; init; }

    /// <summary>Agent a's list is the entries from <c>ListStart[a]</c> up to <c>ListStart[a + 1]</c>.</summary>
    public required int[] ListStart { get; init; }

    /// <summary>Best first, and by house index within a tie.</summary>
    public required int[] ListHouse { get; init; }

    /// <summary>
    /// Whole numbers from 0 to <see cref="Limits.ScaledScore"/>, so a sum of them needs <see cref="Int128"/>.
    /// </summary>
    public required long[] ListValue { get; init; }

    /// <summary>By house: its seats, and 0 if it is closed.</summary>
    public required int[] Capacity { get; init; }

    /// <summary>By house: the index of its group, or <see cref="NoGroup"/>.</summary>
    public required int[] Group { get; init; }

    /// <summary>Everything but lists and capacities that restricts an allocation.</summary>
    public required RuleSet Rules { get; init; }

    /// <summary>What the rules rule out, in the forms that searches understand.</summary>
    public Bounds Bounds => Rules.Bounds;

    /// <summary>How the houses rank the agents.</summary>
    public Priorities Priorities => Rules.Priorities;

    /// <summary>The agents who stay together.</summary>
    public Parties Parties => Rules.PartiesIn(this);

    /// <summary>Agents are numbered from 0.</summary>
    public int AgentCount => ListStart.Length - 1;

    /// <summary>Houses are numbered from 0.</summary>
    public int HouseCount => Capacity.Length;

    /// <summary>Groups are numbered from 0.</summary>
    public int GroupCount => Bounds.MostInGroup.Length;

    /// <summary>Whether a move from one house, or from none, to another adds to the load of a group.</summary>
    public bool EntersGroup(int from, int to) => Group[to] != NoGroup && (from == Nowhere || Group[from] != Group[to]);

    /// <summary>The agent's list, best first.</summary>
    public ReadOnlySpan<int> Houses(int agent) => ListHouse.AsSpan(ListStart[agent]..ListStart[agent + 1]);

    /// <summary>What each of her <see cref="Houses"/> is worth to her.</summary>
    public ReadOnlySpan<long> Values(int agent) => ListValue.AsSpan(ListStart[agent]..ListStart[agent + 1]);

    /// <summary>The entries of the agent's list that are worth more than the value.</summary>
    public IndexRange EntriesAbove(int agent, long value)
    {
        int end = ListStart[agent];
        while (end < ListStart[agent + 1] && ListValue[end] > value)
        {
            end++;
        }
        return new IndexRange(ListStart[agent], end);
    }

    /// <summary>Whether the house is acceptable to her. Linear in the length of her list.</summary>
    public bool Lists(int agent, int house) => Houses(agent).Contains(house);

    /// <summary>Whether she may be placed there: it is on her list or, if she has a party, open to that.</summary>
    public bool Accepts(int agent, int house) =>
        Parties.Of(agent) is { } party ? Array.BinarySearch(party.Houses, house) >= 0 : Lists(agent, house);

    /// <summary>
    /// Whether the house, which may be <see cref="Nowhere"/>, is good enough for her if she is a tenant.
    /// </summary>
    public bool KeepsTenancy(int agent, int house)
    {
        if (Bounds.Homes.Count == 0 || !Bounds.Homes.TryGetValue(agent, out int home))
        {
            return true;
        }
        return house != Nowhere && !Bounds.Bars(agent, home) && Value(agent, house) >= Value(agent, home);
    }

    /// <summary>What it takes to put an occupant out of her house: a level above this one.</summary>
    public long Standing(int occupant, int house) =>
        Bounds.IsFixed(occupant) || Bounds.Homes.GetValueOrDefault(occupant, Nowhere) == house
            ? Priorities.Protected
            : Priorities.Level(house, occupant);

    /// <summary>Those who move as one: each party, and everyone else alone. In order of their first members.</summary>
    public IEnumerable<int[]> Units() =>
        Enumerable
            .Range(0, AgentCount)
            .Where(agent => (Parties.Of(agent)?.Members[0] ?? agent) == agent)
            .Select(agent => Parties.Of(agent)?.Members ?? [agent]);

    /// <summary>0 for no house or an unlisted one.</summary>
    public long Value(int agent, int house)
    {
        int position = Houses(agent).IndexOf(house);
        return position < 0 ? 0 : ListValue[ListStart[agent] + position];
    }

    /// <summary>1 + the number of better tiers, or 0 for no house or an unlisted one.</summary>
    public int Rank(int agent, int house)
    {
        int position = Houses(agent).IndexOf(house);
        ReadOnlySpan<long> values = Values(agent);
        int rank = position < 0 ? 0 : 1;
        for (int k = 1; k <= position; k++)
        {
            rank += values[k] < values[k - 1] ? 1 : 0;
        }
        return rank;
    }

    /// <summary>The most that any house is worth to anyone; 0 if all lists are empty.</summary>
    public long HighestValue()
    {
        long highest = 0;
        for (int agent = 0; agent < AgentCount; agent++)
        {
            highest = Math.Max(highest, Values(agent).IsEmpty ? 0 : Values(agent)[0]);
        }
        return highest;
    }

    /// <summary>The most seats in the houses of one agent's list, and at least 1.</summary>
    public long MostListedSeats()
    {
        long most = 1;
        for (int agent = 0; agent < AgentCount; agent++)
        {
            long seats = 0;
            foreach (int house in Houses(agent))
            {
                seats += Capacity[house];
            }
            most = Math.Max(most, seats);
        }

        return most;
    }

    /// <summary>Whether an allocation keeps the rules that <see cref="Bounds"/> do not express.</summary>
    public bool KeepsGeneralRules(int[] houseOf) =>
        Rules.General.Count == 0 || new Seats(this, houseOf).BrokenGeneralRule() is null;

    /// <summary>How many agents each house holds.</summary>
    public int[] Occupancy(int[] houseOf)
    {
        int[] occupancy = new int[HouseCount];
        foreach (int house in houseOf)
        {
            if (house != Nowhere)
            {
                occupancy[house]++;
            }
        }

        return occupancy;
    }

    /// <summary>How many agents each group holds.</summary>
    public int[] GroupLoad(int[] occupancy)
    {
        int[] load = new int[GroupCount];
        for (int house = 0; house < HouseCount; house++)
        {
            if (Group[house] != NoGroup)
            {
                load[Group[house]] += occupancy[house];
            }
        }

        return load;
    }
}
