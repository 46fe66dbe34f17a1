using FairAlloc.Model;

namespace FairAlloc.Algorithms.Stability;

/// <summary>
/// Problem: the stable allocation that is best for every agent, once all ties are broken by index, which is the draw.
/// Method: agents propose down their lists, and a house or group that is over its bound rejects its lowest (Gale and
/// Shapley, College admissions and the stability of marriage, 1962; with groups, Abraham, Irving and Manlove, Two
/// algorithms for the student-project allocation problem, 2007). Pinned agents, and tenants in their own houses, are
/// never rejected.
/// Invariant: nobody who was rejected by a house could have it in any stable allocation.
/// Cost: a step on a heap for each entry of a list.
/// </summary>
internal sealed class DeferredAcceptance
{
    private readonly Market _market;

    // By agent: her house, and the next entry of her list.
    private readonly int[] _houseOf;
    private readonly int[] _next;

    // By house, and then by group: those who were accepted there, the lowest first. Some have since been rejected.
    private readonly PriorityQueue<(int Agent, int House), (long Standing, int Luck)>[] _accepted;
    private readonly int[] _load;

    private DeferredAcceptance(Market market)
    {
        _market = market;
        _houseOf = [.. Enumerable.Repeat(Market.Nowhere, market.AgentCount)];
        _next = market.ListStart[..^1];
        _load = new int[market.HouseCount + market.GroupCount];
        _accepted = [.. _load.Select(_ => new PriorityQueue<(int, int), (long, int)>())];
    }

    /// <summary>
    /// It knows capacities, quotas, pins, exclusions and tenants, and ignores other rules. Null if those who are never
    /// rejected do not fit.
    /// </summary>
    public static int[]? Run(Market market, SearchContext context)
    {
        var search = new DeferredAcceptance(market);
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!search.Enter(agent))
            {
                return null;
            }
        }

        return search._houseOf;
    }

    /// <summary>
    /// A group whose quota can bind, and in which someone's standing differs from house to house. It would have no
    /// lowest agent to reject. Null if there is none.
    /// </summary>
    public static int? GroupWithoutOneOrder(Market market)
    {
        var groups = Enumerable
            .Range(0, market.HouseCount)
            .Where(house => market.Group[house] != Market.NoGroup && market.Capacity[house] > 0)
            .ToLookup(house => market.Group[house]);
        int[][] bound = [.. Enumerable.Range(0, market.GroupCount).Select(group => groups[group].ToArray())];
        for (int group = 0; group < bound.Length; group++)
        {
            if (bound[group].Sum(house => (long)market.Capacity[house]) <= market.Bounds.MostInGroup[group])
            {
                bound[group] = [];
            }
        }

        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            foreach (int house in market.Houses(agent))
            {
                int group = market.Group[house];
                if (group != Market.NoGroup && !StandsAlike(market, agent, bound[group]))
                {
                    return group;
                }
            }
        }

        return null;
    }

    private static bool StandsAlike(Market market, int agent, int[] houses)
    {
        bool isPlain = market.Priorities.AreCommon && !market.Bounds.Homes.ContainsKey(agent);
        return isPlain
            || Array.TrueForAll(houses, house => market.Standing(agent, house) == market.Standing(agent, houses[0]));
    }

    /// <summary>Lets one more agent propose, and then each one who is rejected in turn.</summary>
    private bool Enter(int agent)
    {
        int? proposer = agent;
        while (proposer is { } one && NextHouse(one) is int house and not Market.Nowhere)
        {
            Accept(one, house);
            int? over = Overfull(house);
            if (over is null)
            {
                return true;
            }

            proposer = RejectLowest(over.Value);
        }

        return proposer is not null;
    }

    private int NextHouse(int agent)
    {
        if (_market.Bounds.IsFixed(agent))
        {
            return _market.Bounds.FixedHouse[agent];
        }
        if (_next[agent] == _market.ListStart[agent + 1])
        {
            return Market.Nowhere;
        }

        _next[agent]++;
        return _market.ListHouse[_next[agent] - 1];
    }

    private void Accept(int agent, int house)
    {
        (long, int) key = (_market.Standing(agent, house), -agent);
        _houseOf[agent] = house;
        _accepted[house].Enqueue((agent, house), key);
        if (_market.Group[house] != Market.NoGroup)
        {
            _accepted[GroupOf(house)].Enqueue((agent, house), key);
        }
        Count(house, 1);
    }

    /// <summary>The house, or else its group, if it now holds one too many.</summary>
    private int? Overfull(int house)
    {
        if (_load[house] > _market.Capacity[house])
        {
            return house;
        }
        int group = _market.Group[house];
        return group != Market.NoGroup && _load[GroupOf(house)] > _market.Bounds.MostInGroup[group]
            ? GroupOf(house)
            : null;
    }

    /// <summary>Null if even the lowest may not be rejected.</summary>
    private int? RejectLowest(int overfull)
    {
        while (_accepted[overfull].TryDequeue(out (int Agent, int House) lowest, out (long Standing, int) key))
        {
            if (_houseOf[lowest.Agent] != lowest.House)
            {
                continue;
            }
            if (key.Standing == Priorities.Protected)
            {
                break;
            }

            _houseOf[lowest.Agent] = Market.Nowhere;
            Count(lowest.House, -1);
            return lowest.Agent;
        }

        return null;
    }

    private void Count(int house, int change)
    {
        _load[house] += change;
        if (_market.Group[house] != Market.NoGroup)
        {
            _load[GroupOf(house)] += change;
        }
    }

    private int GroupOf(int house) => _market.HouseCount + _market.Group[house];
}
