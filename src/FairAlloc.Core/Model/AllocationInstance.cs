namespace FairAlloc.Model;

/// <summary>A round: agents, houses, preferences and rules. Agents and houses keep the order of their source.</summary>
public sealed class AllocationInstance
{
    private IReadOnlyList<PreferenceRow>? _preferences;
    private IReadOnlyList<AgentRow>? _agentTable;
    private IReadOnlyList<HouseRow>? _houseTable;
    private StoredRules? _storedRules;

    internal AllocationInstance(
        Market market,
        NameTable agents,
        NameTable houses,
        NameTable groups,
        decimal unit,
        Answers answers
    )
    {
        Market = market;
        Answers = answers;
        AgentNames = agents;
        HouseNames = houses;
        GroupNames = groups;
        Unit = unit;
    }

    /// <summary>Their names, as they were first written.</summary>
    public IReadOnlyList<string> Agents => AgentNames.Names;

    /// <summary>Their names, as they were first written.</summary>
    public IReadOnlyList<string> Houses => HouseNames.Names;

    /// <summary>How many agents there are, those with an empty list included.</summary>
    public int AgentCount => Market.AgentCount;

    /// <summary>How many houses there are, closed ones included.</summary>
    public int HouseCount => Market.HouseCount;

    /// <summary>The sum of the houses' capacities.</summary>
    public long SeatCount => Market.Capacity.Sum(capacity => (long)capacity);

    /// <summary>How many rows <see cref="Preferences"/> has.</summary>
    public int PreferenceCount => Market.ListHouse.Length;

    /// <summary>Whether the agents gave scores. Otherwise they gave ranks.</summary>
    public bool IsScored => Market.IsScored;

    /// <summary>Whether houses rank the agents, so that some envy can be justified.</summary>
    public bool HasPriorities => Market.Priorities.Exist;

    /// <summary>Where the round came from, and how it was read.</summary>
    public InstanceSource Source { get; internal init; } = InstanceSource.Generated;

    /// <summary>A row for each agent and house that she lists, best first.</summary>
    public IReadOnlyList<PreferenceRow> Preferences =>
        _preferences ??= new FlatList<PreferenceRow>(Enumerable.Range(0, AgentCount).SelectMany(PreferencesOf));

    /// <summary>The headers of the people's details, which rules and -Property can use.</summary>
    public IReadOnlyList<string> AgentDetails => new FlatList<string>(Details.Agents.Columns);

    /// <summary>The same for the houses.</summary>
    public IReadOnlyList<string> HouseDetails => new FlatList<string>(Details.Houses.Columns);

    /// <summary>A row for each agent, with her name, and in PowerShell her details.</summary>
    public IReadOnlyList<AgentRow> AgentTable =>
        _agentTable ??= RowDetails.AddTo(
            Agents.Select(agent => new AgentRow(agent)),
            DetailColumn.OfAgents(Details, [nameof(AgentRow.Agent)])
        );

    /// <summary>
    /// A row for each house, with its capacity, minimum size and group, and in PowerShell its details.
    /// </summary>
    public IReadOnlyList<HouseRow> HouseTable =>
        _houseTable ??= RowDetails.AddTo(
            Enumerable
                .Range(0, HouseCount)
                .Select(house => new HouseRow(
                    HouseNames[house],
                    Market.Capacity[house],
                    StoredRules.Minimum(house),
                    Market.Group[house] == Market.NoGroup ? null : GroupNames[Market.Group[house]]
                )),
            DetailColumn.OfHouses(
                Details,
                [nameof(HouseRow.House), nameof(HouseRow.Capacity), nameof(HouseRow.Minimum), nameof(HouseRow.Group)]
            )
        );

    /// <summary>A row for each group, with its quota.</summary>
    public IReadOnlyList<GroupRow> GroupTable =>
        new FlatList<GroupRow>(
            GroupNames.Names.Select(
                (name, group) => new GroupRow(name, StoredRules.Quotas.TryGetValue(group, out int quota) ? quota : null)
            )
        );

    /// <summary>Each agent who must have a certain house, with that house.</summary>
    public IReadOnlyList<RuleRow> Pins =>
        new FlatList<RuleRow>(
            StoredRules
                .Pins.OrderBy(pin => pin.Key)
                .Select(pin => new RuleRow(AgentNames[pin.Key], HouseNames[pin.Value]))
        );

    /// <summary>Each agent with each house that she must not have.</summary>
    public IReadOnlyList<RuleRow> Exclusions =>
        new FlatList<RuleRow>(
            StoredRules.Exclusions.Order().Select(pair => new RuleRow(AgentNames[pair.Agent], HouseNames[pair.House]))
        );

    /// <summary>The rules that were added to the round, in words.</summary>
    public IReadOnlyList<string> Rules =>
        new FlatList<string>(AddedRules.Select(rule => Wording.Sentence(rule.Describe(Names))));

    internal Market Market { get; }

    internal Answers Answers { get; }

    /// <summary>The other columns of its tables.</summary>
    internal Details Details { get; init; } = new();

    /// <summary>The rules beyond those of its tables, which come last among the market's.</summary>
    internal IEnumerable<Rule> AddedRules => Market.Rules.All.TakeLast(StoredRules.Forms.Count);

    /// <summary>The rules as data, which is what every table, file and hash of the round is made from.</summary>
    internal StoredRules StoredRules => _storedRules ??= Market.Rules.Store();

    /// <summary>For the words of rules.</summary>
    internal RoundNames Names =>
        new(agent => AgentNames[agent], house => HouseNames[house], group => GroupNames[group]);

    internal NameTable AgentNames { get; }

    internal NameTable HouseNames { get; }

    internal NameTable GroupNames { get; }

    /// <summary>What 1 in the market's values is worth in the user's scores.</summary>
    internal decimal Unit { get; }

    /// <summary>Such as "40 agents, 12 houses".</summary>
    public override string ToString() => FormattableString.Invariant($"{AgentCount} agents, {HouseCount} houses");

    internal IEnumerable<PreferenceRow> PreferencesOf(int agent)
    {
        int rank = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            long value = Market.ListValue[entry];
            rank += rank == 0 || value != Market.ListValue[entry - 1] ? 1 : 0;
            yield return new PreferenceRow(
                AgentNames[agent],
                HouseNames[Market.ListHouse[entry]],
                rank,
                IsScored ? ToScore(value) : null
            );
        }
    }

    internal string? HouseName(int house) => house == Market.Nowhere ? null : HouseNames[house];

    /// <summary>A value, or a sum of values, in the user's scores and without trailing zeros.</summary>
    internal decimal ToScore(Int128 value) => (decimal)value * Unit / 1.0000000000000000000000000000m;
}
