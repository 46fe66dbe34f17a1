using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: few envious agents, or a low MaxEnvy, where houses are too large to empty one agent at a time.
/// Method: simulated annealing over how many seats each house offers (Kirkpatrick, Gelatt and Vecchi, Optimization by
/// simulated annealing, 1983). Once that is fixed, the fewest agents with more envy than a threshold is one flow,
/// solved again from the last prices. For MaxEnvy the threshold falls whenever nobody is above it, and otherwise it is
/// 0.
/// Invariant: at most as many agents are above the threshold as the score says.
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

    // One step in so many changes a single house. The others draw a few times for a house to swap offers with.
    private const int SingleHouseOdds = 4;
    private const int PartnerDraws = 20;

    /// <summary>A first run is about so many passes over the options for each house that may open or close.</summary>
    private const long FirstPassesPerHouse = 20;

    /// <summary>Drawing a step counts as work, so that a run ends even if it skips every step.</summary>
    private const int WorkPerDraw = 30;

    private const long Infeasible = long.MaxValue;

    /// <summary>By step: how much it raised the score when it was last tried.</summary>
    private readonly Dictionary<(Offer, Offer), long> _lastRise = [];

    private readonly AllocationProblem _problem;
    private readonly Choices _choices;
    private readonly AssignmentFlow _flow;
    private readonly SeededRandom _random;

    /// <summary>By house: the seats that it offers, all of which count as taken.</summary>
    private readonly int[] _seats;

    /// <summary>The houses whose offer may change.</summary>
    private readonly int[] _optional;

    private readonly double _meanSeats;
    private int[] _best;
    private long _bestEnvy;
    private long _threshold;
    private long _score;

    /// <summary>The work that the flow does not count.</summary>
    private long _ownWork;

    /// <summary>Starts from the houses that are occupied in an allocation that the problem admits.</summary>
    public OccupancyAnnealer(AllocationProblem problem, int[] start, int seed)
    {
        _problem = problem;
        _choices = problem.Choices;
        _flow = new AssignmentFlow(problem.Choices);
        _random = new SeededRandom(seed);
        _seats = [.. problem.Market.Occupancy(start).Select((count, house) => count > 0 ? _choices.High[house] : 0)];

        bool IsOptional(int house) =>
            _choices.Low[house] < _choices.High[house] && (IsLargest || _choices.Low[house] == 0);
        _optional = [.. Enumerable.Range(0, _choices.Nowhere).Where(IsOptional)];
        _meanSeats = _optional.Select(house => _choices.High[house]).DefaultIfEmpty().Average();
        _best = start;
        _bestEnvy = problem.Envy(start);
        _score = _bestEnvy;
        if (IsLargest)
        {
            LowerThreshold();
        }
    }

    /// <inheritdoc />
    public long FirstWork => FirstPassesPerHouse * _optional.Length * _choices.OptionCount;

    private long Work => _flow.Work + _ownWork;

    private bool IsLargest => _problem.Measure.IsLargest;

    /// <summary>Whether one flow solves the problem once the offers are fixed, and chains would do badly.</summary>
    public static bool Suits(AllocationProblem problem) =>
        !problem.Measure.IsSum
        && !problem.HasBudget
        && !problem.Constraints.NoWaste
        && problem.Constraints.LeastWelfare == 0
        && (problem.Market.Rules.Has(RuleKinds.BoundsOpenHouses) || problem.Choices.HasLargeHouses());

    /// <inheritdoc />
    public int[] Run(Cooling cooling, long goal)
    {
        long began = Work;
        while (_optional.Length > 0 && _bestEnvy > goal)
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

    /// <summary>Changes the offers of one or two houses, and keeps the change by the Metropolis rule.</summary>
    private void Step(double temperature)
    {
        (Offer one, Offer other) = DrawStep();
        long limit = _score - (long)(temperature * Math.Log(1 - _random.NextDouble()));
        _ownWork += WorkPerDraw;
        (Offer, Offer) step = one.House <= other.House ? (one, other) : (other, one);
        bool isHopeless = _lastRise.GetValueOrDefault(step) > limit - _score + (HopelessRise * _meanSeats);
        if (one.Seats == _seats[one.House] || (isHopeless && _random.Next(SecondChanceOdds) > 0))
        {
            return;
        }

        long[] prices = [.. _flow.Price];
        (int, int) before = (_seats[one.House], _seats[other.House]);
        (_seats[one.House], _seats[other.House]) = (one.Seats, other.Seats);
        long score = Evaluate(limit);
        if (score != Infeasible && _lastRise.Count < MostRemembered)
        {
            _lastRise[step] = score - _score;
        }
        if (score > limit)
        {
            (_seats[one.House], _seats[other.House]) = before;
            prices.CopyTo(_flow.Price, 0);
            return;
        }

        _score = score;
        if (IsLargest ? score == 0 : score < _bestEnvy)
        {
            Record();
        }
    }

    private void Record()
    {
        _best = _choices.Houses(_flow.Option);
        _bestEnvy = IsLargest ? _problem.Envy(_best) : _score;
        if (IsLargest)
        {
            LowerThreshold();
        }
    }

    private void LowerThreshold()
    {
        _threshold = _bestEnvy - 1;
        _lastRise.Clear();
        _score = Evaluate(long.MaxValue - 1);
    }

    /// <summary>Two houses swap their offers, or one gets a new one, which is then given twice.</summary>
    private (Offer, Offer) DrawStep()
    {
        int one = DrawHouse();
        bool swaps = _random.Next(SingleHouseOdds) > 0;
        for (int draw = 0; swaps && draw < PartnerDraws; draw++)
        {
            int other = DrawHouse();
            if (IsOpen(one) != IsOpen(other))
            {
                return (Copy(other, one), Copy(one, other));
            }
        }

        var offer = new Offer(one, DrawSeats(one));
        return (offer, offer);
    }

    private bool IsOpen(int house) => _seats[house] > 0;

    private int DrawHouse() => _optional[_random.Next(_optional.Length)];

    /// <summary>
    /// An offer for one house that is like that of another. A house that is full stands for any that is.
    /// </summary>
    private Offer Copy(int from, int to) =>
        new(to, _seats[from] == _choices.High[from] ? _choices.High[to] : Math.Min(_seats[from], _choices.High[to]));

    /// <summary>No seats or all. For MaxEnvy also as many as the threshold, which leaves second choices open.</summary>
    private int DrawSeats(int house)
    {
        int high = _choices.High[house];
        if (!IsLargest)
        {
            return _seats[house] > 0 ? 0 : high;
        }

        int[] offers = [0, high, (int)Math.Clamp(_threshold, 0, high)];
        return offers[_random.Next(offers.Length)];
    }

    /// <summary>The score with the present offers, or a bound on it that is above the limit.</summary>
    private long Evaluate(long limit)
    {
        _ownWork += _seats.Length;
        long allSeats = _choices.High[_choices.Nowhere];
        for (int house = 0; house < _seats.Length; house++)
        {
            int leastIfOpen = _seats[house] > 0 ? _choices.Market.Bounds.LeastIfOpen[house] : 0;
            _flow.Low[house] = Math.Max(_choices.Low[house], leastIfOpen);
            _flow.High[house] = _seats[house];
            allSeats += _seats[house];
            if (_flow.Low[house] > _seats[house])
            {
                return Infeasible;
            }
        }
        if (allSeats < _choices.AgentCount)
        {
            return Infeasible;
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

    /// <summary>An option costs 1 if her envy there is above the threshold.</summary>
    private void SetCosts(int agent)
    {
        long leastValue = LeastValueWithinThreshold(agent);
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (_flow.High[_choices.Node[option]] == 0)
            {
                _flow.Cost[option] = AssignmentFlow.Barred;
            }
            else
            {
                _flow.Cost[option] = _choices.Value[option] < leastValue ? 1 : 0;
            }
        }
    }

    private long LeastValueWithinThreshold(int agent)
    {
        Market market = _choices.Market;
        bool countsGaps = IsLargest && market.IsScored;
        int end = market.ListStart[agent + 1];
        long above = 0;
        double envyBelow = 0;
        for (int entry = market.ListStart[agent]; entry < end; entry++)
        {
            above += _seats[market.ListHouse[entry]];
            long drop = market.ListValue[entry] - (entry + 1 < end ? market.ListValue[entry + 1] : 0);
            envyBelow = countsGaps ? envyBelow + ((double)above * drop) : above;
            if (envyBelow > _threshold)
            {
                return market.ListValue[entry];
            }
        }

        return 0;
    }

    private readonly record struct Offer(int House, int Seats);
}
