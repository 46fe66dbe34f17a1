namespace FairAlloc.Algorithms.Flows;

/// <summary>The agents in each node, as linked lists.</summary>
internal sealed class Occupants
{
    public const int End = -1;

    private readonly int[] _previous;

    public Occupants(int nodeCount, int agentCount)
    {
        (First, Next, _previous) = (new int[nodeCount], new int[agentCount], new int[agentCount]);
        Clear();
    }

    public int[] First { get; }

    public int[] Next { get; }

    public static Occupants Of(Choices choices, int[] options)
    {
        var occupants = new Occupants(choices.Root + 1, choices.AgentCount);
        for (int agent = options.Length - 1; agent >= 0; agent--)
            occupants.Add(agent, choices.Node[options[agent]]);
        return occupants;
    }

    public void Clear() => Array.Fill(First, End);

    public void Add(int agent, int node)
    {
        (Next[agent], _previous[agent]) = (First[node], End);
        if (First[node] != End)
            _previous[First[node]] = agent;
        First[node] = agent;
    }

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
