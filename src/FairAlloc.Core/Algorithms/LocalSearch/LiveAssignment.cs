namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: keep a seating of single agents the cheapest while the costs change, a few at a time.
/// Method: an agent whose option is no longer her cheapest takes that one, and a shortest path carries the surplus
/// back to the seat that she left (Mills-Tettey, Stentz and Dias, The dynamic Hungarian algorithm, 2007).
/// Invariant: at the nodes' prices, every agent holds a cheapest option, and no seat gains by being filled or emptied.
/// Cost: one run of Dijkstra's algorithm for each change that matters.
/// </summary>
internal sealed class LiveAssignment
{
    /// <summary>The cost of an option that nobody may take.</summary>
    public const long Forbidden = long.MaxValue / 4;

    private const int None = UnitChoices.None;

    private readonly UnitChoices _choices;
    private readonly UnitSeating _seating;
    private readonly long _shortfallCost;
    private readonly int _sink;

    /// <summary>By option: the one resource that it uses, which is a node here.</summary>
    private readonly int[] _node;

    private readonly UndoArray _cost;

    // By node: its price, the seats that count as filled, and what an empty one costs.
    private readonly UndoArray _price;
    private readonly UndoArray _filled;
    private readonly UndoArray _emptyCost;

    // By node, for one path: how far it is, and the node and the option by which it is reached.
    private readonly long[] _distance;
    private readonly (int From, int Option)[] _via;
    private readonly List<int> _reached = [];
    private readonly PriorityQueue<int, long> _queue = new();

    /// <summary>Every unit must be waiting, with every other option forbidden until it is given a cost.</summary>
    /// <param name="shortfallCost">For each seat that a node lacks to its lower bound.</param>
    public LiveAssignment(UnitChoices choices, UnitSeating seating, long shortfallCost)
    {
        _choices = choices;
        _seating = seating;
        _shortfallCost = shortfallCost;
        _sink = choices.Resources.Length;
        _node = [.. choices.UseStart[..^1].Select(use => choices.Uses[use].Resource)];
        _cost = new UndoArray([.. _node.Select(node => node == choices.Waiting ? 0 : Forbidden)]);
        _price = new UndoArray(new long[_sink + 1]);
        _filled = new UndoArray(new long[_sink]);
        _emptyCost = new UndoArray(new long[_sink]);
        _distance = [.. Enumerable.Repeat(long.MaxValue, _sink + 1)];
        _via = new (int, int)[_sink + 1];
        _filled[choices.Waiting] = choices.Members.Length;
        for (int node = 0; node < _sink; node++)
        {
            _price[node] = -SeatCost(node, 1);
        }
    }

    /// <summary>Nodes and options looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>Changes what an option costs. <see cref="Reseat"/> must follow for its unit.</summary>
    public void SetCost(int option, long cost) => _cost[option] = cost;

    /// <summary>Restores the invariant after the costs of one unit have changed.</summary>
    public void Reseat(int unit)
    {
        int held = _seating.Held[unit];
        int best = held;
        for (int option = _choices.Start[unit]; option < _choices.Start[unit + 1]; option++)
        {
            if (NetCost(option) < NetCost(best))
            {
                best = option;
            }
        }

        if (best == held)
        {
            return;
        }

        _seating.Move(best);
        Route(_node[best], _node[held]);
    }

    /// <summary>Changes what each empty seat of a house costs, and restores the invariant.</summary>
    public void SetEmptyCost(int house, long cost)
    {
        _emptyCost[house] = cost;
        long before = _filled[house];
        while (_filled[house] < Most(house) && FillingCost(house) < 0)
        {
            _filled[house]++;
        }
        while (_filled[house] > 0 && EmptyingCost(house) < 0)
        {
            _filled[house]--;
        }

        long change = _filled[house] - before;
        for (long seat = 0; seat < Math.Abs(change); seat++)
        {
            Route(change > 0 ? _sink : house, change > 0 ? house : _sink);
        }
    }

    /// <summary>Makes the changes so far final.</summary>
    public void Keep() => Array.ForEach([_cost, _price, _filled, _emptyCost], array => array.Keep());

    /// <summary>Takes back the changes since the last <see cref="Keep"/>, but not the seating's moves.</summary>
    public void Undo() => Array.ForEach([_cost, _price, _filled, _emptyCost], array => array.Undo());

    private int Most(int node) => _choices.Resources[node].Most;

    private long NetCost(int option) => _cost[option] - _price[_node[option]];

    /// <summary>What it costs to fill a node's seat of that number, from 1. Later seats never cost less.</summary>
    private long SeatCost(int node, long seat) =>
        -_emptyCost[node] - (seat <= _choices.Resources[node].Least ? _shortfallCost : 0);

    private long FillingCost(int node) => SeatCost(node, _filled[node] + 1) + _price[node] - _price[_sink];

    private long EmptyingCost(int node) => _price[_sink] - _price[node] - SeatCost(node, _filled[node]);

    /// <summary>Carries one agent too many from a node to one that has one too few.</summary>
    private void Route(int from, int to)
    {
        Reach(from, 0, None, None);
        while (_queue.TryDequeue(out int node, out long distance) && distance < _distance[to])
        {
            if (distance == _distance[node])
            {
                Expand(node, distance, to);
            }
        }

        for (int node = to; node != from; node = _via[node].From)
        {
            if (_via[node].Option != None)
            {
                _seating.Move(_via[node].Option);
            }
            else if (node == _sink)
            {
                _filled[_via[node].From]++;
            }
            else
            {
                _filled[node]--;
            }
        }

        long length = _distance[to];
        foreach (int node in _reached)
        {
            if (_distance[node] < length)
            {
                _price[node] += _distance[node] - length;
            }
            _distance[node] = long.MaxValue;
        }

        _reached.Clear();
        _queue.Clear();
    }

    private void Expand(int node, long distance, int to)
    {
        if (node == _sink)
        {
            Work += _sink;
            for (int other = 0; other < _sink; other++)
            {
                if (_filled[other] > 0)
                {
                    Reach(other, distance + EmptyingCost(other), node, None);
                }
            }

            return;
        }

        if (_filled[node] < Most(node))
        {
            Reach(_sink, distance + FillingCost(node), node, None);
        }

        foreach (int use in _seating.UsesOf(node))
        {
            int unit = _seating.UnitOfUse[use];
            long leaving = distance - NetCost(_seating.Held[unit]);
            Work += _choices.Start[unit + 1] - _choices.Start[unit];
            for (int option = _choices.Start[unit]; option < _choices.Start[unit + 1]; option++)
            {
                Reach(_node[option], leaving + NetCost(option), node, option);
            }

            // No path is shorter than the distance reached so far.
            if (_distance[to] == distance)
            {
                return;
            }
        }
    }

    private void Reach(int node, long distance, int from, int option)
    {
        if (distance >= _distance[node] || distance > Forbidden / 2)
        {
            return;
        }

        if (_distance[node] == long.MaxValue)
        {
            _reached.Add(node);
        }
        _distance[node] = distance;
        _via[node] = (from, option);
        _queue.Enqueue(node, distance);
    }
}
