using FairAlloc.Measures;
using FairAlloc.Model;
using static System.FormattableString;

namespace FairAlloc.Results.Reasons;

/// <summary>Says why an unpinned agent did not get a better house that has room.</summary>
/// <param name="contest">For a house: how many wanted it, for how many seats.</param>
internal sealed class FreeSeats(Allocation allocation, Seats seats, Func<int, string> contest)
{
    private readonly AllocationInstance _instance = allocation.Instance;
    private readonly Market _market = allocation.Instance.Market;
    private readonly Provenance _provenance = allocation.Provenance;
    private readonly int[]? _startOccupancy = allocation.Provenance.Start is { } start
        ? allocation.Instance.Market.Occupancy(start)
        : null;
    private readonly Lazy<LoneMoves> _loneMoves = new(() =>
        new LoneMoves(allocation.Instance.Market, allocation.HouseOf)
    );

    /// <summary>By house with a minimum size. The reason is the same for everyone.</summary>
    private readonly Dictionary<int, string> _whyNotRunning = [];

    /// <summary>The rest of a sentence that begins with the house's name.</summary>
    public string WhyNot(int agent, int house)
    {
        if (seats.RuleAgainst(agent, house) is not { } rule)
            return WhyFree(agent, house);
        if (seats.ObstacleTo(agent, house) != Obstacle.TooFewThere)
            return rule.WhyNot(seats, agent, house, _instance.Names);

        if (!_whyNotRunning.ContainsKey(house))
            _whyNotRunning[house] = WhyNotRunning(agent, house);
        return _whyNotRunning[house];
    }

    /// <summary>The minimum is given as the reason only if those who want the house could not reach it.</summary>
    private string WhyNotRunning(int agent, int house)
    {
        Demand demand = allocation.Demand;
        int minimum = _market.Bounds.LeastIfOpen[house];
        string underMinimum = _market.Bounds.RuleBoundingHouse(house).WhyNot(seats, agent, house, _instance.Names);
        if (seats.Occupancy[house] > 0 || minimum > _market.Capacity[house])
            return underMinimum;
        if (demand.Admirers(house) < minimum)
            return Invariant($"{underMinimum}: only {demand.Admirers(house)} would gain by moving there");
        if (!demand.IsWantedEmpty(house))
        {
            Rule quota = _market.Bounds.RuleBoundingGroup(_market.Group[house]);
            return Invariant($"needs at least {minimum}, which {quota.WhyNot(seats, agent, house, _instance.Names)}");
        }

        if (demand.Openers(house) is not { } openers)
            return $"was left empty: {contest(house)}, but too many are needed to keep other houses at their minimum";
        if (demand.RuleAgainst(openers, house) is { } rule)
        {
            string broken = rule.Mention(_instance.Names);
            return $"was left empty: {contest(house)}, but moving them there would break {broken}";
        }
        if (_startOccupancy?[house] == 0)
            return Invariant($"was left empty: {contest(house)}, but opening it would move {minimum} people");

        int[] opened = [.. allocation.HouseOf];
        openers.ForEach(agent => opened[agent] = house);
        bool raisesEnvy =
            _provenance.MinimizedEnvy is { } measure
            && Measure.Named(measure).Of(_market, opened) > allocation.Amount(measure);
        return raisesEnvy
            ? $"was left empty to avoid envy: {contest(house)}"
            : $"was left empty, though {contest(house)} and no rule withholds it";
    }

    /// <summary>
    /// Envy is given as the reason only if the job minimised it, and if this very move would raise it.
    /// </summary>
    private string WhyFree(int agent, int house)
    {
        bool stayed = _provenance.Start?[agent] == allocation.HouseOf[agent];
        if (stayed && _startOccupancy![house] <= seats.Occupancy[house])
        {
            return _provenance.Job == Job.Completion
                ? "has a free seat, but those already placed were moved only to make room for others"
                : "has a free seat, but taking it would be one more move";
        }

        if (
            _provenance.MinimizedEnvy is not { } measure
            || !_loneMoves.Value.Raises(OccupancyMeasure.For(measure), agent, house)
        )
        {
            return "has a free seat that no rule withholds";
        }

        int rivals = _loneMoves.Value.Rivals(agent, house);
        string left = seats.Occupancy[house] == 0 ? "was left empty" : "has a seat left empty";
        return Invariant($"{left} to avoid envy: {rivals} {(rivals == 1 ? "other wants" : "others want")} it too");
    }
}
