using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>Why an agent cannot simply walk into a house.</summary>
internal enum Obstacle
{
    None,
    Closed,
    Full,
    Pinned,
    OverQuota,
    UnderMinimum,

    /// <summary>Her own house would fall under its minimum.</summary>
    NeededWhereSheIs,
}

/// <summary>The taken and free seats of an allocation.</summary>
internal sealed class Seats
{
    private readonly Market _market;
    private readonly int[] _houseOf;

    public Seats(Market market, int[] houseOf)
    {
        (_market, _houseOf) = (market, houseOf);
        Occupancy = market.Occupancy(houseOf);
        GroupLoad = market.GroupLoad(Occupancy);
    }

    public int[] Occupancy { get; }

    public int[] GroupLoad { get; }

    /// <summary>What stops the agent from moving to the house while everyone else stays.</summary>
    public Obstacle ObstacleTo(int agent, int house) => ObstacleTo(agent, _houseOf[agent], house);

    /// <summary>The same, if she held a seat of the house <paramref name="own"/> in place of hers.</summary>
    public Obstacle ObstacleTo(int agent, int own, int house)
    {
        int group = _market.Group[house];
        if (_market.Capacity[house] == 0)
            return Obstacle.Closed;
        if (Occupancy[house] >= _market.Capacity[house])
            return Obstacle.Full;
        if (_market.Pin[agent] != Market.Nowhere)
            return Obstacle.Pinned;
        if (
            group != Market.NoGroup
            && GroupLoad[group] >= _market.Quota[group]
            && (own == Market.Nowhere || _market.Group[own] != group)
        )
        {
            return Obstacle.OverQuota;
        }

        if (Occupancy[house] + 1 < _market.Minimum[house])
            return Obstacle.UnderMinimum;
        if (own != Market.Nowhere && Occupancy[own] > 1 && Occupancy[own] <= _market.Minimum[own])
            return Obstacle.NeededWhereSheIs;
        return Obstacle.None;
    }

    /// <summary>Changes the allocation that these seats were made from.</summary>
    public void Move(int agent, int house)
    {
        foreach (
            (int place, int change) in new[] { (_houseOf[agent], -1), (house, 1) }.Where(pair =>
                pair.Item1 != Market.Nowhere
            )
        )
        {
            Occupancy[place] += change;
            if (_market.Group[place] != Market.NoGroup)
                GroupLoad[_market.Group[place]] += change;
        }

        _houseOf[agent] = house;
    }

    /// <summary>Each agent with each free seat that she prefers and that the rules would let her take.</summary>
    public IEnumerable<(int Agent, int House)> Waste()
    {
        for (int agent = 0; agent < _houseOf.Length; agent++)
        {
            long value = _market.Value(agent, _houseOf[agent]);
            for (
                int entry = _market.ListStart[agent];
                entry < _market.ListStart[agent + 1] && _market.ListValue[entry] > value;
                entry++
            )
            {
                if (ObstacleTo(agent, _market.ListHouse[entry]) == Obstacle.None)
                    yield return (agent, _market.ListHouse[entry]);
            }
        }
    }
}
