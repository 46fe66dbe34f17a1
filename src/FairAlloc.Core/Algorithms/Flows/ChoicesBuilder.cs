using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>Works out the <see cref="Choices"/> that a market and a job's constraints leave open.</summary>
internal sealed class ChoicesBuilder
{
    private readonly Market _market;
    private readonly JobConstraints _constraints;
    private readonly Func<int, IEnumerable<int>>? _unlisted;

    // By option.
    private readonly List<int> _node;
    private readonly List<long> _value;

    // By the first member of a party.
    private readonly Dictionary<int, int[]> _offeredToParty = [];

    private ChoicesBuilder(Market market, JobConstraints constraints, Func<int, IEnumerable<int>>? unlisted)
    {
        _market = market;
        _constraints = constraints;
        _unlisted = unlisted;
        int expectedOptions = market.ListHouse.Length + market.AgentCount;
        _node = new List<int>(expectedOptions);
        _value = new List<long>(expectedOptions);
    }

    /// <inheritdoc cref="Choices.For" />
    public static Choices Build(Market market, JobConstraints constraints, Func<int, IEnumerable<int>>? unlisted) =>
        new ChoicesBuilder(market, constraints, unlisted).Build();

    private Choices Build()
    {
        int[] start = new int[_market.AgentCount + 1];
        for (int agent = 0; agent < _market.AgentCount; agent++)
        {
            AddOptions(agent);
            start[agent + 1] = _node.Count;
        }

        int root = GroupNode(_market.GroupCount);
        return new Choices(_market, start, [.. _node], [.. _value], new int[root], UpperBounds(root), Parents(root));
    }

    private void AddOptions(int agent)
    {
        int from = _constraints.Start?[agent] ?? Market.Nowhere;
        if (_market.Bounds.IsFixed(agent))
        {
            AddOnly(agent, _market.Bounds.FixedHouse[agent]);
        }
        else if (_constraints.MaxMoves == 0 && from != Market.Nowhere)
        {
            AddOnly(agent, from);
        }
        else if (_market.Parties.Of(agent) is { } party)
        {
            AddWithParty(agent, party, from);
        }
        else
        {
            AddListed(agent, from);
            AddWorthless(agent, from);
        }
    }

    /// <summary>If the constraints forbid her one house, she is left without an option.</summary>
    private void AddOnly(int agent, int house)
    {
        bool isWithinBudget = _constraints.MaxMoves > 0 || !_constraints.IsMove(agent, house);
        if (isWithinBudget && _constraints.Allows(_market, agent, house))
        {
            Add(house, _market.Value(agent, house));
        }
    }

    // Her party decides where she may go, and her own list only what each house is worth.
    private void AddWithParty(int agent, Party party, int from)
    {
        IEnumerable<int> others = [from];
        if (from == Market.Nowhere)
        {
            // All members must be offered the same houses, though the offer may be drawn at random.
            if (!_offeredToParty.TryGetValue(party.Members[0], out int[]? offered))
            {
                offered = [.. _unlisted?.Invoke(agent) ?? []];
                _offeredToParty[party.Members[0]] = offered;
            }
            others = offered;
        }

        IEnumerable<int> houses = party
            .Houses.Union(others)
            .Order()
            .Append(Market.Nowhere)
            .Where(house => _constraints.Allows(_market, agent, house));
        foreach (int house in houses.OrderByDescending(house => _market.Value(agent, house)))
        {
            Add(house, _market.Value(agent, house));
        }
    }

    private void AddListed(int agent, int from)
    {
        long leastValue = _constraints.NoWorseOff ? _market.Value(agent, from) : 0;
        int end = _market.ListStart[agent + 1];
        for (int entry = _market.ListStart[agent]; entry < end && _market.ListValue[entry] >= leastValue; entry++)
        {
            int house = _market.ListHouse[entry];
            if (_market.Capacity[house] > 0 && _market.KeepsTenancy(agent, house))
            {
                Add(house, _market.ListValue[entry]);
            }
        }
    }

    /// <summary>The options of value 0: houses that are not on her list, and no house.</summary>
    private void AddWorthless(int agent, int from)
    {
        IEnumerable<int> houses = from != Market.Nowhere ? [from] : _unlisted?.Invoke(agent) ?? [];
        foreach (int house in houses)
        {
            if (!_market.Lists(agent, house) && _constraints.Allows(_market, agent, house))
            {
                Add(house, 0);
            }
        }

        if (_constraints.Allows(_market, agent, Market.Nowhere))
        {
            Add(Market.Nowhere, 0);
        }
    }

    private void Add(int house, long value)
    {
        _node.Add(house == Market.Nowhere ? _market.HouseCount : house);
        _value.Add(value);
    }

    /// <summary>No node holds more than those who may take it. A house that cannot reach its minimum is shut.</summary>
    private int[] UpperBounds(int root)
    {
        int[] high = new int[root];
        foreach (int node in _node)
        {
            high[node]++;
        }
        for (int house = 0; house < _market.HouseCount; house++)
        {
            int most = Math.Min(high[house], _market.Capacity[house]);
            high[house] = most < _market.Bounds.LeastIfOpen[house] ? 0 : most;
        }

        for (int group = 0; group < _market.GroupCount; group++)
        {
            high[GroupNode(group)] = Math.Min(_market.Bounds.MostInGroup[group], _market.AgentCount);
        }
        return high;
    }

    private int[] Parents(int root)
    {
        int[] parent = new int[root];
        Array.Fill(parent, root);
        for (int house = 0; house < _market.HouseCount; house++)
        {
            if (_market.Group[house] != Market.NoGroup)
            {
                parent[house] = GroupNode(_market.Group[house]);
            }
        }

        return parent;
    }

    private int GroupNode(int group) => _market.HouseCount + 1 + group;
}
