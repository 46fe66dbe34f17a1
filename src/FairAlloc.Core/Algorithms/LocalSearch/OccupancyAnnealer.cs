using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: few envious agents, without proof, where houses are too large to empty one agent at a time.
/// Method: simulated annealing over which houses are open (Kirkpatrick, Gelatt and Vecchi, Optimization by simulated
/// annealing, 1983). Once that is fixed, the least number of envious agents is one flow, solved again from the last
/// prices.
/// Invariant: the best allocation has at most as many envious agents as its score.
/// Cost: a pass over the options for each step, and a flow unless its dual bound already rejects the step.
/// </summary>
internal sealed class OccupancyAnnealer : IAnnealer
{
    // Temperatures and rises are counted in seats of an average house.
    private const double Hot = 0.1;
    private const double Cold = 0.015;

    // A step that last missed by more than this rise is tried only once in so many draws.
    private const double HopelessRise = 0.1;
    private const int SecondChanceOdds = 30;

    /// <summary>Limits the memory of <see cref="_lastRise"/>.</summary>
    private const int MostRemembered = 1_000_000;

    // One step in so many opens or closes a single house. The others draw a few times for a house to swap with.
    private const int SingleHouseOdds = 4;
    private const int PartnerDraws = 20;

    /// <summary>A first run is about so many passes over the options for each house that may open or close.</summary>
    private const long FirstPassesPerHouse = 20;

    /// <summary>Drawing a step counts as work, so that a run ends even if it skips every step.</summary>
    private const int WorkPerDraw = 30;

    private const long Infeasible = long.MaxValue;

    /// <summary>By step: how much it raised the score when it was last tried.</summary>
    private readonly Dictionary<(int Lower, int Higher, bool LowerWasOpen), long> _lastRise = [];
    private readonly Choices _choices;
    private readonly AssignmentFlow _flow;
    private readonly SeededRandom _random;
    private readonly bool[] _isOpen;

    /// <summary>The houses that may be either open or closed.</summary>
    private readonly int[] _optional;
    private readonly double _meanSeats;
    private int[] _best;
    private long _bestScore;
    private long _score;

    /// <summary>The work that the flow does not count.</summary>
    private long _ownWork;

    /// <summary>Starts from the houses that are occupied in an allocation that the problem admits.</summary>
    public OccupancyAnnealer(AllocationProblem problem, int[] start, int seed)
    {
        _choices = problem.Choices;
        _flow = new AssignmentFlow(problem.Choices);
        _random = new SeededRandom(seed);
        _isOpen = Array.ConvertAll(problem.Market.Occupancy(start), count => count > 0);
        _optional =
        [
            .. Enumerable
                .Range(0, _choices.Nowhere)
                .Where(house => _choices.Low[house] == 0 && _choices.High[house] > 0),
        ];
        _meanSeats = _optional.Select(house => _choices.High[house]).DefaultIfEmpty().Average();
        _score = problem.Envy(start);
        _best = start;
        _bestScore = _score;
    }

    /// <inheritdoc />
    public long FirstWork => FirstPassesPerHouse * _optional.Length * _choices.OptionCount;

    private long Work => _flow.Work + _ownWork;

    /// <summary>
    /// Whether one flow solves the problem once the open houses are fixed, and chains would do badly.
    /// </summary>
    public static bool Suits(AllocationProblem problem) =>
        problem.Measure.IsCount
        && !problem.HasBudget
        && !problem.Constraints.NoWaste
        && problem.Constraints.LeastWelfare == 0
        && (problem.Market.Rules.Has(RuleKinds.BoundsOpenHouses) || problem.Choices.HasLargeHouses());

    /// <inheritdoc />
    public int[] Run(Cooling cooling, long goal)
    {
        long began = Work;
        while (_optional.Length > 0 && _bestScore > goal)
        {
            double temperature = cooling.Temperature(Work - began, Hot * _meanSeats, Cold * _meanSeats);
            if (temperature is not > 0)
            {
                break;
            }
            Step(temperature);
        }

        return _best;
    }

    /// <summary>Opens or closes one or two houses, and keeps the change by the Metropolis rule.</summary>
    private void Step(double temperature)
    {
        int one = DrawHouse();
        int other = DrawPartner(one);
        long limit = _score - (long)(temperature * Math.Log(1 - _random.NextDouble()));
        _ownWork += WorkPerDraw;

        int lower = Math.Min(one, other);
        (int, int, bool) step = (lower, Math.Max(one, other), _isOpen[lower]);
        bool isHopeless = _lastRise.GetValueOrDefault(step) > limit - _score + (HopelessRise * _meanSeats);
        if (isHopeless && _random.Next(SecondChanceOdds) > 0)
        {
            return;
        }

        long[] prices = [.. _flow.Price];
        Toggle(one, other);
        _ownWork += _choices.Nowhere;
        long score = HasSeatsEnough() ? Evaluate(limit) : Infeasible;
        if (score != Infeasible && _lastRise.Count < MostRemembered)
        {
            _lastRise[step] = score - _score;
        }
        if (score > limit)
        {
            Toggle(one, other);
            prices.CopyTo(_flow.Price, 0);
            return;
        }

        _score = score;
        if (score < _bestScore)
        {
            _best = _choices.Houses(_flow.Option);
            _bestScore = score;
        }
    }

    private int DrawHouse() => _optional[_random.Next(_optional.Length)];

    /// <summary>Most of the time a house in the other state to swap with, or else the same house.</summary>
    private int DrawPartner(int one)
    {
        if (_random.Next(SingleHouseOdds) == 0)
        {
            return one;
        }

        for (int draw = 0; draw < PartnerDraws; draw++)
        {
            int other = DrawHouse();
            if (_isOpen[other] != _isOpen[one])
            {
                return other;
            }
        }

        return one;
    }

    private void Toggle(int one, int other)
    {
        _isOpen[one] = !_isOpen[one];
        if (other != one)
        {
            _isOpen[other] = !_isOpen[other];
        }
    }

    private bool HasSeatsEnough()
    {
        long seats = _choices.High[_choices.Nowhere];
        for (int house = 0; house < _isOpen.Length; house++)
        {
            seats += _isOpen[house] ? _choices.High[house] : 0;
        }
        return seats >= _choices.AgentCount;
    }

    /// <summary>The envy with the houses that are now open, or a bound on it that is above the limit.</summary>
    private long Evaluate(long limit)
    {
        for (int house = 0; house < _isOpen.Length; house++)
        {
            int leastIfOpen = Math.Max(_choices.Low[house], _choices.Market.Bounds.LeastIfOpen[house]);
            _flow.Low[house] = _isOpen[house] ? leastIfOpen : 0;
            _flow.High[house] = _isOpen[house] ? _choices.High[house] : 0;
        }

        for (int agent = 0; agent < _choices.AgentCount; agent++)
        {
            SetCosts(agent);
        }
        _ownWork += _choices.OptionCount;

        long bound = _flow.DualBound();
        if (bound > limit)
        {
            return bound;
        }
        if (_flow.Solve(() => false) != FlowStatus.Optimal)
        {
            return Infeasible;
        }
        return _flow.Option.Sum(option => _flow.Cost[option]);
    }

    /// <summary>An option costs 1 if it is worse than her best open house, which she would then envy.</summary>
    private void SetCosts(int agent)
    {
        Market market = _choices.Market;
        int entry = market.ListStart[agent];
        int end = market.ListStart[agent + 1];
        while (entry < end && !_isOpen[market.ListHouse[entry]])
        {
            entry++;
        }
        long bestOpenValue = entry < end ? market.ListValue[entry] : 0;

        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (_flow.High[_choices.Node[option]] == 0)
            {
                _flow.Cost[option] = AssignmentFlow.Barred;
            }
            else
            {
                _flow.Cost[option] = _choices.Value[option] < bestOpenValue ? 1 : 0;
            }
        }
    }
}
