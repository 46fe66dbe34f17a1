namespace FairAlloc.Model;

/// <summary>
/// What the rules of a market rule out, in the four forms that searches understand, each with the rule behind it.
/// Rules write it in <see cref="Rule.Narrow"/>, and it never changes after that.
/// </summary>
internal sealed class Bounds
{
    private readonly Dictionary<(int Agent, int House), Rule> _barring = [];
    private readonly Dictionary<int, Rule> _fixing = [];
    private readonly Dictionary<int, Rule> _boundingGroup = [];
    private readonly Dictionary<int, Rule> _boundingHouse = [];

    /// <summary>Starts with nothing ruled out.</summary>
    public Bounds(int agentCount, int houseCount, int groupCount)
    {
        FixedHouse = new int[agentCount];
        Array.Fill(FixedHouse, Market.Nowhere);
        MostInGroup = new int[groupCount];
        Array.Fill(MostInGroup, int.MaxValue);
        LeastIfOpen = new int[houseCount];
    }

    /// <summary>By agent: the house that she must be in, listed or not, or <see cref="Market.Nowhere"/>.</summary>
    public int[] FixedHouse { get; }

    /// <summary>By group: the most agents in its houses together, or <see cref="int.MaxValue"/>.</summary>
    public int[] MostInGroup { get; }

    /// <summary>By house: it is empty or holds at least this many.</summary>
    public int[] LeastIfOpen { get; }

    /// <summary>These have left the lists already. They still bar placing an agent outside her list.</summary>
    public IEnumerable<(int Agent, int House)> BarredPairs => _barring.Keys;

    /// <summary>Whether the agent has no choice.</summary>
    public bool IsFixed(int agent) => FixedHouse[agent] != Market.Nowhere;

    /// <summary>Whether the agent may not be in the house.</summary>
    public bool Bars(int agent, int house) => _barring.Count > 0 && _barring.ContainsKey((agent, house));

    /// <summary>Null if the pair is not barred.</summary>
    public Rule? RuleBarring(int agent, int house) => _barring.GetValueOrDefault((agent, house));

    /// <summary>Null if the agent is not fixed.</summary>
    public Rule? RuleFixing(int agent) => _fixing.GetValueOrDefault(agent);

    /// <summary>The rule behind <see cref="MostInGroup"/>, for a group that has such a bound.</summary>
    public Rule RuleBoundingGroup(int group) => _boundingGroup[group];

    /// <summary>The rule behind <see cref="LeastIfOpen"/>, for a house that has such a bound.</summary>
    public Rule RuleBoundingHouse(int house) => _boundingHouse[house];

    /// <summary>For a rule of the kind <see cref="RuleKinds.FixesAgents"/>.</summary>
    public void Fix(Rule rule, int agent, int house)
    {
        if (_fixing.TryAdd(agent, rule))
            FixedHouse[agent] = house;

        // Two houses contradict each other, which shows as a fixed house that is barred.
        if (FixedHouse[agent] != house)
            Bar(rule, agent, FixedHouse[agent]);
    }

    /// <summary>For a rule of the kind <see cref="RuleKinds.BarsPairs"/>.</summary>
    public void Bar(Rule rule, int agent, int house) => _barring.TryAdd((agent, house), rule);

    /// <summary>For a rule of the kind <see cref="RuleKinds.BoundsGroups"/>.</summary>
    public void BoundGroup(Rule rule, int group, int most)
    {
        if (most >= MostInGroup[group])
            return;

        MostInGroup[group] = most;
        _boundingGroup[group] = rule;
    }

    /// <summary>For a rule of the kind <see cref="RuleKinds.BoundsOpenHouses"/>.</summary>
    public void BoundOpenHouse(Rule rule, int house, int least)
    {
        if (least <= LeastIfOpen[house])
            return;

        LeastIfOpen[house] = least;
        _boundingHouse[house] = rule;
    }
}
