using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Problem: given one assignment within some <see cref="Choices"/>, find the options that any assignment uses.
/// Method: in the residual graph a node points to its occupants, an agent to her options, and links run where a load
/// may change. Every other assignment differs by cycles, so an option is possible if it lies within a strongly
/// connected component (Régin, Generalized arc consistency for global cardinality constraint, 1996).
/// Invariant: the graph has the nodes of the choices and then one for each agent, and never changes.
/// Cost: linear in the options, and then constant for each option asked about.
/// </summary>
internal sealed class ExchangeGraph
{
    private readonly Choices _choices;

    /// <summary>By agent: the option that she holds.</summary>
    private readonly int[] _held;
    private readonly int[] _load;
    private readonly int[] _component;
    private readonly Digraph _graph;

    /// <summary>Builds the graph of an assignment that is within the choices.</summary>
    public ExchangeGraph(Choices choices, int[] houseOf)
    {
        _choices = choices;
        _held = choices.Options(houseOf);
        _graph = new Digraph(choices.Root + 1 + choices.AgentCount);
        _load = choices.Loads(_held);
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            _graph.Add(choices.Node[_held[agent]], NodeOf(agent));
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                _graph.Add(NodeOf(agent), choices.Node[option]);
            }
        }

        for (int node = 0; node < choices.Root; node++)
        {
            if (_load[node] < choices.High[node])
            {
                _graph.Add(node, choices.Parent[node]);
            }
            if (_load[node] > choices.Low[node])
            {
                _graph.Add(choices.Parent[node], node);
            }
        }

        _component = _graph.StrongComponents();
    }

    /// <summary>Whether some assignment gives the agent this option.</summary>
    public bool IsPossible(int agent, int option) => _component[NodeOf(agent)] == _component[_choices.Node[option]];

    /// <summary>Whether some assignment puts the agent in the house.</summary>
    public bool CanGive(int agent, int house)
    {
        int option = _choices.Option(agent, house);
        return option >= 0 && IsPossible(agent, option);
    }

    /// <summary>The same assignments, without the options that none uses and with tighter bounds on loads.</summary>
    public Choices Tighten()
    {
        Choices tight = _choices.Where(IsPossible).WithOwnBounds();
        (int[] mayCome, int[] mustCome) = CountCandidates(tight);
        for (int node = 0; node < tight.Root; node++)
        {
            bool isLoadFixed = _component[node] != _component[tight.Parent[node]];
            if (isLoadFixed)
            {
                tight.Low[node] = _load[node];
                tight.High[node] = _load[node];
            }
            else if (node <= tight.Nowhere)
            {
                tight.Low[node] = Math.Max(tight.Low[node], mustCome[node]);
                tight.High[node] = Math.Min(tight.High[node], mayCome[node]);
            }
        }

        return tight;
    }

    /// <summary>The allocation after the shortest exchange that gives the agent a possible option.</summary>
    public int[] Exchange(int agent, int option)
    {
        int[] houseOf = _choices.Houses(_held);
        List<int> cycle = [NodeOf(agent), .. _graph.ShortestPath(_choices.Node[option], NodeOf(agent))];
        for (int step = 0; step + 1 < cycle.Count; step++)
        {
            bool isAgent = cycle[step] > _choices.Root;
            if (!isAgent)
            {
                continue;
            }

            int mover = cycle[step] - NodeOf(0);
            int target = cycle[step + 1];
            houseOf[mover] = target == _choices.Nowhere ? Market.Nowhere : target;
        }

        return houseOf;
    }

    /// <summary>By node: how many agents have it as an option, and how many have no other.</summary>
    private static (int[] MayCome, int[] MustCome) CountCandidates(Choices choices)
    {
        int[] mayCome = new int[choices.Root];
        int[] mustCome = new int[choices.Root];
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            int first = choices.Start[agent];
            int end = choices.Start[agent + 1];
            for (int option = first; option < end; option++)
            {
                mayCome[choices.Node[option]]++;
            }
            if (end - first == 1)
            {
                mustCome[choices.Node[first]]++;
            }
        }

        return (mayCome, mustCome);
    }

    private int NodeOf(int agent) => _choices.Root + 1 + agent;
}
