using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>
/// Justified envy. Someone has a claim on a house that she values above her own if she would fit in once those whom
/// it ranks below her were put out. This is the one definition, which figures, reasons and annealing all use.
/// </summary>
internal sealed class Claims
{
    private const long NotKnown = -1;
    private const long BelowEveryone = -1;

    private readonly Market _market;
    private readonly Bounds _bounds;
    private readonly ILookup<int, int> _housesOfGroup;
    private readonly int[] _groupLoad;

    // By agent: her house, and her standing in it.
    private readonly int[] _houseOf;
    private readonly long[] _standing;

    // By house: who is in it, and the lowest standing among them.
    private readonly List<int>[] _occupants;
    private readonly long[] _lowest;

    /// <summary>Those who would be in a house after a claim. It is kept only to save allocations.</summary>
    private readonly List<int> _held = [];

    /// <summary>It copies the allocation, which need not keep the rules.</summary>
    public Claims(Market market, int[] houseOf)
    {
        _market = market;
        _bounds = market.Bounds;
        _housesOfGroup = Enumerable.Range(0, market.HouseCount).ToLookup(house => market.Group[house]);
        _groupLoad = new int[market.GroupCount];
        _houseOf = [.. Enumerable.Repeat(Market.Nowhere, houseOf.Length)];
        _standing = new long[houseOf.Length];
        _occupants = [.. Enumerable.Range(0, market.HouseCount).Select(_ => new List<int>())];
        _lowest = [.. Enumerable.Repeat(NotKnown, market.HouseCount)];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            if (houseOf[agent] != Market.Nowhere)
            {
                Move(agent, houseOf[agent], market.Standing(agent, houseOf[agent]));
            }
        }
    }

    /// <summary>How many agents have a claim. At 0 the allocation is stable.</summary>
    public static int Count(Market market, int[] houseOf) => new Claims(market, houseOf).Claimants().Count();

    /// <summary>The houses that a party, or one agent, could ever claim.</summary>
    public static int[] Claimable(Market market, int[] unit)
    {
        if (Array.Exists(unit, market.Bounds.IsFixed))
        {
            return [];
        }
        return market.Parties.Of(unit[0])?.Houses ?? market.Houses(unit[0]).ToArray();
    }

    /// <summary>The agents who have a claim.</summary>
    public IEnumerable<int> Claimants() =>
        _market
            .Units()
            .SelectMany(unit => unit.Length == 1 ? Of(unit).Take(1) : Of(unit).DistinctBy(claim => claim.Agent))
            .Select(claim => claim.Agent);

    /// <summary>Each agent with each house on which she has a claim.</summary>
    public IEnumerable<(int Agent, int House)> All() => _market.Units().SelectMany(Of);

    /// <summary>
    /// Whether a claim of this agent, with her party, on the occupant's house would put the occupant out.
    /// </summary>
    public bool WouldPutOut(int agent, int occupant)
    {
        int[] unit = _market.Parties.Of(agent)?.Members ?? [agent];
        return _standing[occupant] < _market.Priorities.Level(_houseOf[occupant], unit);
    }

    /// <summary>Puts an agent in a house, where she has the given <see cref="Market.Standing"/>, or in none.</summary>
    public void Move(int agent, int house, long standing)
    {
        int own = _houseOf[agent];
        if (own != Market.Nowhere)
        {
            _occupants[own].Remove(agent);
            if (_lowest[own] == _standing[agent])
            {
                _lowest[own] = NotKnown;
            }
            CountInGroup(own, -1);
        }

        _houseOf[agent] = house;
        _standing[agent] = standing;
        if (house != Market.Nowhere)
        {
            _occupants[house].Add(agent);
            _lowest[house] = Math.Min(_lowest[house], standing);
            CountInGroup(house, 1);
        }
    }

    /// <summary>One agent finds no seat in the house unless her level is above this.</summary>
    public long Cutoff(int house)
    {
        int occupancy = _occupants[house].Count;
        if (occupancy == 0 && _bounds.LeastIfOpen[house] > 1)
        {
            return Priorities.Protected;
        }
        return occupancy < _market.Capacity[house] ? BelowEveryone : Lowest(house);
    }

    /// <summary>Whether nothing but the <see cref="Cutoff"/> can keep one agent out of the house.</summary>
    public bool IsDecidedByCutoff(int house) =>
        _bounds.ClassLimits.Count == 0 && _market.Group[house] == Market.NoGroup;

    /// <summary>
    /// Whether the unit, which has that level in the house, would fit once those below it were put out.
    /// </summary>
    public bool Fits(int[] unit, int house, long level)
    {
        if (unit.Length == 1 && level <= Cutoff(house))
        {
            return false;
        }
        if (unit.Length == 1 && IsDecidedByCutoff(house))
        {
            return true;
        }
        if (_occupants[house].Count == 0 && unit.Length < _bounds.LeastIfOpen[house])
        {
            return false;
        }

        _held.Clear();
        _held.AddRange(unit);
        foreach (int occupant in _occupants[house])
        {
            if (_standing[occupant] >= level && !unit.AsSpan().Contains(occupant))
            {
                _held.Add(occupant);
            }
        }

        return _held.Count <= _market.Capacity[house] && FitsQuota(unit, house, level) && FitsClassLimits(unit);
    }

    private IEnumerable<(int Agent, int House)> Of(int[] unit)
    {
        long[] held = Array.ConvertAll(unit, member => _market.Value(member, _houseOf[member]));
        foreach (int house in Claimable(_market, unit))
        {
            bool someoneGains = false;
            bool someoneLoses = false;
            for (int position = 0; position < unit.Length; position++)
            {
                long value = _market.Value(unit[position], house);
                someoneGains |= value > held[position];
                someoneLoses |= value < held[position] || !_market.KeepsTenancy(unit[position], house);
            }

            // One agent's list comes best first, so nothing better follows.
            if (unit.Length == 1 && !someoneGains)
            {
                yield break;
            }
            if (!someoneGains || someoneLoses || !Fits(unit, house, _market.Priorities.Level(house, unit)))
            {
                continue;
            }

            for (int position = 0; position < unit.Length; position++)
            {
                if (_market.Value(unit[position], house) > held[position])
                {
                    yield return (unit[position], house);
                }
            }
        }
    }

    private long Lowest(int house)
    {
        if (_lowest[house] == NotKnown)
        {
            _lowest[house] = Priorities.Protected;
            foreach (int occupant in _occupants[house])
            {
                _lowest[house] = Math.Min(_lowest[house], _standing[occupant]);
            }
        }

        return _lowest[house];
    }

    private void CountInGroup(int house, int change)
    {
        if (_market.Group[house] != Market.NoGroup)
        {
            _groupLoad[_market.Group[house]] += change;
        }
    }

    // Someone in another house of the group makes way if she is below the unit in both houses.
    private bool FitsQuota(int[] unit, int house, long level)
    {
        int group = _market.Group[house];
        if (group == Market.NoGroup)
        {
            return true;
        }

        long load = _groupLoad[group] - _occupants[house].Count + _held.Count;
        foreach (int member in unit)
        {
            int own = _houseOf[member];
            if (own != house && !_market.EntersGroup(own, house))
            {
                load--;
            }
        }

        if (load <= _bounds.MostInGroup[group])
        {
            return true;
        }

        foreach (int sibling in _housesOfGroup[group])
        {
            long levelThere = _market.Priorities.Level(sibling, unit);
            if (sibling != house && levelThere > Lowest(sibling))
            {
                load -= CountBelow(sibling, levelThere, house, level);
            }
        }

        return load <= _bounds.MostInGroup[group];
    }

    private int CountBelow(int sibling, long levelThere, int house, long level) =>
        _occupants[sibling]
            .Count(other => _standing[other] < levelThere && _market.Priorities.Level(house, other) < level);

    private bool FitsClassLimits(int[] unit)
    {
        for (int index = 0; index < _bounds.ClassLimits.Count; index++)
        {
            foreach (int member in unit)
            {
                if (!FitsLimit(_bounds.ClassLimits[index], member))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool FitsLimit(ClassLimit limit, int member)
    {
        int own = limit.ClassOf[member];
        if (own == ClassLimit.NoClass)
        {
            return true;
        }

        int alike = 0;
        foreach (int other in _held)
        {
            if (limit.ClassOf[other] == own)
            {
                alike++;
            }
            else if (limit.IsExclusive && limit.ClassOf[other] != ClassLimit.NoClass)
            {
                return false;
            }
        }

        return alike <= limit.Most;
    }
}
