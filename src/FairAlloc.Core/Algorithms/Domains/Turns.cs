using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: carrying out a <see cref="Picking"/> on houses of one seat, Pareto optimally among the open houses.
/// Method: serial dictatorship with ties (Svensson, Queue allocation of indivisible goods, 1994). Each agent in turn
/// gets her best tier that can be had, for which earlier agents may shift along an alternating path.
/// Invariant: an agent who has picked keeps a house of the tier that she picked.
/// Cost: a breadth-first search for each tier that is tried. The searches that fail take linear time in all.
/// </summary>
internal sealed class Turns
{
    private const int Nobody = -1;

    private readonly Market _market;
    private readonly int[] _houseOf;
    private readonly int[] _holder;

    /// <summary>By agent: the entries of the tier that she has picked, or is trying.</summary>
    private readonly Range[] _tierOf;

    /// <summary>By house: it must stay vacant, this search has reached it, or it leads to no free one.</summary>
    private readonly bool[] _isClosed;

    // The current search: the houses that it has reached, and by house the agent who would move there.
    private readonly List<int> _reached = [];
    private readonly int[] _wantedBy;

    private Turns(Market market)
    {
        _market = market;
        _houseOf = Enumerable.Repeat(Market.Nowhere, market.AgentCount).ToArray();
        _holder = Enumerable.Repeat(Nobody, market.HouseCount).ToArray();
        _tierOf = new Range[market.AgentCount];
        _isClosed = new bool[market.HouseCount];
        _wantedBy = new int[market.HouseCount];
    }

    /// <summary>By agent: her house, after the first agents have picked and then the others by number.</summary>
    public static int[] Take(Market market, Picking picking, CancellationToken cancellation)
    {
        var turns = new Turns(market);
        foreach (int house in picking.Vacant)
            turns._isClosed[house] = true;
        foreach (int agent in picking.First.Union(Enumerable.Range(0, market.AgentCount)))
        {
            cancellation.ThrowIfCancellationRequested();
            turns.PickBestTier(agent);
        }

        return turns._houseOf;
    }

    private void PickBestTier(int agent)
    {
        int listEnd = _market.ListStart[agent + 1];
        int tierStart = _market.ListStart[agent];
        while (tierStart < listEnd)
        {
            int tierEnd = tierStart + 1;
            while (tierEnd < listEnd && _market.ListValue[tierEnd] == _market.ListValue[tierStart])
                tierEnd++;
            _tierOf[agent] = tierStart..tierEnd;
            if (TryPlace(agent))
                return;
            tierStart = tierEnd;
        }
    }

    /// <summary>Searches for a path to a free house. If there is none, the houses reached stay closed.</summary>
    private bool TryPlace(int newcomer)
    {
        _reached.Clear();
        int free = ReachTierOf(newcomer);
        for (int next = 0; free == Market.Nowhere && next < _reached.Count; next++)
            free = ReachTierOf(_holder[_reached[next]]);
        if (free == Market.Nowhere)
            return false;

        ShiftInto(free);
        foreach (int house in _reached)
            _isClosed[house] = false;
        return true;
    }

    /// <summary>Adds the houses of her tier to the search, up to the first free one, which it returns.</summary>
    private int ReachTierOf(int agent)
    {
        foreach (int house in _market.ListHouse.AsSpan(_tierOf[agent]))
        {
            if (_isClosed[house])
                continue;
            _isClosed[house] = true;
            _wantedBy[house] = agent;
            _reached.Add(house);
            if (_holder[house] == Nobody)
                return house;
        }

        return Market.Nowhere;
    }

    /// <summary>Moves each agent of the path on, from the free house back to the newcomer, who vacates none.</summary>
    private void ShiftInto(int free)
    {
        int house = free;
        while (house != Market.Nowhere)
        {
            int agent = _wantedBy[house];
            int vacated = _houseOf[agent];
            _holder[house] = agent;
            _houseOf[agent] = house;
            house = vacated;
        }
    }
}
