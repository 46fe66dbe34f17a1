using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>
/// What agents want and do not get though there is room. Warnings, properties, reasons and the report all ask here,
/// so that they agree on what a wanted empty house is.
/// </summary>
internal sealed class Demand
{
    private readonly Market _market;
    private readonly int[] _houseOf;
    private readonly Seats _seats;

    /// <summary>By empty house with a minimum size: the unpinned agents who prefer it to what they have.</summary>
    private readonly Dictionary<int, List<int>> _admirers = [];
    private readonly HashSet<int> _couldTakeAlone = [];

    /// <summary>Linear in the number of preferences.</summary>
    public Demand(Market market, int[] houseOf)
    {
        _market = market;
        _houseOf = houseOf;
        _seats = new Seats(market, houseOf);
        FreeSeats = [.. _seats.Waste()];
        _couldTakeAlone.UnionWith(FreeSeats.Select(seat => seat.House));
        if (market.Rules.Has(RuleKinds.BoundsOpenHouses))
        {
            FindAdmirers();
        }
        WantedEmptyHouses = [.. Enumerable.Range(0, market.HouseCount).Where(IsWantedEmpty)];
    }

    /// <summary>Each agent with each free seat that she prefers and could take alone, her best first.</summary>
    public IReadOnlyList<(int Agent, int House)> FreeSeats { get; }

    /// <summary>In order of index. See <see cref="IsWantedEmpty"/>.</summary>
    public IReadOnlyList<int> WantedEmptyHouses { get; }

    /// <summary>
    /// Whether the house is empty though someone prefers it and could take it alone, or enough unpinned agents prefer
    /// it to reach its minimum together, within its quota.
    /// </summary>
    public bool IsWantedEmpty(int house)
    {
        if (_seats.Occupancy[house] > 0)
        {
            return false;
        }
        if (CouldTakeAlone(house))
        {
            return true;
        }

        int minimum = _market.Bounds.LeastIfOpen[house];
        if (!_admirers.TryGetValue(house, out List<int>? admirers) || minimum > _market.Capacity[house])
        {
            return false;
        }

        int inGroup = admirers.Count(agent => !AddsToQuota(agent, house));
        return inGroup + Math.Min(admirers.Count - inGroup, QuotaLeft(house)) >= minimum;
    }

    /// <summary>Whether someone prefers a seat of the house and could take it while everyone else stays.</summary>
    public bool CouldTakeAlone(int house) => _couldTakeAlone.Contains(house);

    /// <summary>For an empty house with a minimum size: how many unpinned agents prefer it to what they have.</summary>
    public int Admirers(int house) => _admirers.GetValueOrDefault(house)?.Count ?? 0;

    /// <summary>
    /// For a wanted empty house with a minimum size: agents who would all gain by opening it, and whose own houses can
    /// spare them. Null if none are found, and then minimum sizes hold some of its admirers where they are.
    /// </summary>
    public List<int>? Openers(int house)
    {
        // A house can lose those above its minimum or, if they all want to go, everyone.
        var sources = _admirers[house]
            .GroupBy(agent => _houseOf[agent])
            .Select(source => (House: source.Key, Agents: source.ToList()))
            .OrderBy(source => (AddsToQuota(source.Agents[0], house), source.Agents.Count))
            .ToList();
        var closable = sources.FindAll(source =>
            Spare(source.House) < source.Agents.Count && source.Agents.Count == _seats.Occupancy[source.House]
        );
        for (int closed = 0; closed <= closable.Count; closed++)
        {
            List<int> openers = [.. closable.Take(closed).SelectMany(source => source.Agents)];
            IEnumerable<int> spared = sources
                .Except(closable.Take(closed))
                .SelectMany(source => source.Agents.Take(Spare(source.House)));
            openers.AddRange(spared.Take(_market.Bounds.LeastIfOpen[house] - openers.Count));
            if (CanOpen(house, openers))
            {
                return openers;
            }
        }

        return null;
    }

    /// <summary>A general rule that these agents would break by moving to the house together, or null.</summary>
    public Rule? RuleAgainst(List<int> openers, int house)
    {
        if (_market.Rules.General.Count == 0)
        {
            return null;
        }

        int[] opened = [.. _houseOf];
        openers.ForEach(agent => opened[agent] = house);
        return new Seats(_market, opened).BrokenGeneralRule();
    }

    /// <summary>Whether a wanted empty house is seen to be one that could be opened at nobody's cost.</summary>
    public bool CouldBeOpened(int house) =>
        CouldTakeAlone(house) || (Openers(house) is { } openers && RuleAgainst(openers, house) is null);

    /// <summary>
    /// The houses where one of these agents sits without having listed it, in a seat that others want.
    /// </summary>
    public int[] WantedHousesHeldUnlisted(Func<int, bool> counts)
    {
        bool IsUnlisted(int agent) =>
            _houseOf[agent] != Market.Nowhere
            && !_market.Bounds.IsFixed(agent)
            && !_market.Accepts(agent, _houseOf[agent])
            && counts(agent);

        int[] unlisted = [.. Enumerable.Range(0, _houseOf.Length).Where(IsUnlisted)];
        if (unlisted.Length == 0)
        {
            return [];
        }

        // Others may want a seat one at a time, or may have been able to open the house together.
        int[] without = [.. _houseOf];
        Array.ForEach(unlisted, agent => without[agent] = Market.Nowhere);
        var vacated = new Demand(_market, without);
        HashSet<int> wanted = [.. vacated.WantedEmptyHouses];
        foreach (int agent in Enumerable.Range(0, _houseOf.Length).Where(CouldLeave))
        {
            foreach (int entry in _market.EntriesAbove(agent, _market.Value(agent, _houseOf[agent])))
            {
                int house = _market.ListHouse[entry];
                if (!wanted.Contains(house) && vacated.WouldSuit(agent, house))
                {
                    wanted.Add(house);
                }
            }
        }

        return [.. unlisted.Select(agent => _houseOf[agent]).Distinct().Where(wanted.Contains).Order()];
    }

    // Whether her party has room there or, if she has none, she may share with those who are there.
    private bool WouldSuit(int agent, int house) =>
        _market.Parties.Of(agent) is { } party
            ? _seats.Occupancy[house] + party.Members.Length <= _market.Capacity[house]
            : !_market.Rules.General.Any(rule => rule.Forbids(_seats, agent, house));

    private bool CouldLeave(int agent) =>
        !_market.Bounds.IsFixed(agent) && (Spare(_houseOf[agent]) > 0 || _seats.Occupancy[_houseOf[agent]] == 1);

    private void FindAdmirers()
    {
        for (int agent = 0; agent < _houseOf.Length; agent++)
        {
            if (_market.Bounds.IsFixed(agent))
            {
                continue;
            }

            foreach (int entry in _market.EntriesAbove(agent, _market.Value(agent, _houseOf[agent])))
            {
                int house = _market.ListHouse[entry];
                if (_seats.Occupancy[house] == 0 && _market.Bounds.LeastIfOpen[house] > 1)
                {
                    _admirers.TryAdd(house, []);
                    _admirers[house].Add(agent);
                }
            }
        }
    }

    private bool CanOpen(int house, List<int> openers) =>
        openers.Count >= _market.Bounds.LeastIfOpen[house]
        && openers.Count <= _market.Capacity[house]
        && openers.Count(agent => AddsToQuota(agent, house)) <= QuotaLeft(house);

    private int Spare(int house) =>
        house == Market.Nowhere
            ? int.MaxValue
            : Math.Max(0, _seats.Occupancy[house] - _market.Bounds.LeastIfOpen[house]);

    private bool AddsToQuota(int agent, int house) => _market.EntersGroup(_houseOf[agent], house);

    private int QuotaLeft(int house)
    {
        int group = _market.Group[house];
        return group == Market.NoGroup ? int.MaxValue : _market.Bounds.MostInGroup[group] - _seats.GroupLoad[group];
    }
}
