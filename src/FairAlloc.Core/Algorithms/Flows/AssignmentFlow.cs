using System.Runtime.InteropServices;

namespace FairAlloc.Algorithms.Flows;

/// <summary>How <see cref="AssignmentFlow.Solve"/> ended. Only an optimal flow is an assignment.</summary>
internal enum FlowStatus
{
    Optimal,
    Infeasible,
    OutOfTime,
}

/// <summary>
/// Problem: the cheapest assignment within some <see cref="Choices"/>.
/// Method: the primal-dual method for minimum-cost flow (Ahuja, Magnanti and Orlin, Network Flows, 1993, chapter 9).
/// A surplus moves along paths that cost nothing until prices must rise. Agents are arcs between nodes, not nodes
/// themselves, and a link is the arc from a node to its parent.
/// Invariant: every agent holds an option of least cost plus price.
/// Cost: a shortest-path search for each unit of surplus. Prices survive between calls, so small changes are quick.
/// </summary>
internal sealed class AssignmentFlow
{
    /// <summary>The cost of an option that may not be used.</summary>
    public const long Barred = long.MaxValue;

    /// <summary>Costs up to this size cannot overflow a price.</summary>
    public const long CostLimit = 1L << 41;

    private const int None = -1;

    /// <summary>Reading the clock after every path would cost more than a short path does.</summary>
    private const long WorkBetweenClockChecks = 100_000;

    // Phases pay off only where many paths cost the same. Once past the early ones, a phase that finds few free
    // paths makes the next search from one source at a time.
    private const int EarlyPhases = 12;
    private const int FewPaths = 4;

    // The network: the arrays of the choices, and each node's children as a linked list.
    private readonly int[] _start;
    private readonly int[] _node;
    private readonly int[] _parent;
    private readonly int[] _firstChild;
    private readonly int[] _nextChild;
    private readonly int _root;

    /// <summary>By node: the agents that it passes to its parent.</summary>
    private readonly int[] _flow;

    /// <summary>By node: what comes in less what it passes on. A negative surplus is a shortage.</summary>
    private readonly long[] _surplus;

    /// <summary>By node: no free path leads from it to a shortage, so this phase skips it.</summary>
    private readonly bool[] _isStuck;
    private readonly Occupants _occupants;
    private readonly Shortlists _shortlists;

    // The current search. A node's entries hold only if it was seen in this search, so none needs clearing.
    private readonly int[] _seenInSearch;
    private readonly long[] _distance;
    private readonly int[] _cameFrom;
    private readonly int[] _cameByAgent;
    private readonly int[] _cameByOption;
    private readonly List<int> _settled = [];
    private readonly PriorityQueue<int, long> _frontier = new();
    private int _search;
    private int _shortage;
    private bool _mayRaisePrices;

    /// <summary>Starts with all costs and prices at 0, and each agent on her first option.</summary>
    public AssignmentFlow(Choices choices)
    {
        _start = choices.Start;
        _node = choices.Node;
        _parent = choices.Parent;
        _root = choices.Root;
        int nodes = _root + 1;
        var children = new Occupants(nodes, nodes);
        for (int node = _root - 1; node >= 0; node--)
            children.Add(node, _parent[node]);
        _firstChild = children.First;
        _nextChild = children.Next;

        _flow = new int[nodes];
        _surplus = new long[nodes];
        _isStuck = new bool[nodes];
        _occupants = new Occupants(nodes, choices.AgentCount);
        _shortlists = new Shortlists(choices);

        _seenInSearch = new int[nodes];
        _distance = new long[nodes];
        _cameFrom = new int[nodes];
        _cameByAgent = new int[nodes];
        _cameByOption = new int[nodes];

        Cost = new long[choices.OptionCount];
        LinkCost = new long[nodes];
        Low = [.. choices.Low];
        High = [.. choices.High];
        Price = new long[nodes];
        Option = choices.Start[..^1];
    }

    /// <summary>By option: its cost, or <see cref="Barred"/>. The caller sets it between solves.</summary>
    public long[] Cost { get; }

    /// <summary>By node: the cost of each agent that it passes to its parent.</summary>
    public long[] LinkCost { get; }

    /// <summary>By node: its least load. It is a copy, which the caller may change between solves.</summary>
    public int[] Low { get; }

    /// <summary>By node: its greatest load, likewise a copy.</summary>
    public int[] High { get; }

    /// <summary>By node: the dual variable, which an agent pays on top of the cost of an option there.</summary>
    public long[] Price { get; }

    /// <summary>By agent: the option that she holds.</summary>
    public int[] Option { get; }

    /// <summary>Arcs looked at so far: a measure of effort that does not depend on the clock.</summary>
    public long Work { get; private set; }

    /// <summary>How many agents are in a node or below it, after a solve.</summary>
    public int Load(int node) => _flow[node];

    /// <summary>What it costs at the current prices for a node to pass on one more agent.</summary>
    public long ReducedLinkCost(int node) => LinkCost[node] + Price[_parent[node]] - Price[node];

    /// <summary>How much more an option that is not barred costs, with prices, than the one held.</summary>
    public long ReducedCost(int agent, int option) =>
        Cost[option] + Price[_node[option]] - Cost[Option[agent]] - Price[_node[Option[agent]]];

    /// <summary>No assignment costs less, by the current prices. It reseats the agents.</summary>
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

    /// <summary>Finds the cheapest assignment from the current prices, and leaves it in <see cref="Option"/>.</summary>
    public FlowStatus Solve(Func<bool> isOutOfTime)
    {
        if (!SeatEveryone())
            return FlowStatus.Infeasible;

        _shortlists.Draw(this);
        List<int> sources = [.. Enumerable.Range(0, _root + 1).Where(node => _surplus[node] > 0)];
        long nextClockCheck = Work;
        bool isOneAtATime = false;
        for (int phase = 0; sources.Count > 0; phase++)
        {
            // Drain each source in turn: along free paths only, unless the sources are taken one at a time.
            int paths = 0;
            foreach (int source in sources)
            {
                while (_surplus[source] > 0 && !_isStuck[source])
                {
                    if (Push([source], mayRaisePrices: isOneAtATime))
                        paths++;
                    else if (isOneAtATime)
                        return FlowStatus.Infeasible;

                    if (Work < nextClockCheck)
                        continue;
                    if (isOutOfTime())
                        return FlowStatus.OutOfTime;
                    nextClockCheck = Work + WorkBetweenClockChecks;
                }
            }

            if (!RaisePricesFromAll(sources))
                return FlowStatus.Infeasible;
            isOneAtATime = phase >= EarlyPhases && paths < FewPaths && _shortlists.IsComplete;
        }

        return FlowStatus.Optimal;
    }

    /// <summary>Ends a phase with one search from all sources, and drops the drained ones. False if it fails.</summary>
    private bool RaisePricesFromAll(List<int> sources)
    {
        Array.Clear(_isStuck);
        sources.RemoveAll(node => _surplus[node] <= 0);
        if (sources.Count > 0 && !Push(CollectionsMarshal.AsSpan(sources), mayRaisePrices: true))
            return false;

        sources.RemoveAll(node => _surplus[node] <= 0);
        return true;
    }

    /// <summary>
    /// Gives everyone her cheapest option at the current prices, and finds the surplus that this leaves in each node.
    /// False if an agent has no option, or a node no possible load.
    /// </summary>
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
                // In a tie she keeps what she holds.
                long cost = Cost[option] == Barred ? Barred : Cost[option] + Price[_node[option]];
                if (cost < least || (cost == least && option == Option[agent]))
                {
                    least = cost;
                    best = option;
                }
            }

            if (least == Barred)
                return false;

            Option[agent] = best;
            _occupants.Add(agent, _node[best]);
            _surplus[_node[best]]++;
        }

        return FillLinks();
    }

    /// <summary>Gives each link the flow that its reduced cost asks for. Children come before their parents.</summary>
    private bool FillLinks()
    {
        for (int node = 0; node < _root; node++)
        {
            if (Low[node] > High[node])
                return false;

            _flow[node] = ReducedLinkCost(node) switch
            {
                < 0 => High[node],
                > 0 => Low[node],
                0 => (int)Math.Clamp(_surplus[node], Low[node], High[node]),
            };
            _surplus[node] -= _flow[node];
            _surplus[_parent[node]] += _flow[node];
        }

        _surplus[_root] -= Option.Length;
        return true;
    }

    /// <summary>Moves one unit from a surplus to the nearest shortage. Failing that, all it reached is stuck.</summary>
    private bool Push(ReadOnlySpan<int> sources, bool mayRaisePrices)
    {
        while (!Search(sources, mayRaisePrices))
        {
            if (!mayRaisePrices || _shortlists.IsComplete)
            {
                foreach (int node in _settled)
                    _isStuck[node] = true;
                return false;
            }

            _shortlists.Renew(this);
            Work += Cost.Length;
        }

        RaisePrices();
        Augment();
        return true;
    }

    /// <summary>Makes the path that was found free, and keeps every reduced cost from going below 0.</summary>
    private void RaisePrices()
    {
        long pathCost = _distance[_shortage];
        if (pathCost == 0)
            return;

        foreach (int node in _settled)
            Price[node] += pathCost - _distance[node];
        _shortlists.NotePriceRise(pathCost);
    }

    /// <summary>Dijkstra's search for a shortage, as far as the shortlists can be trusted.</summary>
    private bool Search(ReadOnlySpan<int> sources, bool mayRaisePrices)
    {
        _shortage = None;
        _mayRaisePrices = mayRaisePrices;
        _search++;
        _settled.Clear();
        _frontier.Clear();
        foreach (int source in sources)
        {
            _seenInSearch[source] = _search;
            _distance[source] = 0;
            _cameFrom[source] = None;
            _settled.Add(source);
        }

        for (int next = 0; _shortage == None; next++)
        {
            while (next == _settled.Count && _frontier.TryDequeue(out int nearest, out long distance))
            {
                // A node is queued again for each shorter path, so only its last entry counts.
                if (distance == _distance[nearest])
                    Settle(nearest);
            }

            if (next == _settled.Count)
                return false;
            if (_shortage == None)
                Expand(_settled[next]);
        }

        return true;
    }

    /// <summary>Follows the arcs out of a node: to its parent, back to its children, and by moving an agent.</summary>
    private void Expand(int node)
    {
        ReachParent(node);
        for (int child = _firstChild[node]; child != Occupants.End && _shortage == None; child = _nextChild[child])
        {
            Work++;
            if (_flow[child] > Low[child])
                Reach(node, child, -ReducedLinkCost(child), None, None);
        }

        long[] costs = Cost;
        long[] prices = Price;
        for (
            int agent = _occupants.First[node];
            agent != Occupants.End && _shortage == None;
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
                if (extra == 0 || _mayRaisePrices)
                    Reach(node, _node[option], extra, agent, option);
            }
        }
    }

    private void ReachParent(int node)
    {
        if (node != _root && _flow[node] < High[node])
            Reach(node, _parent[node], ReducedLinkCost(node), None, None);
    }

    /// <summary>Follows one arc, whose reduced cost is the extra. A link has no agent and no option.</summary>
    private void Reach(int from, int to, long extra, int agent, int option)
    {
        long distance = _distance[from] + extra;
        if (_seenInSearch[to] == _search && _distance[to] <= distance)
            return;
        if (_isStuck[to])
            return;
        if (extra > 0 && (!_mayRaisePrices || distance > _shortlists.Leeway))
            return;

        _seenInSearch[to] = _search;
        _distance[to] = distance;
        _cameFrom[to] = from;
        _cameByAgent[to] = agent;
        _cameByOption[to] = option;

        // A free arc leads no further than the node being expanded, so it needs no queue.
        if (extra == 0)
            Settle(to);
        else
            _frontier.Enqueue(to, distance);
    }

    private void Settle(int node)
    {
        _settled.Add(node);
        if (_shortage == None && _surplus[node] < 0)
            _shortage = node;

        // A free seat shows as a shortage further up, so looking there at once ends the search early.
        if (_shortage == None)
            ReachParent(node);
    }

    /// <summary>Moves one unit along the path that was found, walking back from its end.</summary>
    private void Augment()
    {
        int node = _shortage;
        while (_cameFrom[node] != None)
        {
            int from = _cameFrom[node];
            int agent = _cameByAgent[node];
            if (agent != None)
            {
                _occupants.Move(agent, from, node);
                Option[agent] = _cameByOption[node];
            }
            else if (from < node)
            {
                // Parents are numbered after their children, so this link was followed upwards.
                _flow[from]++;
            }
            else
            {
                _flow[node]--;
            }

            node = from;
        }

        _surplus[node]--;
        _surplus[_shortage]++;
    }
}
