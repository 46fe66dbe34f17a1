namespace FairAlloc.Algorithms.Flows;

/// <summary>The agents in each node, as doubly linked lists in arrays, so a move takes constant time.</summary>
internal sealed class Occupants
{
    /// <summary>Stands for an agent after the last of a list.</summary>
    public const int End = -1;

    private readonly int[] _previous;

    /// <summary>Starts with every node empty.</summary>
    public Occupants(int nodeCount, int agentCount)
    {
        First = new int[nodeCount];
        Next = new int[agentCount];
        _previous = new int[agentCount];
        Clear();
    }

    /// <summary>By node: the agent who came last, or <see cref="End"/>.</summary>
    public int[] First { get; }

    /// <summary>By agent: the next in the same node, or <see cref="End"/>.</summary>
    public int[] Next { get; }

    /// <summary>Puts each agent in the node of her option. Each list is in ascending order.</summary>
    public static Occupants Of(Choices choices, int[] options)
    {
        var occupants = new Occupants(choices.Root + 1, choices.AgentCount);
        for (int agent = options.Length - 1; agent >= 0; agent--)
            occupants.Add(agent, choices.Node[options[agent]]);
        return occupants;
    }

    /// <summary>Empties every node.</summary>
    public void Clear() => Array.Fill(First, End);

    /// <summary>Puts an agent who is in no list at the front of a node's.</summary>
    public void Add(int agent, int node)
    {
        Next[agent] = First[node];
        _previous[agent] = End;
        if (First[node] != End)
            _previous[First[node]] = agent;
        First[node] = agent;
    }

    /// <summary>Takes an agent out of the list that she is in, and puts her at the front of another.</summary>
    public void Move(int agent, int from, int to)
    {
        if (_previous[agent] == End)
            First[from] = Next[agent];
        else
            Next[_previous[agent]] = Next[agent];
        if (Next[agent] != End)
            _previous[Next[agent]] = _previous[agent];
        Add(agent, to);
    }
}
