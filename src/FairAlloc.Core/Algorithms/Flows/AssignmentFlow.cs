using System.Runtime.InteropServices;

namespace FairAlloc.Algorithms.Flows;

internal enum FlowStatus
{
    Optimal,
    Infeasible,
    OutOfTime,
}

/// <summary>
/// The cheapest assignment within some <see cref="Choices"/>, by the primal-dual method. Every agent always holds an
/// option of least cost plus price, and a surplus moves along paths that cost nothing until prices must rise.
/// Agents are arcs between nodes, not nodes themselves. Prices survive between calls, so a small change solves quickly.
/// </summary>
internal sealed class AssignmentFlow
{
    /// <summary>The cost of an option that may not be used.</summary>
    public const long Barred = long.MaxValue;

    /// <summary>Costs up to this size cannot overflow a price.</summary>
    public const long CostLimit = 1L << 41;

    private const int None = -1;

    private readonly int[] _start,
        _node,
        _parent,
        _flow,
        _seen,
        _cameFrom,
        _cameBy,
        _cameByOption,
        _firstChild,
        _nextChild;
    private readonly long[] _surplus,
        _distance;
    private readonly bool[] _isStuck;
    private readonly Occupants _occupants;
    private readonly Shortlists _shortlists;
    private readonly List<int> _settled = [];
    private readonly PriorityQueue<int, long> _frontier = new();
    private readonly int _root;
    private int _search,
        _found;
    private bool _mayPay;

    public AssignmentFlow(Choices choices)
    {
        (_start, _node, _parent, _root) = (choices.Start, choices.Node, choices.Parent, choices.Root);
        int nodes = _root + 1;
        (_flow, _seen, _cameFrom, _cameBy, _cameByOption) = (
            new int[nodes],
            new int[nodes],
            new int[nodes],
            new int[nodes],
            new int[nodes]
        );
        (_surplus, _distance, _isStuck, Price, LinkCost) = (
            new long[nodes],
            new long[nodes],
            new bool[nodes],
            new long[nodes],
            new long[nodes]
        );
        (Low, High, Cost, Option) = (
            [.. choices.Low],
            [.. choices.High],
            new long[choices.OptionCount],
            choices.Start[..^1]
        );
        (_occupants, _shortlists) = (new Occupants(nodes, choices.AgentCount), new Shortlists(choices));
        var children = new Occupants(nodes, nodes);
        for (int node = _root - 1; node >= 0; node--)
            children.Add(node, _parent[node]);
        (_firstChild, _nextChild) = (children.First, children.Next);
    }

    public long[] Cost { get; }

    /// <summary>By node: the cost of each agent that it passes to its parent.</summary>
    public long[] LinkCost { get; }

    public int[] Low { get; }

    public int[] High { get; }

    public long[] Price { get; }

    /// <summary>By agent: the option that she holds.</summary>
    public int[] Option { get; }

    /// <summary>Arcs looked at so far: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; private set; }

    public int Load(int node) => _flow[node];

    public long ReducedLinkCost(int node) => LinkCost[node] + Price[_parent[node]] - Price[node];

    public long ReducedCost(int agent, int option) =>
        Cost[option] + Price[_node[option]] - Cost[Option[agent]] - Price[_node[Option[agent]]];

    /// <summary>No assignment costs less, by today's prices.</summary>
    public long DualBound()
    {
        if (!SeatEveryone())
            return long.MaxValue;
        long bound = -Price[_root] * Option.Length;
        foreach (int option in Option)
            bound += Cost[option] + Price[_node[option]];
        for (int node = 0; node < _root; node++)
            bound += ReducedLinkCost(node) * _flow[node];
        return bound;
    }

    public FlowStatus Solve(Func<bool> isOutOfTime)
    {
        if (!SeatEveryone())
            return FlowStatus.Infeasible;

        _shortlists.Draw(this);
        List<int> sources = [.. Enumerable.Range(0, _root + 1).Where(node => _surplus[node] > 0)];
        long nextLook = Work;
        bool oneByOne = false;
        for (int phase = 0; sources.Count > 0; phase++)
        {
            int pushed = 0;
            foreach (int source in sources)
            {
                while (_surplus[source] > 0 && !_isStuck[source])
                {
                    if (Push([source], mayPay: oneByOne))
                        pushed++;
                    else if (oneByOne)
                        return FlowStatus.Infeasible;
                    if (Work >= nextLook && isOutOfTime())
                        return FlowStatus.OutOfTime;
                    nextLook = Work >= nextLook ? Work + 100_000 : nextLook;
                }
            }

            Array.Clear(_isStuck);
            sources.RemoveAll(node => _surplus[node] <= 0);
            if (sources.Count > 0 && !Push(CollectionsMarshal.AsSpan(sources), mayPay: true))
                return FlowStatus.Infeasible;
            sources.RemoveAll(node => _surplus[node] <= 0);

            // Phases pay off only where many paths cost the same.
            oneByOne = phase >= 12 && pushed < 4 && _shortlists.IsComplete;
        }

        return FlowStatus.Optimal;
    }

    /// <summary>Gives everyone her cheapest option at today's prices, and finds the surplus that this leaves in each node.</summary>
    private bool SeatEveryone()
    {
        Array.Clear(_surplus);
        Array.Clear(_isStuck);
        _occupants.Clear();
        Work += Cost.Length;
        for (int agent = Option.Length - 1; agent >= 0; agent--)
        {
            long least = Barred;
            int best = None;
            for (int option = _start[agent]; option < _start[agent + 1]; option++)
            {
                long cost = Cost[option] == Barred ? Barred : Cost[option] + Price[_node[option]];
                if (cost < least || (cost == least && option == Option[agent]))
                    (least, best) = (cost, option);
            }

            if (least == Barred)
                return false;
            Option[agent] = best;
            _occupants.Add(agent, _node[best]);
            _surplus[_node[best]]++;
        }

        for (int node = 0; node < _root; node++)
        {
            if (Low[node] > High[node])
                return false;
            long cost = ReducedLinkCost(node);
            _flow[node] =
                cost < 0 ? High[node]
                : cost > 0 ? Low[node]
                : (int)Math.Clamp(_surplus[node], Low[node], High[node]);
            _surplus[node] -= _flow[node];
            _surplus[_parent[node]] += _flow[node];
        }

        _surplus[_root] -= Option.Length;
        return true;
    }

    /// <summary>Moves one unit from a surplus to the nearest shortage. If there is no way, all that it reached is stuck.</summary>
    private bool Push(ReadOnlySpan<int> sources, bool mayPay)
    {
        while (!Search(sources, mayPay))
        {
            if (!mayPay || _shortlists.IsComplete)
            {
                _settled.ForEach(node => _isStuck[node] = true);
                return false;
            }

            _shortlists.Renew(this);
            Work += Cost.Length;
        }

        for (int k = 0; k < _settled.Count && _distance[_found] > 0; k++)
            Price[_settled[k]] += _distance[_found] - _distance[_settled[k]];
        _shortlists.Leeway -= _shortlists.IsComplete ? 0 : _distance[_found];
        Augment();
        return true;
    }

    /// <summary>Dijkstra's search, as far as the shortlists can be trusted.</summary>
    private bool Search(ReadOnlySpan<int> sources, bool mayPay)
    {
        (_found, _mayPay) = (None, mayPay);
        _search++;
        _settled.Clear();
        _frontier.Clear();
        foreach (int source in sources)
        {
            (_seen[source], _distance[source], _cameFrom[source]) = (_search, 0, None);
            _settled.Add(source);
        }

        for (int next = 0; _found == None; next++)
        {
            while (next == _settled.Count && _frontier.TryDequeue(out int nearest, out long distance))
            {
                if (distance == _distance[nearest])
                    Settle(nearest);
            }

            if (next == _settled.Count)
                return false;
            if (_found == None)
                Expand(_settled[next]);
        }

        return true;
    }

    private void Expand(int node)
    {
        ReachParent(node);
        for (int child = _firstChild[node]; child != Occupants.End && _found == None; child = _nextChild[child], Work++)
        {
            if (_flow[child] > Low[child])
                Reach(node, child, -ReducedLinkCost(child), None, None);
        }

        long[] costs = Cost,
            prices = Price;
        for (
            int agent = _occupants.First[node];
            agent != Occupants.End && _found == None;
            agent = _occupants.Next[agent]
        )
        {
            long held = costs[Option[agent]] + prices[node];
            ReadOnlySpan<int> options = _shortlists.Options.AsSpan(
                _shortlists.Start[agent].._shortlists.Start[agent + 1]
            );
            Work += options.Length;
            foreach (int option in options)
            {
                long extra = costs[option] + prices[_node[option]] - held;
                if (extra == 0 || _mayPay)
                    Reach(node, _node[option], extra, agent, option);
            }
        }
    }

    private void ReachParent(int node)
    {
        if (node != _root && _flow[node] < High[node])
            Reach(node, _parent[node], ReducedLinkCost(node), None, None);
    }

    private void Reach(int from, int to, long extra, int agent, int option)
    {
        long distance = _distance[from] + extra;
        if (
            (_seen[to] == _search && _distance[to] <= distance)
            || _isStuck[to]
            || (extra > 0 && (!_mayPay || distance > _shortlists.Leeway))
        )
        {
            return;
        }

        (_seen[to], _distance[to], _cameFrom[to], _cameBy[to], _cameByOption[to]) = (
            _search,
            distance,
            from,
            agent,
            option
        );
        if (extra == 0)
            Settle(to);
        else
            _frontier.Enqueue(to, distance);
    }

    private void Settle(int node)
    {
        _settled.Add(node);
        if (_found == None && _surplus[node] < 0)
            _found = node;
        if (_found == None)
            ReachParent(node);
    }

    private void Augment()
    {
        int node = _found;
        for (; _cameFrom[node] != None; node = _cameFrom[node])
        {
            int from = _cameFrom[node],
                agent = _cameBy[node];
            if (agent != None)
            {
                _occupants.Move(agent, from, node);
                Option[agent] = _cameByOption[node];
            }
            else if (from < node)
            {
                _flow[from]++;
            }
            else
            {
                _flow[node]--;
            }
        }

        _surplus[node]--;
        _surplus[_found]++;
    }
}
