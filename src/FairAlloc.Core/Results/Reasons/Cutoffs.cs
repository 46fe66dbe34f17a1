using FairAlloc.Model;
using static System.FormattableString;

namespace FairAlloc.Results.Reasons;

/// <summary>
/// What it took to get into each house, by the priorities. A figure is given only where enough people share it as
/// their floor, so that it tells nobody what one person has.
/// </summary>
internal sealed class Cutoffs
{
    /// <summary>With fewer occupants than this, the lowest standing could be traced to one of them.</summary>
    public const int FewestOccupants = 5;

    private const int Nobody = -1;

    private readonly Allocation _allocation;
    private readonly Market _market;

    // By house: how many occupants are there by priority, and not by a pin or as tenants; and the lowest of them.
    private readonly int[] _admitted;
    private readonly int[] _lowest;
    private readonly int[] _occupancy;

    /// <summary>The round must have priorities.</summary>
    public Cutoffs(Allocation allocation)
    {
        _allocation = allocation;
        _market = allocation.Instance.Market;
        _occupancy = _market.Occupancy(allocation.HouseOf);
        _admitted = new int[_market.HouseCount];
        _lowest = [.. Enumerable.Repeat(Nobody, _market.HouseCount)];
        for (int agent = 0; agent < _market.AgentCount; agent++)
        {
            int house = allocation.HouseOf[agent];
            if (house == Market.Nowhere || _market.Standing(agent, house) == Priorities.Protected)
            {
                continue;
            }

            _admitted[house]++;
            if (_lowest[house] == Nobody || Level(house, agent) < Level(house, _lowest[house]))
            {
                _lowest[house] = agent;
            }
        }
    }

    private PriorityRule FirstRule => _market.Priorities.Rules[0];

    /// <summary>How many are in the house by priority.</summary>
    public int Admitted(int house) => _admitted[house];

    /// <summary>Such as "have at least 40 Points". Null if they are too few, or if one of them is not ranked.</summary>
    public string? Floor(int house) =>
        _admitted[house] >= FewestOccupants && FirstRule.Level(house, _lowest[house]) > 0
            ? FirstRule.Cutoff(house, _lowest[house])
            : null;

    /// <summary>Whether everyone who is in the house by priority comes before the agent.</summary>
    public bool AllComeBefore(int agent, int house) =>
        _lowest[house] != Nobody && Level(house, agent) < Level(house, _lowest[house]);

    /// <summary>
    /// A sentence, without its full stop, on how the agent stands against those in a full house. Null if nobody is
    /// there by priority.
    /// </summary>
    /// <param name="tellsOwn">Whether it says what she has herself, which only she should read.</param>
    public string? Against(int agent, int house, bool tellsOwn)
    {
        if (_lowest[house] == Nobody)
        {
            return null;
        }

        string name = _allocation.Instance.HouseNames[house];
        string own = FirstRule.Standing(house, agent);
        if (Level(house, agent) > Level(house, _lowest[house]))
        {
            string asOne = _market.Parties.Of(agent) is null
                ? ""
                : ", but those who stay together can claim it only as one";
            return $"{(tellsOwn ? $"With {own}, you" : "You")} have priority over someone in {name}{asOne}";
        }

        string others = _admitted[house] < _occupancy[house] ? " without a pin or a tenancy" : "";
        string standing = Floor(house) is { } floor
            ? Invariant($"All {_admitted[house]} in {name}{others} {floor}")
            : $"Nobody in {name}{others} has a lower priority";
        return tellsOwn ? $"{standing}; you have {own}{TieBreak(agent, house)}" : standing;
    }

    // The figures of a later rule concern only the few who are tied, so they are never given.
    private string TieBreak(int agent, int house)
    {
        bool isTiedAtFirst = FirstRule.Level(house, agent) == FirstRule.Level(house, _lowest[house]);
        return isTiedAtFirst && AllComeBefore(agent, house) && Floor(house) is not null
            ? ", and a later priority broke the tie"
            : "";
    }

    private long Level(int house, int agent) => _market.Priorities.Level(house, agent);
}
