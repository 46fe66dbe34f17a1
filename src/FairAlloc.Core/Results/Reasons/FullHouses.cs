using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results.Reasons;

/// <summary>Finds what decided that a full house went to others. It says only what it has checked.</summary>
internal sealed class FullHouses
{
    private readonly Allocation _allocation;
    private readonly Market _market;
    private readonly Provenance _provenance;

    /// <summary>By house: its occupants who are not pinned to it.</summary>
    private readonly ILookup<int, int> _unpinned;
    private readonly Lazy<GoalFilter?> _filter;
    private readonly Lazy<int[]> _turn;
    private readonly Lazy<HashSet<(int House, ulong List)>> _listsInHouses;
    private readonly Lazy<FullHouses?> _fairStart;

    /// <summary>The work is done when the first question needs it.</summary>
    public FullHouses(Allocation allocation)
    {
        _allocation = allocation;
        _market = allocation.Instance.Market;
        _provenance = allocation.Provenance;
        _unpinned = Enumerable
            .Range(0, _market.AgentCount)
            .Where(agent => !_market.Bounds.IsFixed(agent))
            .ToLookup(agent => allocation.HouseOf[agent]);
        _filter = new(Filter);
        _turn = new(Turns);
        _listsInHouses = new(() => [.. _unpinned.SelectMany(house => house.Select(agent => (house.Key, Hash(agent))))]);
        _fairStart = new(FairStart);
    }

    /// <summary>The allocation whose job settled that the house went to others: this one, or its fair start.</summary>
    public Allocation SettledBy(int agent, int house) => (Untouched(agent, house) ?? this)._allocation;

    /// <summary>For an unpinned agent who wanted the house.</summary>
    public Decider Against(int agent, int house)
    {
        if (!_unpinned.Contains(house))
        {
            return Decider.Pins;
        }
        if (_unpinned[house].All(occupant => _market.Standing(occupant, house) == Priorities.Protected))
        {
            return Decider.Tenants;
        }
        if (_provenance.Job == Job.None)
        {
            return Decider.Unknown;
        }
        if (_provenance.Job == Job.Serial)
        {
            return ByTurns(agent, house);
        }
        if (IsHeldAsBefore(house))
        {
            return Untouched(agent, house)?.Against(agent, house) ?? Decider.HeldBefore;
        }
        if (_filter.Value?.FirstAgainst(agent, house) is { } decider)
        {
            return decider;
        }

        if (!_market.Rules.AreWithin(GoalFilter.Honoured))
        {
            return Decider.GoalWithinRules;
        }

        if (_allocation.HeedsClaims)
        {
            return Decider.Goal;
        }

        // Two agents with the same list could change places without any figure changing.
        bool hasTwin = _provenance.Start is null && _listsInHouses.Value.Contains((house, Hash(agent)));
        return hasTwin || _filter.Value is { IsComplete: true } ? Decider.Draw : Decider.Goal;
    }

    private bool IsHeldAsBefore(int house) =>
        _provenance.Start is { } start && _unpinned[house].All(occupant => start[occupant] == house);

    // The fair start, if the moves since have changed neither the house nor her place.
    private FullHouses? Untouched(int agent, int house) =>
        IsHeldAsBefore(house) && _provenance.Start?[agent] == _allocation.HouseOf[agent] ? _fairStart.Value : null;

    private Decider ByTurns(int agent, int house)
    {
        int[] turn = _turn.Value;
        int last = _unpinned[house].Max(occupant => turn[occupant]);
        if (last > turn[agent])
        {
            return Decider.Goal;
        }

        return last < 0 ? Decider.Seniority : Decider.Draw;
    }

    /// <summary>
    /// By agent: when she chose. Those whom the user's order names count up to -1, and the others from 0.
    /// </summary>
    private int[] Turns()
    {
        int[] turn = Renumbering.Invert(new Renumbering(_allocation.Instance, _provenance.Seed).AgentAt);
        string[] order = _provenance.Settings.GetValueOrDefault(Setting.Order)?.Split('\n') ?? [];
        for (int place = 0; place < order.Length; place++)
        {
            int agent = _allocation.Instance.AgentNames.IndexOf(order[place]);
            if (agent != NameTable.Missing)
            {
                turn[agent] = place - order.Length;
            }
        }

        return turn;
    }

    private GoalFilter? Filter()
    {
        // After moves, someone may sit in a house that she did not list, and the budget decides more than any goal.
        if (_provenance.Start is not null || Breach.Find(_market, JobConstraints.None, _allocation.HouseOf) is not null)
        {
            return null;
        }

        var filter = new GoalFilter(_market, _allocation.HouseOf, JobConstraints.None);
        if (_provenance is { Job: Job.Fair, Measure: { } measure } && !_allocation.HeedsClaims)
        {
            filter.AddFairGoals(OccupancyMeasure.For(measure));
        }
        else if (_provenance.Objective == WelfareObjective.Utilitarian)
        {
            filter.AddWelfare();
        }
        return filter;
    }

    /// <summary>
    /// Seats that a completion did not touch were settled by the fair allocation that it started from.
    /// </summary>
    private FullHouses? FairStart()
    {
        string? stored = _provenance.Settings.GetValueOrDefault(Setting.FairStart);
        if (_provenance.Start is not { } start || !Enum.TryParse(stored, out EnvyMeasure measure))
        {
            return null;
        }

        Provenance fair = _provenance with { Command = Job.Fair.Command(), Measure = measure, Start = null };
        return new FullHouses(new Allocation(_allocation.Instance, start, fair));
    }

    private ulong Hash(int agent)
    {
        ulong hash = 1;
        for (int entry = _market.ListStart[agent]; entry < _market.ListStart[agent + 1]; entry++)
        {
            hash = SeededRandom.Mix(hash + (ulong)_market.ListHouse[entry]);
            hash = SeededRandom.Mix(hash + (ulong)_market.ListValue[entry]);
        }

        return hash;
    }
}
