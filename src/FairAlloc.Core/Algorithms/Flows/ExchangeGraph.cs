namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// The residual graph of an assignment: a node points to the options of its occupants, and along the links that have room.
/// Every other assignment within the same choices differs from this one by cycles of the graph.
/// </summary>
internal sealed class ExchangeGraph
{
    private readonly Choices _choices;
    private readonly int[] _held,
        _load,
        _component;
    private readonly Digraph _graph;

    public ExchangeGraph(Choices choices, int[] houseOf)
    {
        (_choices, _held, _graph) = (
            choices,
            choices.Options(houseOf),
            new Digraph(choices.Root + 1 + choices.AgentCount)
        );
        _load = choices.Loads(_held);
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            _graph.Add(choices.Node[_held[agent]], NodeOf(agent));
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                _graph.Add(NodeOf(agent), choices.Node[option]);
        }

        for (int node = 0; node < choices.Root; node++)
        {
            if (_load[node] < choices.High[node])
                _graph.Add(node, choices.Parent[node]);
            if (_load[node] > choices.Low[node])
                _graph.Add(choices.Parent[node], node);
        }

        _component = _graph.StrongComponents();
    }

    /// <summary>Whether some assignment gives the agent this option.</summary>
    public bool IsPossible(int agent, int option) => _component[NodeOf(agent)] == _component[_choices.Node[option]];

    /// <summary>Whether some assignment puts the agent in the house.</summary>
    public bool CanGive(int agent, int house) =>
        _choices.Option(agent, house) is >= 0 and int option && IsPossible(agent, option);

    /// <summary>The same assignments, without the options that none uses and with the loads that none changes fixed.</summary>
    public Choices Tighten()
    {
        Choices tight = _choices.Where(IsPossible) with { Low = [.. _choices.Low], High = [.. _choices.High] };
        int[] may = new int[tight.Root],
            must = new int[tight.Root];
        for (int agent = 0; agent < tight.AgentCount; agent++)
        {
            for (int option = tight.Start[agent]; option < tight.Start[agent + 1]; option++)
            {
                may[tight.Node[option]]++;
                must[tight.Node[option]] += tight.Start[agent + 1] - tight.Start[agent] == 1 ? 1 : 0;
            }
        }

        for (int node = 0; node < tight.Root; node++)
        {
            if (_component[node] != _component[tight.Parent[node]])
            {
                tight.Low[node] = tight.High[node] = _load[node];
            }
            else if (node <= tight.Nowhere)
            {
                (tight.Low[node], tight.High[node]) = (
                    Math.Max(tight.Low[node], must[node]),
                    Math.Min(tight.High[node], may[node])
                );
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
            if (cycle[step] > _choices.Root)
            {
                houseOf[cycle[step] - NodeOf(0)] =
                    cycle[step + 1] == _choices.Nowhere ? Model.Market.Nowhere : cycle[step + 1];
            }
        }

        return houseOf;
    }

    private int NodeOf(int agent) => _choices.Root + 1 + agent;
}
