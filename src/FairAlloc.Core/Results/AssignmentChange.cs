using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent who differs between two allocations, which may be of different instances.</summary>
public sealed class AssignmentChange
{
    private AssignmentChange(string agent, Place? from, Place? to, decimal? gain, ChangeOutcome outcome)
    {
        Agent = agent;
        From = from?.HouseName;
        To = to?.HouseName;
        FromRank = from?.Rank;
        ToRank = to?.Rank;
        FromChoice = from?.Choice;
        ToChoice = to?.Choice;
        Gain = gain;
        Outcome = outcome;
    }

    /// <summary>Her name, as the later round writes it if she is in that.</summary>
    public string Agent { get; }

    /// <summary>Her earlier house. Null if she was unplaced or has joined since.</summary>
    public string? From { get; }

    /// <summary>Her later house. Null if she is unplaced or has left.</summary>
    public string? To { get; }

    /// <summary>The rank of her earlier house in her earlier list. Null for no house or an unlisted one.</summary>
    public int? FromRank { get; }

    /// <summary>The rank of her later house in her later list. Null for no house or an unlisted one.</summary>
    public int? ToRank { get; }

    /// <summary>Her new value less her old one. Null if she joined or left.</summary>
    public decimal? Gain { get; }

    /// <summary>What the change means to her.</summary>
    public ChangeOutcome Outcome { get; }

    /// <summary>What <see cref="FromRank"/> would be without any exclusion.</summary>
    public int? FromChoice { get; }

    /// <summary>What <see cref="ToRank"/> would be without any exclusion.</summary>
    public int? ToChoice { get; }

    /// <summary>Such as "Ana: Attic -&gt; Tower (Gained)".</summary>
    public override string ToString() => $"{Agent}: {From ?? "unplaced"} -> {To ?? "unplaced"} ({Outcome})";

    /// <summary>Agents and houses are matched by name. Those who left come last.</summary>
    internal static IEnumerable<AssignmentChange> Between(Allocation earlier, Allocation later)
    {
        NameTable before = earlier.Instance.AgentNames;
        NameTable after = later.Instance.AgentNames;
        for (int agent = 0; agent < after.Count; agent++)
        {
            var to = new Place(later, agent);
            int formerly = before.IndexOf(after[agent]);
            if (formerly == NameTable.Missing)
                yield return new AssignmentChange(after[agent], null, to, null, ChangeOutcome.Joined);
            else if (Difference(after[agent], new Place(earlier, formerly), to) is { } change)
                yield return change;
        }

        foreach (
            int agent in Enumerable
                .Range(0, before.Count)
                .Where(agent => after.IndexOf(before[agent]) == NameTable.Missing)
        )
        {
            yield return new AssignmentChange(before[agent], new Place(earlier, agent), null, null, ChangeOutcome.Left);
        }
    }

    private static AssignmentChange? Difference(string agent, Place from, Place to)
    {
        if (NameTable.Key(from.HouseName ?? "") == NameTable.Key(to.HouseName ?? ""))
            return null;

        decimal gain = GainOf(from, to);
        return new AssignmentChange(agent, from, to, gain, OutcomeOf(from, to, gain));
    }

    /// <summary>
    /// Values of two instances do not compare, so one list judges both houses: her present one, unless her old house
    /// was taken out of it. Only if neither list can judge both is each house valued in its own.
    /// </summary>
    private static decimal GainOf(Place from, Place to)
    {
        if (!to.HasWithdrawn(from.HouseName))
            return to.ValueOf(to.HouseName) - to.ValueOf(from.HouseName);

        Place judgeOfNewHouse = from.HasWithdrawn(to.HouseName) ? to : from;
        return judgeOfNewHouse.ValueOf(to.HouseName) - from.ValueOf(from.HouseName);
    }

    private static ChangeOutcome OutcomeOf(Place from, Place to, decimal gain)
    {
        if (gain > 0 || from.HouseName is null)
            return ChangeOutcome.Gained;

        return gain < 0 || to.HouseName is null ? ChangeOutcome.Lost : ChangeOutcome.Indifferent;
    }

    /// <summary>One agent in one allocation.</summary>
    private sealed class Place(Allocation allocation, int agent)
    {
        private readonly AllocationInstance _instance = allocation.Instance;

        /// <summary>Null if she is unplaced.</summary>
        public string? HouseName => _instance.HouseName(allocation.HouseOf[agent]);

        /// <summary>Null for no house or an unlisted one.</summary>
        public int? Rank => _instance.Market.Rank(agent, allocation.HouseOf[agent]) is > 0 and int rank ? rank : null;

        /// <summary>The rank without any exclusion.</summary>
        public int? Choice => _instance.Answers.Choice(agent, allocation.HouseOf[agent]);

        /// <summary>What a house is worth to her in this round's scores; 0 for none.</summary>
        public decimal ValueOf(string? house) =>
            house is null ? 0 : _instance.ToScore(_instance.Market.Value(agent, _instance.HouseNames.IndexOf(house)));

        /// <summary>
        /// Whether the house is off her list through no wish of hers: it is unknown, excluded or closed.
        /// </summary>
        public bool HasWithdrawn(string? name)
        {
            if (name is null)
                return false;

            int house = _instance.HouseNames.IndexOf(name);
            Market market = _instance.Market;
            return house == NameTable.Missing
                || market.Bounds.Bars(agent, house)
                || (market.Capacity[house] == 0 && !market.Lists(agent, house));
        }
    }
}
