using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// The first phase of a trial: splits the red moves into components of dependent moves, and keeps the feasible ones.
/// A component is feasible if it fits the budget, moves nobody twice and overfills no house; it is then a union of
/// alternating paths and cycles. Linear in the footprints of the red moves and the lists of the agents in them.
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

    public FeasibleComponents(MoveGraph graph)
    {
        (_graph, _market) = (graph, graph.Market);
        _occupancy = _market.Occupancy(graph.Start);
        _value = [.. graph.StartValue];
        (_mark, _claimedBy) = (new long[graph.VertexCount], new int[graph.VertexCount]);
        (_parent, _next) = (new int[graph.Count], new int[graph.Count]);
        StartEnvy = [.. _value.Select((value, agent) => Figures.EnvyAt(_market, agent, value, _occupancy))];
    }

    public Int128[] StartEnvy { get; }

    /// <summary>The feasible components that lessen someone's envy. The list is reused by the next call.</summary>
    public List<Component> Find(List<int> red, int budget)
    {
        _found.Clear();
        Link(red);
        for (int root = 0; root < red.Count; root++)
        {
            if (_parent[root] != root)
                continue;
            _members.Clear();
            for (int member = root; member != End && _members.Count <= budget; member = _next[member])
                _members.Add(red[member]);
            if (_members.Count <= budget && MovesNobodyTwice())
                Try();
        }

        return _found;
    }

    private void Link(List<int> red)
    {
        _pass++;
        for (int position = 0; position < red.Count; position++)
        {
            (_parent[position], _next[position]) = (position, End);
            _graph.Footprint(red[position], _footprint);
            foreach (int vertex in _footprint)
            {
                if (Mark(vertex))
                    _claimedBy[vertex] = position;
                else
                    _parent[Root(_claimedBy[vertex])] = position;
            }
        }

        for (int position = 0; position < red.Count; position++)
        {
            int root = Root(position);
            if (root != position)
                (_next[position], _next[root]) = (_next[root], position);
        }
    }

    private int Root(int position)
    {
        while (_parent[position] != position)
            position = _parent[position] = _parent[_parent[position]];
        return position;
    }

    /// <summary>Whether this pass meets the vertex for the first time.</summary>
    private bool Mark(int vertex)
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
            if (!Mark(_graph.Agent(move)))
                return false;
        }

        return true;
    }

    private void Try()
    {
        Shift(+1);
        bool fits = true;
        foreach (int move in _members)
            fits &= _occupancy[_graph.To(move)] <= _market.Capacity[_graph.To(move)];
        if (fits)
            Evaluate();
        Shift(-1);
    }

    /// <summary>Carries the members out (+1) or takes them back (-1).</summary>
    private void Shift(int direction)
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

    private void Evaluate()
    {
        _pass++;
        _changes.Clear();
        Int128 welfareGain = 0;
        bool helps = false;
        foreach (int move in _members)
        {
            welfareGain += _graph.ValueAfter(move) - _graph.StartValue[_graph.Agent(move)];
            _graph.Footprint(move, _footprint);
            foreach (int agent in _footprint)
            {
                if (agent >= _market.AgentCount || !Mark(agent))
                    continue;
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
