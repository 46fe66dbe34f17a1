using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Problem: the first phase of a trial of <see cref="ColoringTrials"/>, the feasible components of the red moves. A
/// component is feasible if it fits the budget, moves nobody twice and overfills no house. It is then a union of
/// alternating paths and cycles.
/// Method: union-find joins the moves whose footprints meet. Each component is carried out, scored and taken back.
/// Invariant: between two components, the occupancy and the values are those of the start.
/// Cost: nearly linear in the footprints of the red moves and the lists of the agents in them.
/// </summary>
internal sealed class FeasibleComponents
{
    private const int End = -1;

    private readonly MoveGraph _graph;
    private readonly Market _market;
    private readonly int[] _occupancy;
    private readonly long[] _value;

    // Marks hold the number of the pass that set them, so that nothing is cleared between passes.
    private readonly long[] _mark;
    private readonly int[] _claimedBy;
    private long _pass;

    // By position among the red moves: a union-find forest, and a linked list of each root's members.
    private readonly int[] _parent;
    private readonly int[] _next;

    private readonly List<int> _footprint = [];
    private readonly List<int> _members = [];
    private readonly List<(Int128 Before, Int128 After)> _changes = [];
    private readonly List<Component> _found = [];

    /// <summary>Allocates the working space that all trials share.</summary>
    public FeasibleComponents(MoveGraph graph)
    {
        _graph = graph;
        _market = graph.Market;
        _occupancy = _market.Occupancy(graph.Start);
        _value = [.. graph.StartValue];
        _mark = new long[graph.VertexCount];
        _claimedBy = new int[graph.VertexCount];
        _parent = new int[graph.Count];
        _next = new int[graph.Count];
        StartEnvy = [.. _value.Select((value, agent) => Figures.EnvyAt(_market, agent, value, _occupancy))];
    }

    /// <summary>By agent: her envy before any move.</summary>
    public Int128[] StartEnvy { get; }

    /// <summary>The feasible components that lessen someone's envy. The list is reused by the next call.</summary>
    public List<Component> Find(List<int> red, int budget)
    {
        _found.Clear();
        JoinDependentMoves(red);
        ListMembers(red.Count);
        for (int root = 0; root < red.Count; root++)
        {
            if (_parent[root] != root)
                continue;
            _members.Clear();
            for (int member = root; member != End && _members.Count <= budget; member = _next[member])
                _members.Add(red[member]);
            if (_members.Count <= budget && MovesNobodyTwice())
                TryComponent();
        }

        return _found;
    }

    private void JoinDependentMoves(List<int> red)
    {
        _pass++;
        for (int position = 0; position < red.Count; position++)
        {
            _parent[position] = position;
            _next[position] = End;
            _graph.Footprint(red[position], _footprint);
            foreach (int vertex in _footprint)
            {
                if (TryMark(vertex))
                    _claimedBy[vertex] = position;
                else
                    _parent[Root(_claimedBy[vertex])] = position;
            }
        }
    }

    private void ListMembers(int redCount)
    {
        for (int position = 0; position < redCount; position++)
        {
            int root = Root(position);
            if (root == position)
                continue;
            _next[position] = _next[root];
            _next[root] = position;
        }
    }

    private int Root(int position)
    {
        while (_parent[position] != position)
        {
            // Path halving keeps the trees flat.
            int grandparent = _parent[_parent[position]];
            _parent[position] = grandparent;
            position = grandparent;
        }

        return position;
    }

    /// <summary>Marks the vertex. False if this pass has marked it before.</summary>
    private bool TryMark(int vertex)
    {
        bool isNew = _mark[vertex] != _pass;
        _mark[vertex] = _pass;
        return isNew;
    }

    private bool MovesNobodyTwice()
    {
        _pass++;
        foreach (int move in _members)
        {
            if (!TryMark(_graph.Agent(move)))
                return false;
        }

        return true;
    }

    private void TryComponent()
    {
        MoveMembers(+1);
        bool fits = true;
        foreach (int move in _members)
            fits &= _occupancy[_graph.To(move)] <= _market.Capacity[_graph.To(move)];
        if (fits)
            KeepIfItHelps();
        MoveMembers(-1);
    }

    /// <summary>Carries the members out (+1) or takes them back (-1).</summary>
    private void MoveMembers(int direction)
    {
        foreach (int move in _members)
        {
            int agent = _graph.Agent(move);
            _value[agent] = direction > 0 ? _graph.ValueAfter(move) : _graph.StartValue[agent];
            _occupancy[_graph.To(move)] += direction;
            if (_graph.From(move) != Market.Nowhere)
                _occupancy[_graph.From(move)] -= direction;
        }
    }

    private void KeepIfItHelps()
    {
        _pass++;
        _changes.Clear();
        Int128 welfareGain = 0;
        bool helps = false;
        foreach (int move in _members)
        {
            welfareGain += _graph.ValueAfter(move) - _graph.StartValue[_graph.Agent(move)];
            _graph.Footprint(move, _footprint);
            foreach (int vertex in _footprint)
            {
                bool isAgent = vertex < _market.AgentCount;
                if (!isAgent || !TryMark(vertex))
                    continue;
                int agent = vertex;
                Int128 envy = Figures.EnvyAt(_market, agent, _value[agent], _occupancy);
                helps |= envy < StartEnvy[agent];
                if (envy != StartEnvy[agent])
                    _changes.Add((StartEnvy[agent], envy));
            }
        }

        if (helps)
            _found.Add(new Component([.. _members], [.. _changes], welfareGain));
    }
}
