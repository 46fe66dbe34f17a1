namespace FairAlloc.Model;

/// <summary>Why an agent cannot simply walk into a house.</summary>
internal enum Obstacle
{
    None,
    Closed,
    Full,

    /// <summary>A rule fixes her house.</summary>
    Fixed,

    /// <summary>The house's group holds as many as it may.</summary>
    GroupFull,

    /// <summary>The house would hold fewer than it must if it is open.</summary>
    TooFewThere,

    /// <summary>Her own house would then hold too few.</summary>
    NeededWhereSheIs,

    /// <summary>A <see cref="Model.GeneralRule"/> forbids it.</summary>
    GeneralRule,
}

/// <summary>The taken and free seats of an allocation, and the one answer to "may she move there?".</summary>
internal sealed class Seats
{
    private ILookup<int, int>? _occupants;

    /// <summary>It keeps the array, and does not copy it.</summary>
    public Seats(Market market, int[] houseOf)
    {
        Market = market;
        HouseOf = houseOf;
        Occupancy = market.Occupancy(houseOf);
        GroupLoad = market.GroupLoad(Occupancy);
    }

    /// <summary>The round that the allocation is of.</summary>
    public Market Market { get; }

    /// <summary>By agent: her house, or <see cref="Market.Nowhere"/>.</summary>
    public int[] HouseOf { get; }

    /// <summary>By house: how many it holds.</summary>
    public int[] Occupancy { get; }

    /// <summary>By group: how many its houses hold.</summary>
    public int[] GroupLoad { get; }

    /// <summary>
    /// What capacities and <see cref="Bounds"/> have against a move from <paramref name="own"/> to a house that is not
    /// barred. It is for a search that keeps the loads itself, and knows no general rules.
    /// </summary>
    public static Obstacle ObstacleAt(
        Market market,
        ReadOnlySpan<int> occupancy,
        ReadOnlySpan<int> groupLoad,
        int agent,
        int own,
        int house
    )
    {
        Bounds bounds = market.Bounds;
        if (market.Capacity[house] == 0)
            return Obstacle.Closed;
        if (occupancy[house] >= market.Capacity[house])
            return Obstacle.Full;
        if (bounds.IsFixed(agent))
            return Obstacle.Fixed;

        int group = market.Group[house];
        if (market.EntersGroup(own, house) && groupLoad[group] >= bounds.MostInGroup[group])
            return Obstacle.GroupFull;
        if (occupancy[house] + 1 < bounds.LeastIfOpen[house])
            return Obstacle.TooFewThere;

        bool leavesTooFew = own != Market.Nowhere && occupancy[own] > 1 && occupancy[own] <= bounds.LeastIfOpen[own];
        return leavesTooFew ? Obstacle.NeededWhereSheIs : Obstacle.None;
    }

    /// <summary>In order of index. Those of <see cref="Market.Nowhere"/> are the unplaced.</summary>
    public IEnumerable<int> Occupants(int house)
    {
        _occupants ??= Enumerable.Range(0, HouseOf.Length).ToLookup(agent => HouseOf[agent]);
        return _occupants[house];
    }

    /// <summary>What stops the agent from moving to a house that is not barred, while everyone else stays.</summary>
    public Obstacle ObstacleTo(int agent, int house)
    {
        Obstacle obstacle = ObstacleAt(Market, Occupancy, GroupLoad, agent, HouseOf[agent], house);
        bool isForbidden = obstacle == Obstacle.None && GeneralRuleAgainst(agent, house) is not null;
        return isForbidden ? Obstacle.GeneralRule : obstacle;
    }

    /// <summary>The rule behind <see cref="ObstacleTo"/>. Null if the move is free, or there is no seat.</summary>
    public Rule? RuleAgainst(int agent, int house) =>
        ObstacleTo(agent, house) switch
        {
            Obstacle.Fixed => Market.Bounds.RuleFixing(agent),
            Obstacle.GroupFull => Market.Bounds.RuleBoundingGroup(Market.Group[house]),
            Obstacle.TooFewThere => Market.Bounds.RuleBoundingHouse(house),
            Obstacle.NeededWhereSheIs => Market.Bounds.RuleBoundingHouse(HouseOf[agent]),
            Obstacle.GeneralRule => GeneralRuleAgainst(agent, house),
            _ => null,
        };

    /// <summary>The first general rule that the allocation breaks, or null.</summary>
    public GeneralRule? BrokenGeneralRule() => Market.Rules.General.FirstOrDefault(rule => rule.Breaches(this).Any());

    /// <summary>Changes the allocation that these seats were made from.</summary>
    public void Move(int agent, int house)
    {
        Count(HouseOf[agent], -1);
        Count(house, 1);
        HouseOf[agent] = house;
        _occupants = null;
    }

    /// <summary>Each agent with each free seat that she prefers and that the rules would let her take.</summary>
    public IEnumerable<(int Agent, int House)> Waste()
    {
        for (int agent = 0; agent < HouseOf.Length; agent++)
        {
            foreach (int entry in Market.EntriesAbove(agent, Market.Value(agent, HouseOf[agent])))
            {
                if (ObstacleTo(agent, Market.ListHouse[entry]) == Obstacle.None)
                    yield return (agent, Market.ListHouse[entry]);
            }
        }
    }

    private GeneralRule? GeneralRuleAgainst(int agent, int house)
    {
        IReadOnlyList<GeneralRule> rules = Market.Rules.General;
        for (int index = 0; index < rules.Count; index++)
        {
            if (rules[index].Forbids(this, agent, house))
                return rules[index];
        }

        return null;
    }

    private void Count(int house, int change)
    {
        if (house == Market.Nowhere)
            return;

        Occupancy[house] += change;
        if (Market.Group[house] != Market.NoGroup)
            GroupLoad[Market.Group[house]] += change;
    }
}
