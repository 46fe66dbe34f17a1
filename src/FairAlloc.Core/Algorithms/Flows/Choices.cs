using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// What is still open in a search: each agent's options, best first, and the least and most agents in each node.
/// The nodes are the houses, then "nowhere", then the groups, then a root. Each drains into its parent.
/// Minimum sizes are not part of it, as a flow cannot express them.
/// </summary>
internal sealed record Choices(
    Market Market,
    int[] Start,
    int[] Node,
    long[] Value,
    int[] Low,
    int[] High,
    int[] Parent
)
{
    public int AgentCount => Start.Length - 1;

    public int OptionCount => Node.Length;

    public int Nowhere => Market.HouseCount;

    public int Root => Parent.Length;

    /// <param name="unlisted">The houses to offer an unplaced agent beyond her list, if the terms allow any.</param>
    public static Choices For(Market market, JobConstraints constraints, Func<int, IEnumerable<int>>? unlisted = null)
    {
        var builder = new Builder(market, market.ListHouse.Length + market.AgentCount);
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            int from = constraints.Start?[agent] ?? Market.Nowhere;
            if (market.Bounds.IsFixed(agent) || (constraints.MaxMoves == 0 && from != Market.Nowhere))
            {
                int only = market.Bounds.IsFixed(agent) ? market.Bounds.FixedHouse[agent] : from;
                if (
                    constraints.Allows(market, agent, only)
                    && (constraints.MaxMoves > 0 || !constraints.IsMove(agent, only))
                )
                {
                    builder.Add(only, market.Value(agent, only));
                }
            }
            else
            {
                builder.AddList(constraints, agent, from, unlisted);
            }

            builder.EndAgent();
        }

        return builder.Build();
    }

    public int House(int option) => Node[option] == Nowhere ? Market.Nowhere : Node[option];

    /// <summary>The agent's option for a house or for <see cref="Market.Nowhere"/>, or -1 if she has none.</summary>
    public int Option(int agent, int house) =>
        Array.IndexOf(Node, house == Market.Nowhere ? Nowhere : house, Start[agent], Start[agent + 1] - Start[agent]);

    public int[] Options(int[] houseOf)
    {
        int[] options = new int[houseOf.Length];
        for (int agent = 0; agent < options.Length; agent++)
            options[agent] = Option(agent, houseOf[agent]);
        return options;
    }

    public int[] Houses(int[] options) => Array.ConvertAll(options, House);

    /// <summary>How many agents each node holds.</summary>
    public int[] Loads(int[] options)
    {
        int[] load = new int[Root + 1];
        foreach (int option in options)
            load[Node[option]]++;
        for (int node = 0; node < Root; node++)
            load[Parent[node]] += load[node];
        return load;
    }

    public long[] Costs(Goal goal)
    {
        long[] costs = new long[OptionCount];
        for (int agent = 0; agent < AgentCount; agent++)
        {
            for (int option = Start[agent]; option < Start[agent + 1]; option++)
                costs[option] = goal(agent, House(option), Value[option]);
        }

        return costs;
    }

    /// <summary>The goal's total if every agent could have her cheapest option.</summary>
    public Int128 LeastTotal(Goal goal)
    {
        Int128 total = 0;
        for (int agent = 0; agent < AgentCount; agent++)
        {
            long least = long.MaxValue;
            for (int option = Start[agent]; option < Start[agent + 1]; option++)
                least = Math.Min(least, goal(agent, House(option), Value[option]));
            total += least;
        }

        return total;
    }

    public Choices Where(Func<int, int, bool> keepsOption)
    {
        int[] start = new int[Start.Length],
            node = new int[OptionCount];
        long[] value = new long[OptionCount];
        int count = 0;
        for (int agent = 0; agent < AgentCount; start[++agent] = count)
        {
            for (int option = Start[agent]; option < Start[agent + 1]; option++)
            {
                if (keepsOption(agent, option))
                    (node[count], value[count++]) = (Node[option], Value[option]);
            }
        }

        return count == OptionCount ? this : this with { Start = start, Node = node[..count], Value = value[..count] };
    }

    public Choices Bound(int node, int low, int high)
    {
        Choices bounded = this with { Low = [.. Low], High = [.. High] };
        (bounded.Low[node], bounded.High[node]) = (Math.Max(low, Low[node]), Math.Min(high, High[node]));
        return bounded;
    }

    private sealed class Builder(Market market, int room)
    {
        private readonly List<int> _start = new(market.AgentCount + 1) { 0 };
        private readonly List<int> _node = new(room);
        private readonly List<long> _value = new(room);

        public void Add(int house, long value)
        {
            _node.Add(house == Market.Nowhere ? market.HouseCount : house);
            _value.Add(value);
        }

        public void AddList(JobConstraints constraints, int agent, int from, Func<int, IEnumerable<int>>? unlisted)
        {
            long floor = constraints.NoWorseOff ? market.Value(agent, from) : 0;
            for (
                int entry = market.ListStart[agent];
                entry < market.ListStart[agent + 1] && market.ListValue[entry] >= floor;
                entry++
            )
            {
                if (market.Capacity[market.ListHouse[entry]] > 0)
                    Add(market.ListHouse[entry], market.ListValue[entry]);
            }

            IEnumerable<int> others = from != Market.Nowhere ? [from] : unlisted?.Invoke(agent) ?? [];
            foreach (int house in others)
            {
                if (!market.Lists(agent, house) && constraints.Allows(market, agent, house))
                    Add(house, 0);
            }

            if (from == Market.Nowhere || constraints.Allows(market, agent, Market.Nowhere))
                Add(Market.Nowhere, 0);
        }

        public void EndAgent() => _start.Add(_node.Count);

        public Choices Build()
        {
            int houses = market.HouseCount,
                root = houses + 1 + market.GroupCount;
            int[] high = new int[root],
                parent = new int[root];
            Array.Fill(parent, root);
            foreach (int node in _node)
                high[node]++;
            for (int house = 0; house < houses; house++)
            {
                high[house] = Math.Min(high[house], market.Capacity[house]);
                high[house] = high[house] < market.Bounds.LeastIfOpen[house] ? 0 : high[house];
                parent[house] = market.Group[house] == Market.NoGroup ? root : houses + 1 + market.Group[house];
            }

            for (int group = 0; group < market.GroupCount; group++)
                high[houses + 1 + group] = Math.Min(market.Bounds.MostInGroup[group], market.AgentCount);
            return new Choices(market, [.. _start], [.. _node], [.. _value], new int[root], high, parent);
        }
    }
}
