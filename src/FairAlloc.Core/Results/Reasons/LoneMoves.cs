using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results.Reasons;

/// <summary>
/// What happens to envy if one agent takes a free seat that she likes at least as much as her own, while everyone else
/// stays. One pass over the preferences prepares the answers, so that explaining a whole round does not measure it
/// again for each seat.
/// </summary>
internal sealed class LoneMoves
{
    private readonly Market _market;
    private readonly int[] _houseOf;
    private readonly int[] _occupancy;
    private readonly long[] _held;
    private readonly Int128[] _envy;
    private readonly Int128 _maxEnvy;

    // By house: who prefers it to what she has, how many of them envy nobody, and the envy that one occupant draws.
    private readonly int[] _wanters;
    private readonly int[] _contentWanters;
    private readonly Int128[] _envyDrawn;

    // By house: who envies its one occupant and nobody else; and how many of those also want a given other house.
    private readonly int[] _soleEnviers;
    private readonly Dictionary<(int Envied, int Wanted), int> _soleEnviersWanting = [];

    // By house: who would pass the largest envy if it gained an occupant.
    private readonly Dictionary<int, List<int>> _nearMaximum = [];

    /// <summary>Tallies every agent's wishes. The allocation must not change afterwards.</summary>
    public LoneMoves(Market market, int[] houseOf)
    {
        _market = market;
        _houseOf = houseOf;
        _occupancy = market.Occupancy(houseOf);
        _held = [.. houseOf.Select((house, agent) => market.Value(agent, house))];
        _envy = [.. _held.Select((value, agent) => Figures.EnvyAt(market, agent, value, _occupancy))];
        _maxEnvy = _envy.DefaultIfEmpty().Max();
        _wanters = new int[market.HouseCount];
        _contentWanters = new int[market.HouseCount];
        _soleEnviers = new int[market.HouseCount];
        _envyDrawn = new Int128[market.HouseCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
            Tally(agent);
    }

    /// <summary>How many others prefer the house to what they have.</summary>
    public int Rivals(int agent, int house) => _wanters[house] - (Amount(agent, house) > 0 ? 1 : 0);

    /// <summary>Whether the measure would be higher after the agent alone moved to the house.</summary>
    public bool Raises(OccupancyMeasure measure, int agent, int house)
    {
        int own = _houseOf[agent];
        Int128 envyThere = Figures.EnvyAt(_market, agent, _market.Value(agent, house), _occupancy);
        if (measure.IsLargest)
        {
            return _nearMaximum.TryGetValue(house, out List<int>? others)
                && others.Exists(other =>
                    other != agent && _envy[other] + Amount(other, house) - Amount(other, own) > _maxEnvy
                );
        }

        if (measure.IsSum)
        {
            Int128 added = _envyDrawn[house] - Amount(agent, house) + envyThere;
            Int128 removed = _envy[agent] + (own == Market.Nowhere ? 0 : _envyDrawn[own]);
            return added > removed;
        }

        // The count rises if more agents begin to envy than cease to.
        int upset = _contentWanters[house] - (_envy[agent] == 0 && Amount(agent, house) > 0 ? 1 : 0);
        int relieved =
            own == Market.Nowhere ? 0 : _soleEnviers[own] - _soleEnviersWanting.GetValueOrDefault((own, house));
        return upset > relieved + (_envy[agent] > 0 && envyThere == 0 ? 1 : 0);
    }

    /// <summary>How much the agent envies one occupant of the house.</summary>
    private long Amount(int agent, int house) => AmountAt(agent, _market.Value(agent, house));

    private long AmountAt(int agent, long value)
    {
        if (value <= _held[agent])
            return 0;

        return _market.IsScored ? value - _held[agent] : 1;
    }

    private void Tally(int agent)
    {
        ReadOnlySpan<int> houses = _market.Houses(agent);
        ReadOnlySpan<long> values = _market.Values(agent);
        int wanted = 0;
        int enviedAgents = 0;
        int envied = Market.Nowhere;
        for (; wanted < houses.Length && values[wanted] > _held[agent]; wanted++)
        {
            int house = houses[wanted];
            long amount = AmountAt(agent, values[wanted]);
            _wanters[house]++;
            _contentWanters[house] += _envy[agent] == 0 ? 1 : 0;
            _envyDrawn[house] += amount;
            enviedAgents += _occupancy[house];
            envied = _occupancy[house] > 0 ? house : envied;
            if (HasFreeSeat(house) && _envy[agent] + amount > _maxEnvy)
            {
                if (!_nearMaximum.ContainsKey(house))
                    _nearMaximum[house] = [];

                _nearMaximum[house].Add(agent);
            }
        }

        if (enviedAgents != 1)
            return;

        _soleEnviers[envied]++;
        foreach (int house in houses[..wanted])
            _soleEnviersWanting[(envied, house)] = _soleEnviersWanting.GetValueOrDefault((envied, house)) + 1;
    }

    private bool HasFreeSeat(int house) => _occupancy[house] < _market.Capacity[house];
}
