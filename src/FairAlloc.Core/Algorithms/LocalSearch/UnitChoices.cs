using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// <see cref="Choices"/> as <see cref="RuledAnnealer"/> sees them. A unit is a party or one agent. Each of its options
/// uses some resources: the seats of a house, the quota of a group, or the places of one class in one house.
/// A unit's last option is to wait, which no finished allocation does.
/// </summary>
internal sealed class UnitChoices
{
    /// <summary>In place of a resource.</summary>
    public const int None = -1;

    private readonly Choices _choices;
    private readonly List<int> _unit = [];
    private readonly List<int> _house = [];
    private readonly List<int> _useStart = [0];
    private readonly List<Use> _uses = [];
    private readonly List<Resource> _resources = [];
    private readonly Dictionary<(ClassLimit Limit, int House, int Class), int> _classResource = [];

    /// <summary>Leaves out the options that a unit could not take even if it were alone.</summary>
    public UnitChoices(Choices choices)
    {
        _choices = choices.SharedWithinParties();
        Members = [.. Market.Units()];
        AddNodes();
        Waiting = Add(new Resource(0, 0, int.MaxValue));

        Start = new int[Members.Length + 1];
        for (int unit = 0; unit < Members.Length; unit++)
        {
            foreach (int option in _choices.OptionsOf(Members[unit][0]))
            {
                AddOption(unit, _choices.House(option), UsesOf(Members[unit], _choices.Node[option]));
            }
            AddOption(unit, Market.Nowhere, [new Use(Waiting, Members[unit].Length, None)]);
            Start[unit + 1] = _unit.Count;
        }

        Unit = [.. _unit];
        House = [.. _house];
        UseStart = [.. _useStart];
        Uses = [.. _uses];
        Resources = [.. _resources];
        ILookup<int, int> byHouse = Enumerable.Range(0, House.Length).ToLookup(option => House[option]);
        OptionsInto = [.. Enumerable.Range(0, Market.HouseCount).Select(house => byHouse[house].ToArray())];
    }

    /// <summary>The round.</summary>
    public Market Market => _choices.Market;

    /// <summary>By unit.</summary>
    public int[][] Members { get; }

    /// <summary>By unit: its first option. One more entry ends the last unit's.</summary>
    public int[] Start { get; }

    /// <summary>By option: whose it is.</summary>
    public int[] Unit { get; }

    /// <summary>By option: its house, or <see cref="Market.Nowhere"/>.</summary>
    public int[] House { get; }

    /// <summary>By house: the options that lead there.</summary>
    public int[][] OptionsInto { get; }

    /// <summary>By option: its first entry in <see cref="Uses"/>. One more entry ends the last option's.</summary>
    public int[] UseStart { get; }

    /// <summary>What the options use, one after another.</summary>
    public Use[] Uses { get; }

    /// <summary>The first are the nodes of the choices, so a house is the resource of its own number.</summary>
    public Resource[] Resources { get; }

    /// <summary>The resource that the waiting use.</summary>
    public int Waiting { get; }

    /// <summary>The unit's option of waiting.</summary>
    public int WaitingOption(int unit) => Start[unit + 1] - 1;

    /// <summary>The unit's option for a house or for none, or else that of waiting.</summary>
    public int Option(int unit, int house)
    {
        int option = Array.IndexOf(House, house, Start[unit], Start[unit + 1] - Start[unit]);
        return option < 0 ? WaitingOption(unit) : option;
    }

    /// <summary>By option: what it adds to the goal. Waiting costs what the unit's dearest option does.</summary>
    public long[] Costs(Goal goal)
    {
        long[] costs = new long[House.Length];
        for (int unit = 0; unit < Members.Length; unit++)
        {
            for (int option = Start[unit]; option < WaitingOption(unit); option++)
            {
                foreach (int member in Members[unit])
                {
                    costs[option] += goal(member, House[option], Market.Value(member, House[option]));
                }
            }

            costs[WaitingOption(unit)] = costs[Start[unit]..WaitingOption(unit)].DefaultIfEmpty().Max();
        }

        return costs;
    }

    /// <summary>The house of each agent, from the option of each unit.</summary>
    public int[] ToHouses(int[] held)
    {
        int[] houseOf = new int[Market.AgentCount];
        for (int unit = 0; unit < held.Length; unit++)
        {
            foreach (int member in Members[unit])
            {
                houseOf[member] = House[held[unit]];
            }
        }

        return houseOf;
    }

    private void AddNodes()
    {
        Bounds bounds = Market.Bounds;
        for (int node = 0; node < _choices.Root; node++)
        {
            int leastInGroup = node > _choices.Nowhere ? bounds.LeastInGroup[node - _choices.Nowhere - 1] : 0;
            int leastIfUsed = node < _choices.Nowhere ? bounds.LeastIfOpen[node] : 0;
            Add(new Resource(Math.Max(_choices.Low[node], leastInGroup), leastIfUsed, _choices.High[node]));
        }
    }

    private List<Use> UsesOf(int[] members, int node)
    {
        List<Use> uses = [];
        foreach (ClassLimit limit in node == _choices.Nowhere ? [] : Market.Bounds.ClassLimits)
        {
            // All who have a class in an exclusive house use one more resource, by which rivals are found.
            int pool = limit.IsExclusive ? ClassResource(limit, node, ClassLimit.NoClass) : None;
            (int Class, int Count)[] classes = [.. limit.Among(members)];
            foreach ((int own, int count) in classes)
            {
                bool isMixed = limit.IsExclusive && classes.Length > 1;
                uses.Add(new Use(ClassResource(limit, node, own), isMixed ? int.MaxValue : count, pool));
                if (limit.IsExclusive)
                {
                    uses.Add(new Use(pool, count, None));
                }
            }
        }

        for (int used = node; used != _choices.Root; used = _choices.Parent[used])
        {
            uses.Add(new Use(used, members.Length, None));
        }
        return uses;
    }

    private void AddOption(int unit, int house, List<Use> uses)
    {
        if (uses.Exists(use => use.Amount > _resources[use.Resource].Most))
        {
            return;
        }

        _unit.Add(unit);
        _house.Add(house);
        _uses.AddRange(uses);
        _useStart.Add(_uses.Count);
    }

    private int ClassResource(ClassLimit limit, int house, int own)
    {
        if (!_classResource.TryGetValue((limit, house, own), out int resource))
        {
            resource = Add(new Resource(0, limit.Least, Math.Min(limit.Most, Market.AgentCount)));
            _classResource[(limit, house, own)] = resource;
        }
        return resource;
    }

    private int Add(Resource resource)
    {
        _resources.Add(resource);
        return _resources.Count - 1;
    }
}

/// <summary>Bounds on a load: always at least so much, at least so much unless it is 0, and at most so much.</summary>
internal readonly record struct Resource(int Least, int LeastIfUsed, int Most)
{
    /// <summary>How many would have to come, or to go, for the load to meet its lower bounds.</summary>
    public int Shortfall(int load) => Math.Max(Least - load, Math.Max(0, Math.Min(load, LeastIfUsed - load)));
}

/// <summary>How much an option takes of one resource.</summary>
/// <param name="Pool">A resource that only those who use this one may use, or <see cref="UnitChoices.None"/>.</param>
internal readonly record struct Use(int Resource, int Amount, int Pool);
