namespace FairAlloc.Model;

/// <summary>
/// What the rules of a market rule out, in the few forms that searches understand, each with the rule behind it.
/// Rules write it in <see cref="Rule.Narrow"/>, and it never changes after that.
/// </summary>
internal sealed class Bounds
{
    private readonly Dictionary<(int Agent, int House), Rule> _barring = [];
    private readonly List<(Rule Rule, Func<int, int, bool> Bars)> _barringMany = [];
    private readonly List<(int[] Agents, Rule Rule)> _joined = [];
    private readonly List<ClassLimit> _classLimits = [];
    private readonly Dictionary<int, int> _homes = [];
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
        LeastInGroup = new int[groupCount];
        LeastIfOpen = new int[houseCount];
    }

    /// <summary>By agent: the house that she must be in, listed or not, or <see cref="Market.Nowhere"/>.</summary>
    public int[] FixedHouse { get; }

    /// <summary>By group: the most agents in its houses together, or <see cref="int.MaxValue"/>.</summary>
    public int[] MostInGroup { get; }

    /// <summary>By group: the fewest agents in its houses together. It guides annealing, and binds no flow.</summary>
    public int[] LeastInGroup { get; }

    /// <summary>The limits on who shares a house. Annealing steers by them, and a claim must fit them.</summary>
    public IReadOnlyList<ClassLimit> ClassLimits => _classLimits;

    /// <summary>By tenant: the house that she has now. She gets it, or one that she values as much.</summary>
    public IReadOnlyDictionary<int, int> Homes => _homes;

    /// <summary>By house: it is empty or holds at least this many.</summary>
    public int[] LeastIfOpen { get; }

    /// <summary>Sets of agents who stay together. They may overlap: <see cref="Parties"/> merges them.</summary>
    public IReadOnlyList<(int[] Agents, Rule Rule)> Joined => _joined;

    /// <summary>Agents are numbered from 0.</summary>
    public int AgentCount => FixedHouse.Length;

    /// <summary>Whether the agent has no choice.</summary>
    public bool IsFixed(int agent) => FixedHouse[agent] != Market.Nowhere;

    /// <summary>Whether the agent may not be in the house, which has then left her list too.</summary>
    public bool Bars(int agent, int house) => RuleBarring(agent, house) is not null;

    /// <summary>Null if the pair is not barred.</summary>
    public Rule? RuleBarring(int agent, int house)
    {
        if (_barring.Count > 0 && _barring.TryGetValue((agent, house), out Rule? barring))
        {
            return barring;
        }

        foreach ((Rule rule, Func<int, int, bool> bars) in _barringMany)
        {
            if (house != Market.Nowhere && bars(agent, house))
            {
                return rule;
            }
        }

        return null;
    }

    /// <summary>The agents who are barred from some house.</summary>
    public IEnumerable<int> BarredAgents()
    {
        IEnumerable<int> houses = Enumerable.Range(0, _barringMany.Count > 0 ? LeastIfOpen.Length : 0);
        IEnumerable<int> byTest = Enumerable
            .Range(0, FixedHouse.Length)
            .Where(agent => houses.Any(house => Bars(agent, house)));
        return _barring.Keys.Select(pair => pair.Agent).Union(byTest);
    }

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
        {
            FixedHouse[agent] = house;
        }

        // Two houses contradict each other, which shows as a fixed house that is barred.
        if (FixedHouse[agent] != house)
        {
            Bar(rule, agent, FixedHouse[agent]);
        }
    }

    /// <summary>For a rule of the kind <see cref="RuleKinds.BarsPairs"/>.</summary>
    public void Bar(Rule rule, int agent, int house) => _barring.TryAdd((agent, house), rule);

    /// <summary>The same for a rule that bars too many pairs to list, given as a test of agent and house.</summary>
    public void BarWhere(Rule rule, Func<int, int, bool> bars) => _barringMany.Add((rule, bars));

    /// <summary>For a general rule that keeps two or more agents together.</summary>
    public void Join(GeneralRule rule, int[] agents) => _joined.Add((agents, rule));

    /// <summary>For a general rule that counts the agents of each class in each house.</summary>
    public void LimitClasses(ClassLimit limit) => _classLimits.Add(limit);

    /// <summary>For a general rule that makes an agent a tenant. The house joins her list.</summary>
    public void House(int tenant, int home) => _homes[tenant] = home;

    /// <summary>For a rule of the kind <see cref="RuleKinds.BoundsGroups"/>.</summary>
    public void BoundGroup(Rule rule, int group, int most)
    {
        if (most >= MostInGroup[group])
        {
            return;
        }

        MostInGroup[group] = most;
        _boundingGroup[group] = rule;
    }

    /// <summary>For a rule of the kind <see cref="RuleKinds.BoundsOpenHouses"/>.</summary>
    public void BoundOpenHouse(Rule rule, int house, int least)
    {
        if (least <= LeastIfOpen[house])
        {
            return;
        }

        LeastIfOpen[house] = least;
        _boundingHouse[house] = rule;
    }
}
