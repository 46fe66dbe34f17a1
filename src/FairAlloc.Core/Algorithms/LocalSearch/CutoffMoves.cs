using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Moves for a search about claims, which shift a house's cutoff and leave the rest to a flow. A house takes only those
/// who reach its cutoff, and whoever is above it has a claim unless she gets a house as good. With all cutoffs fixed,
/// both are costs of single options, so <see cref="LiveAssignment"/> finds the best seating exactly. That leaves one
/// number a house to search over, where moves of agents would wander among the many who are indifferent.
/// </summary>
internal sealed class CutoffMoves : IUnitMoves
{
    /// <summary>A cost of 1 in the annealer's energy is so many whole units in the flow.</summary>
    private const double Scale = 10_000;

    /// <summary>The cutoff of a house that takes everyone. Only such a house may have free seats.</summary>
    private const long Open = -1;

    /// <summary>
    /// A cutoff moves past at most so many applicants. Each scale of shift up to it is as likely as another.
    /// </summary>
    private const int LongestShift = 60;

    /// <summary>A free seat above a cutoff, or one missing from a lower bound, costs more than a claim.</summary>
    private const long SeatPenalty = (long)(2 * Scale);

    /// <summary>What looking at one option takes, in the units of the engines' work.</summary>
    private const long WorkPerOption = 2;

    private readonly UnitChoices _choices;
    private readonly Market _market;
    private readonly UnitSeating _seating;
    private readonly LiveAssignment _assignment;
    private readonly SeededRandom _random;
    private readonly long _claimCost;

    // By option: its cost apart from claims, its value, and the standing that the agent would have there.
    private readonly long[] _baseCost;
    private readonly long[] _value;
    private readonly long[] _standing;

    /// <summary>By entry of the lists: the agent's level in that house.</summary>
    private readonly long[] _level;

    /// <summary>By house: the agents who list it, the lowest first.</summary>
    private readonly (int Agent, long Level)[][] _applicants;

    // By house: the position of its cutoff among its applicants, or Open, and the level there.
    private readonly UndoArray _position;
    private readonly UndoArray _cutoff;

    /// <summary>The houses that can be full.</summary>
    private readonly int[] _closable;

    /// <summary>Seats everyone, who must be waiting, under the cutoffs of an allocation.</summary>
    /// <param name="appeal">By option: what it adds to the energy.</param>
    /// <param name="claimCost">What one agent with a claim adds to it.</param>
    public CutoffMoves(
        UnitChoices choices,
        UnitSeating seating,
        double[] appeal,
        double claimCost,
        int[]? start,
        SeededRandom random
    )
    {
        _choices = choices;
        _market = choices.Market;
        _seating = seating;
        _random = random;
        _claimCost = (long)(Scale * claimCost);
        _baseCost = Array.ConvertAll(appeal, cost => (long)(Scale * cost));
        _value = [.. choices.House.Select((house, option) => _market.Value(choices.Unit[option], house))];
        _standing =
        [
            .. choices.House.Select(
                (house, option) => house == Market.Nowhere ? 0 : _market.Standing(choices.Unit[option], house)
            ),
        ];

        (int Agent, int House, long Level)[] entries =
        [
            .. from agent in Enumerable.Range(0, _market.AgentCount)
            from house in _market.Houses(agent).ToArray()
            select (agent, house, _market.Priorities.Level(house, agent)),
        ];
        _level = Array.ConvertAll(entries, entry => entry.Level);
        var byHouse = entries
            .OrderBy(entry => entry.Level)
            .ToLookup(entry => entry.House, entry => (entry.Agent, entry.Level));
        _applicants = [.. Enumerable.Range(0, _market.HouseCount).Select(house => byHouse[house].ToArray())];
        _closable = [.. Enumerable.Range(0, _market.HouseCount).Where(CanBeFull)];
        _position = new UndoArray([.. Enumerable.Repeat(Open, _market.HouseCount)]);
        _cutoff = new UndoArray([.. Enumerable.Repeat(Open, _market.HouseCount)]);
        _assignment = new LiveAssignment(choices, seating, SeatPenalty);
        Begin(start);
    }

    /// <inheritdoc />
    public long Work => WorkPerOption * _assignment.Work;

    /// <summary>
    /// Whether nothing but capacities and priorities decides a claim, and no cost is for a whole seating.
    /// </summary>
    public static bool Suits(AllocationProblem problem) =>
        problem.Market.Rules.AreWithin(RuleKinds.FixesAgents | RuleKinds.BarsPairs)
        && problem.Constraints.Start is null;

    /// <inheritdoc />
    public bool Propose()
    {
        Keep();
        if (_closable.Length == 0)
        {
            return false;
        }

        int house = _closable[_random.Next(_closable.Length)];
        int length = (int)Math.Pow(LongestShift, _random.NextDouble());
        int shift = _random.Next(2) == 0 ? length : -length;
        long highest = _applicants[house].Length - 1;
        Shift(house, Math.Clamp(_position[house] + shift, Open, highest));
        return true;
    }

    /// <inheritdoc />
    public void Undo()
    {
        _seating.Undo();
        _assignment.Undo();
        _position.Undo();
        _cutoff.Undo();
    }

    private void Keep()
    {
        _assignment.Keep();
        _position.Keep();
        _cutoff.Keep();
    }

    private bool CanBeFull(int house) =>
        _applicants[house].Length > 0 && _choices.Resources[house].Most == _market.Capacity[house];

    private void Begin(int[]? start)
    {
        Claims? claims = start is null ? null : new Claims(_market, start);
        foreach (int house in claims is null ? [] : _closable)
        {
            long lowest = claims!.Cutoff(house);
            SetCutoff(house, Array.FindLastIndex(_applicants[house], applicant => applicant.Level <= lowest));
        }

        for (int agent = 0; agent < _market.AgentCount; agent++)
        {
            Reprice(agent);
        }
        Keep();
    }

    private void Shift(int house, long position)
    {
        long before = _cutoff[house];
        int first = (int)Math.Max(0, Math.Min(position, _position[house]));
        SetCutoff(house, position);
        if (_cutoff[house] == before)
        {
            return;
        }

        (int Agent, long Level)[] applicants = _applicants[house];
        while (first > 0 && applicants[first - 1].Level == applicants[first].Level)
        {
            first--;
        }

        long highest = Math.Max(before, _cutoff[house]);
        for (int index = first; index < applicants.Length && applicants[index].Level <= highest; index++)
        {
            Reprice(applicants[index].Agent);
        }
    }

    private void SetCutoff(int house, long position)
    {
        bool wasOpen = _position[house] == Open;
        bool isOpen = position == Open;
        if (isOpen != wasOpen)
        {
            _assignment.SetEmptyCost(house, isOpen ? 0 : SeatPenalty);
        }

        _position[house] = position;
        _cutoff[house] = isOpen ? Open : _applicants[house][position].Level;
    }

    private void Reprice(int agent)
    {
        long due = ValueDue(agent);
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            int house = _choices.House[option];
            bool isShutOut = house != Market.Nowhere && _standing[option] < _cutoff[house];
            long cost = _baseCost[option] + (_value[option] < due ? _claimCost : 0);
            _assignment.SetCost(option, isShutOut ? LiveAssignment.Forbidden : cost);
        }

        _assignment.Reseat(agent);
    }

    /// <summary>The value of her best house whose cutoff she is above. With less, she has a claim.</summary>
    private long ValueDue(int agent)
    {
        int end = _market.Bounds.IsFixed(agent) ? 0 : _market.ListStart[agent + 1];
        for (int entry = _market.ListStart[agent]; entry < end; entry++)
        {
            int house = _market.ListHouse[entry];
            if (_level[entry] > _cutoff[house] && _market.Capacity[house] > 0)
            {
                return _market.ListValue[entry];
            }
        }

        return 0;
    }
}
