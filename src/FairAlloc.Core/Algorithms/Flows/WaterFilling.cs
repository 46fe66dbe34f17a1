using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Problem: <see cref="EvenFilling"/> where no quota can bind.
/// Method: the house whose last occupant costs most passes one occupant, along a chain of moves, to the nearest house
/// where she costs less. The possible occupancies form a base polyhedron, so an assignment without such a chain is the
/// best (Fujishige, Submodular Functions and Optimization, 2005, section 8).
/// Invariant: no chain leaves the settled nodes, and none of them has a seat cheaper than any later giver's.
/// Cost: a breadth-first search for each occupant passed on. The searches that fail visit each node once in all.
/// </summary>
internal sealed class WaterFilling
{
    private const int None = -1;

    private readonly Choices _choices;
    private readonly Market _market;

    /// <summary>By agent: the option that she holds.</summary>
    private readonly int[] _held;
    private readonly int[] _load;

    /// <summary>Only the agents who have another option.</summary>
    private readonly Occupants _movable;
    private readonly bool[] _isSettled;

    /// <summary>
    /// The houses that could lose an occupant, the dearest first, each with its load when it was queued.
    /// </summary>
    private readonly PriorityQueue<(int House, int Load), (long, int)> _givers = new();

    // The current search.
    private readonly List<int> _reached = [];
    private readonly bool[] _isReached;
    private readonly (int Agent, int Option)[] _enteredBy;

    /// <summary>Starts from an assignment within the choices.</summary>
    public WaterFilling(Choices choices, int[] houseOf)
    {
        _choices = choices;
        _market = choices.Market;
        _held = choices.Options(houseOf);
        _load = choices.Loads(_held);
        _isSettled = new bool[choices.Root];
        _isReached = new bool[choices.Root];
        _enteredBy = new (int, int)[choices.Root];
        _movable = new Occupants(choices.Root, choices.AgentCount);
        for (int agent = choices.AgentCount - 1; agent >= 0; agent--)
        {
            if (choices.Start[agent + 1] - choices.Start[agent] > 1)
            {
                _movable.Add(agent, choices.Node[_held[agent]]);
            }
        }
    }

    /// <summary>The most even assignment, or the one reached when time ran out.</summary>
    public int[] Run(SearchContext context)
    {
        for (int house = 0; house < _market.HouseCount; house++)
        {
            QueueGiver(house);
        }

        while (_givers.TryDequeue(out (int House, int Load) giver, out _) && !context.IsOutOfTime())
        {
            if (_isSettled[giver.House] || giver.Load != _load[giver.House])
            {
                continue;
            }

            int taker = FindTaker(giver.House);
            if (taker == None)
            {
                _reached.ForEach(node => _isSettled[node] = true);
            }
            else
            {
                PassOn(giver.House, taker);
            }
        }

        return _choices.Houses(_held);
    }

    private void QueueGiver(int house)
    {
        if (_load[house] > _choices.Low[house])
        {
            _givers.Enqueue((house, _load[house]), (-EvenFilling.SeatCost(_market, house, _load[house]), house));
        }
    }

    private int FindTaker(int giver)
    {
        long saving = EvenFilling.SeatCost(_market, giver, _load[giver]);
        _reached.ForEach(node => _isReached[node] = false);
        _reached.Clear();
        _reached.Add(giver);
        _isReached[giver] = true;
        for (int next = 0; next < _reached.Count; next++)
        {
            for (int agent = _movable.First[_reached[next]]; agent != Occupants.End; agent = _movable.Next[agent])
            {
                int taker = ReachOptionsOf(agent, saving);
                if (taker != None)
                {
                    return taker;
                }
            }
        }

        return None;
    }

    /// <summary>Stops at the first house whose next seat costs less than the saving, and returns it.</summary>
    private int ReachOptionsOf(int agent, long saving)
    {
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            int node = _choices.Node[option];
            if (_isReached[node] || _isSettled[node])
            {
                continue;
            }

            _isReached[node] = true;
            _enteredBy[node] = (agent, option);
            _reached.Add(node);
            bool hasRoom = node != _choices.Nowhere && _load[node] < _choices.High[node];
            if (hasRoom && EvenFilling.SeatCost(_market, node, _load[node] + 1) < saving)
            {
                return node;
            }
        }

        return None;
    }

    private void PassOn(int giver, int taker)
    {
        int node = taker;
        while (node != giver)
        {
            (int agent, int option) = _enteredBy[node];
            int from = _choices.Node[_held[agent]];
            _movable.Move(agent, from, node);
            _held[agent] = option;
            node = from;
        }

        _load[giver]--;
        _load[taker]++;
        QueueGiver(giver);
        QueueGiver(taker);
    }
}
