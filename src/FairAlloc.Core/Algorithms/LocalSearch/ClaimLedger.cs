using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// The number of agents with <see cref="Claims"/>, kept up to date as units move. A wish is a unit with a house that it
/// could claim. It is live while the unit would gain there, and only the live wishes of a changed house are looked at.
/// </summary>
internal sealed class ClaimLedger
{
    private readonly UnitChoices _choices;
    private readonly Market _market;
    private readonly Claims _claims;

    // By option: the standing of the unit's first member, and what the house is worth to her.
    private readonly long[] _standing;
    private readonly long[] _value;

    // By unit: the option that this ledger has seen, its first wish, and how many of its members have a claim.
    private readonly int[] _held;
    private readonly int[] _wishStart;
    private readonly int[] _claimants;

    /// <summary>By unit: it has just moved to a house of another value, so other wishes are live.</summary>
    private readonly bool[] _mayGainAnew;

    private readonly Wish[] _wishes;
    private readonly bool[] _isLive;
    private readonly bool[] _fits;

    /// <summary>By house, or by the first house of a group with a quota, whose houses all bear on each other.</summary>
    private readonly IndexSets _live;
    private readonly int[] _setOfHouse;

    /// <summary>The one set of the units that have a claim.</summary>
    private readonly IndexSets _claiming;

    /// <summary>By house: its cutoff when its wishes were last looked at.</summary>
    private readonly long[] _cutoff;
    private readonly bool _hasParties;
    private readonly List<int> _changedSets = [];

    /// <summary>Starts with every unit waiting.</summary>
    public ClaimLedger(UnitChoices choices)
    {
        _choices = choices;
        _market = choices.Market;
        _claims = new Claims(_market, [.. Enumerable.Repeat(Market.Nowhere, _market.AgentCount)]);
        int First(int option) => choices.Members[choices.Unit[option]][0];
        _value = [.. choices.House.Select((house, option) => _market.Value(First(option), house))];
        _standing = [.. choices.House.Select((house, option) => Standing(First(option), house))];

        int units = choices.Members.Length;
        _wishStart = new int[units + 1];
        List<Wish> wishes = [];
        for (int unit = 0; unit < units; unit++)
        {
            wishes.AddRange(WishesOf(unit));
            _wishStart[unit + 1] = wishes.Count;
        }

        _wishes = [.. wishes];
        _isLive = new bool[_wishes.Length];
        _fits = new bool[_wishes.Length];
        _setOfHouse = SetsOfHouses();
        _live = new IndexSets(_market.HouseCount, Array.ConvertAll(_wishes, wish => _setOfHouse[wish.House]));
        _claiming = new IndexSets(1, new int[units]);
        _claimants = new int[units];
        _mayGainAnew = new bool[units];
        _cutoff = [.. Enumerable.Range(0, _market.HouseCount).Select(_claims.Cutoff)];
        _hasParties = _market.Parties.All.Count > 0;
        _held = [.. Enumerable.Range(0, units).Select(choices.WaitingOption)];
        for (int unit = 0; unit < units; unit++)
        {
            Review(unit);
        }
    }

    /// <summary>How many agents have a claim.</summary>
    public int Total { get; private set; }

    /// <summary>Wishes looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>The units that have a claim.</summary>
    public ReadOnlySpan<int> Claiming => _claiming[0];

    /// <summary>How the house of an option would rank the unit.</summary>
    public long Standing(int option) => _standing[option];

    /// <summary>Catches up with these units, which may have changed their options.</summary>
    public void Update(ReadOnlySpan<int> units, int[] held)
    {
        _changedSets.Clear();
        foreach (int unit in units)
        {
            if (_held[unit] != held[unit])
            {
                Move(unit, held[unit]);
            }
        }

        foreach (int unit in units)
        {
            if (_mayGainAnew[unit])
            {
                Review(unit);
            }
            _mayGainAnew[unit] = false;
        }

        foreach (int set in _changedSets)
        {
            ReviewHouses(set);
        }
    }

    private long Standing(int agent, int house) => house == Market.Nowhere ? 0 : _market.Standing(agent, house);

    private IEnumerable<Wish> WishesOf(int unit)
    {
        int[] members = _choices.Members[unit];
        return Claims
            .Claimable(_market, members)
            .Select(house => new Wish(
                unit,
                house,
                _market.Value(members[0], house),
                _market.Priorities.Level(house, members)
            ));
    }

    private int[] SetsOfHouses()
    {
        var firstOfGroup = new Dictionary<int, int>();
        int[] setOf = [.. Enumerable.Range(0, _market.HouseCount)];
        for (int house = 0; house < setOf.Length; house++)
        {
            int group = _market.Group[house];
            if (group != Market.NoGroup && _market.Bounds.MostInGroup[group] < _market.AgentCount)
            {
                setOf[house] = firstOfGroup.TryAdd(group, house) ? house : firstOfGroup[group];
            }
        }

        return setOf;
    }

    private void Move(int unit, int option)
    {
        int house = _choices.House[option];
        int[] members = _choices.Members[unit];
        NoteChange(_choices.House[_held[unit]]);
        NoteChange(house);
        _mayGainAnew[unit] = members.Length > 1 || _value[option] != _value[_held[unit]];
        _held[unit] = option;
        foreach (int member in members)
        {
            _claims.Move(member, house, member == members[0] ? _standing[option] : Standing(member, house));
        }
    }

    private void NoteChange(int house)
    {
        if (house != Market.Nowhere && !_changedSets.Contains(_setOfHouse[house]))
        {
            _changedSets.Add(_setOfHouse[house]);
        }
    }

    /// <summary>Works out which of the unit's wishes are live, and whether those that were not would fit.</summary>
    private void Review(int unit)
    {
        int[] members = _choices.Members[unit];
        long held = _value[_held[unit]];
        for (int index = _wishStart[unit]; index < _wishStart[unit + 1]; index++)
        {
            ref Wish wish = ref _wishes[index];
            bool isLive = members.Length == 1 ? wish.Value > held : WouldGain(unit, wish.House);
            if (isLive == _isLive[index])
            {
                continue;
            }

            _isLive[index] = isLive;
            _fits[index] = isLive && _claims.Fits(members, wish.House, wish.Level);
            if (isLive)
            {
                _live.Add(index);
            }
            else
            {
                _live.Remove(index);
            }
        }

        Recount(unit);
    }

    private void ReviewHouses(int set)
    {
        long cutoff = _claims.Cutoff(set);
        if (cutoff == _cutoff[set] && !_hasParties && _claims.IsDecidedByCutoff(set))
        {
            return;
        }

        _cutoff[set] = cutoff;
        Work += _live[set].Length;
        foreach (int index in _live[set])
        {
            ref Wish wish = ref _wishes[index];
            bool fits = _claims.Fits(_choices.Members[wish.Unit], wish.House, wish.Level);
            if (fits == _fits[index])
            {
                continue;
            }
            _fits[index] = fits;
            Recount(wish.Unit);
        }
    }

    private void Recount(int unit)
    {
        int first = _wishStart[unit];
        int end = _wishStart[unit + 1];
        Work += end - first;
        int claimants = _fits.AsSpan(first..end).Contains(true) ? 1 : 0;
        if (claimants > 0 && _choices.Members[unit].Length > 1)
        {
            claimants = MembersWhoGain(unit);
        }

        if (claimants > 0 && _claimants[unit] == 0)
        {
            _claiming.Add(unit);
        }
        else if (claimants == 0 && _claimants[unit] > 0)
        {
            _claiming.Remove(unit);
        }
        Total += claimants - _claimants[unit];
        _claimants[unit] = claimants;
    }

    private int MembersWhoGain(int unit)
    {
        int count = 0;
        foreach (int member in _choices.Members[unit])
        {
            int index = _wishStart[unit];
            while (index < _wishStart[unit + 1] && !(_fits[index] && Gain(member, unit, _wishes[index].House) > 0))
            {
                index++;
            }
            count += index < _wishStart[unit + 1] ? 1 : 0;
        }

        return count;
    }

    private bool WouldGain(int unit, int house)
    {
        bool someoneGains = false;
        foreach (int member in _choices.Members[unit])
        {
            long gain = Gain(member, unit, house);
            if (gain < 0)
            {
                return false;
            }
            someoneGains |= gain > 0;
        }

        return someoneGains;
    }

    private long Gain(int member, int unit, int house) =>
        _market.Value(member, house) - _market.Value(member, _choices.House[_held[unit]]);

    /// <summary>The value is that of the unit's first member, and the level that of the unit.</summary>
    private readonly record struct Wish(int Unit, int House, long Value, long Level);
}
