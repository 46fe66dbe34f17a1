using FairAlloc.Measures;
using FairAlloc.Model;
using static System.FormattableString;

namespace FairAlloc.Results;

/// <summary>Answers "why did I not get a better choice?" with a sentence a house. Each is checked against the allocation.</summary>
internal sealed class Explainer(Allocation allocation, int mostChoices)
{
    private readonly AllocationInstance _instance = allocation.Instance;
    private readonly Market _market = allocation.Instance.Market;
    private readonly Seats _seats = new(allocation.Instance.Market, allocation.HouseOf);
    private readonly ILookup<int, int> _exclusions = allocation.Instance.Market.Exclusions.ToLookup(
        pair => pair.Agent,
        pair => pair.House
    );
    private readonly int[]? _startOccupancy = allocation.Provenance.Start is { } start
        ? allocation.Instance.Market.Occupancy(start)
        : null;
    private readonly Lazy<LoneMoves> _loneMoves = new(() =>
        new LoneMoves(allocation.Instance.Market, allocation.HouseOf)
    );

    public string Explain(int agent) =>
        string.Join(' ', OnOwnPlace(agent).Concat(OnBetterChoices(agent)).Concat(OnExclusions(agent)));

    private IEnumerable<string> OnOwnPlace(int agent)
    {
        int own = allocation.HouseOf[agent];
        if (_market.Pin[agent] != Market.Nowhere && _market.Pin[agent] != own)
            yield return $"This breaks the pin to {_instance.HouseNames[_market.Pin[agent]]}.";
        if (own == Market.Nowhere)
        {
            yield return _market.Houses(agent).IsEmpty
                ? "Not placed: the list has no acceptable house."
                : "Not placed.";
        }
        else if (_market.Pin[agent] == own)
        {
            yield return $"Pinned to {_instance.HouseNames[own]}.";
        }
        else if (!_market.Lists(agent, own))
        {
            yield return $"{_instance.HouseNames[own]} is not on the list.";
        }
        else if (_market.Rank(agent, own) == 1)
        {
            yield return _exclusions.Contains(agent)
                ? "Got the best choice that the rules allow."
                : "Got a first choice.";
        }
    }

    private IEnumerable<string> OnBetterChoices(int agent)
    {
        // Any listed house, even one worth 0, is more than no house or an unlisted one.
        int own = allocation.HouseOf[agent],
            first = _market.ListStart[agent],
            rank = 0,
            unnamed = 0,
            taken = 0;
        long held = _market.Lists(agent, own) ? _market.Value(agent, own) : -1;
        for (int entry = first; entry < _market.ListStart[agent + 1] && _market.ListValue[entry] > held; entry++)
        {
            int house = _market.ListHouse[entry];
            rank += entry == first || _market.ListValue[entry] < _market.ListValue[entry - 1] ? 1 : 0;
            if (entry - first < mostChoices)
                yield return Invariant($"{_instance.HouseNames[house]} (choice {rank}) {WhyNot(agent, house)}.");
            else
                (unnamed, taken) = (unnamed + 1, taken + (_seats.Occupancy[house] >= _market.Capacity[house] ? 1 : 0));
        }

        if (unnamed > 0)
            yield return Invariant($"Further better choices: {unnamed}, of which {taken} without a free seat.");
    }

    private IEnumerable<string> OnExclusions(int agent) =>
        _exclusions[agent]
            .Select(house => $"{_instance.HouseNames[house]} is excluded by a rule.")
            .Order(StringComparer.Ordinal);

    private string WhyNot(int agent, int house)
    {
        int own = allocation.HouseOf[agent],
            group = _market.Group[house];
        return _seats.ObstacleTo(agent, house) switch
        {
            Obstacle.Closed => "is closed",
            Obstacle.Full => "is full",
            Obstacle.Pinned => "is ruled out by the pin",
            Obstacle.OverQuota => Invariant(
                $"would put {_instance.GroupNames[group]} over the quota of {_market.Quota[group]}"
            ),
            Obstacle.UnderMinimum => Invariant($"would be under its minimum of {_market.Minimum[house]}"),
            Obstacle.NeededWhereSheIs => Invariant(
                $"has a free seat, but {_instance.HouseName(own)} would be left under its minimum of {_market.Minimum[own]}"
            ),
            _ => WhyFree(agent, house),
        };
    }

    /// <summary>Envy is given as the reason only if the job minimised it, and if this very move would raise it.</summary>
    private string WhyFree(int agent, int house)
    {
        bool stayed = allocation.Provenance.Start?[agent] == allocation.HouseOf[agent];
        if (stayed && _startOccupancy![house] <= _seats.Occupancy[house])
        {
            return allocation.Provenance.Command == "Complete-Allocation"
                ? "has a free seat, but those already placed were moved only to make room for others"
                : "has a free seat, but taking it would be one more move";
        }

        if (allocation.Measure is not { } measure || !_loneMoves.Value.Raises(measure, agent, house))
            return "has a free seat that no rule withholds";

        int rivals = _loneMoves.Value.Rivals(agent, house);
        string left = _seats.Occupancy[house] == 0 ? "was left empty" : "has a seat left empty";
        return Invariant($"{left} to avoid envy: {rivals} {(rivals == 1 ? "other wants" : "others want")} it too");
    }
}
