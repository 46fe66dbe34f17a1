using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// What is still open in a search: each agent's options, best first, and the least and most agents in each node.
/// The nodes are the houses, then "nowhere", then the groups, then a root. Each drains into its parent.
/// Minimum sizes are not part of it, as a flow cannot express them.
/// </summary>
/// <param name="Market">The round.</param>
/// <param name="Start">By agent: her first option. One more entry ends the last agent's.</param>
/// <param name="Node">By option: its house, or <see cref="Nowhere"/>.</param>
/// <param name="Value">By option: its worth to the agent.</param>
/// <param name="Low">By node: the fewest agents that it may hold.</param>
/// <param name="High">By node: the most.</param>
/// <param name="Parent">By node: its group's node, or <see cref="Root"/>.</param>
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
    private const int AgentsInLargeHouse = 4;

    /// <summary>Agents are numbered as in the market.</summary>
    public int AgentCount => Start.Length - 1;

    /// <summary>Of all agents together, which is the size of a flow or a model.</summary>
    public int OptionCount => Node.Length;

    /// <summary>The node of the unplaced. Every lower node is a house.</summary>
    public int Nowhere => Market.HouseCount;

    /// <summary>The last node, which holds everyone and has no bounds.</summary>
    public int Root => Parent.Length;

    /// <summary>Every option that the market's bounds and the job's constraints leave open.</summary>
    /// <param name="market">The round.</param>
    /// <param name="constraints">What the job asks beyond the rules.</param>
    /// <param name="unlisted">Houses to offer an unplaced agent beyond her list, if the constraints allow them.</param>
    public static Choices For(
        Market market,
        JobConstraints constraints,
        Func<int, IEnumerable<int>>? unlisted = null
    ) => ChoicesBuilder.Build(market, constraints, unlisted);

    /// <summary>The agent's options, best first.</summary>
    public IndexRange OptionsOf(int agent) => new(Start[agent], Start[agent + 1]);

    /// <summary>Whether houses hold so many that no short chain of moves empties one.</summary>
    public bool HasLargeHouses() => AgentCount >= AgentsInLargeHouse * High.Take(Nowhere).Count(high => high > 0);

    /// <summary>How many options the agent has. With none, no assignment exists.</summary>
    public int CountOf(int agent) => Start[agent + 1] - Start[agent];

    /// <summary>The value of her last option. If she has none, a value that no house exceeds.</summary>
    public long WorstValue(int agent) => CountOf(agent) > 0 ? Value[Start[agent + 1] - 1] : long.MaxValue;

    /// <summary>The option's house as an allocation names it, which may be <see cref="Market.Nowhere"/>.</summary>
    public int House(int option) => Node[option] == Nowhere ? Market.Nowhere : Node[option];

    /// <summary>The agent's option for a house or for <see cref="Market.Nowhere"/>, or -1 if she has none.</summary>
    public int Option(int agent, int house) =>
        Array.IndexOf(Node, house == Market.Nowhere ? Nowhere : house, Start[agent], CountOf(agent));

    /// <summary>By agent: her option in an allocation, or -1 where her house is not among them.</summary>
    public int[] Options(int[] houseOf)
    {
        int[] options = new int[houseOf.Length];
        for (int agent = 0; agent < options.Length; agent++)
        {
            options[agent] = Option(agent, houseOf[agent]);
        }
        return options;
    }

    /// <summary>The allocation in which each agent holds the given option.</summary>
    public int[] Houses(int[] options) => Array.ConvertAll(options, House);

    /// <summary>How many agents each node holds.</summary>
    public int[] Loads(int[] options)
    {
        int[] load = new int[Root + 1];
        foreach (int option in options)
        {
            load[Node[option]]++;
        }
        for (int node = 0; node < Root; node++)
        {
            load[Parent[node]] += load[node];
        }
        return load;
    }

    /// <summary>By option: what it adds to the goal.</summary>
    public long[] Costs(Goal goal)
    {
        long[] costs = new long[OptionCount];
        for (int agent = 0; agent < AgentCount; agent++)
        {
            for (int option = Start[agent]; option < Start[agent + 1]; option++)
            {
                costs[option] = goal(agent, House(option), Value[option]);
            }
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
            {
                least = Math.Min(least, goal(agent, House(option), Value[option]));
            }
            total += least;
        }

        return total;
    }

    /// <summary>Keeps the options that pass a test of agent and option, and numbers them anew.</summary>
    public Choices Where(Func<int, int, bool> keepsOption)
    {
        int[] start = new int[Start.Length];
        int[] node = new int[OptionCount];
        long[] value = new long[OptionCount];
        int count = 0;
        for (int agent = 0; agent < AgentCount; agent++)
        {
            for (int option = Start[agent]; option < Start[agent + 1]; option++)
            {
                if (!keepsOption(agent, option))
                {
                    continue;
                }

                node[count] = Node[option];
                value[count] = Value[option];
                count++;
            }

            start[agent + 1] = count;
        }

        return count == OptionCount ? this : this with { Start = start, Node = node[..count], Value = value[..count] };
    }

    /// <summary>Without the options of a party's member that another member lacks.</summary>
    public Choices SharedWithinParties()
    {
        bool IsShared(int agent, int option) =>
            Market.Parties.Of(agent) is not { } party
            || Array.TrueForAll(party.Members, member => Option(member, House(option)) >= 0);
        return Market.Parties.All.Count == 0 ? this : Where(IsShared);
    }

    /// <summary>A copy whose bounds may be changed in place.</summary>
    public Choices WithOwnBounds() => this with { Low = [.. Low], High = [.. High] };

    /// <summary>A copy with one node's bounds narrowed. They are never widened.</summary>
    public Choices Bound(int node, int low, int high)
    {
        Choices bounded = WithOwnBounds();
        bounded.Low[node] = Math.Max(low, Low[node]);
        bounded.High[node] = Math.Min(high, High[node]);
        return bounded;
    }
}
