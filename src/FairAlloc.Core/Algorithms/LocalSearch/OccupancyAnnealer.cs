using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Simulated annealing over which houses run, for houses too large to empty one agent at a time.
/// Once that is fixed, the least number of envious agents is one flow, re-solved from the last prices.
/// </summary>
internal sealed class OccupancyAnnealer : IAnnealer
{
    // Temperatures and rises are counted in seats of an average house.
    private const double Hot = 0.1,
        Cold = 0.015,
        HopelessRise = 0.1;
    private const int SecondChanceOdds = 30;
    private const int MostRemembered = 1_000_000;

    /// <summary>What each change cost when it was last tried. One that was far too costly is rarely tried again.</summary>
    private readonly Dictionary<(int, int, bool), long> _lastRise = [];
    private readonly Choices _choices;
    private readonly AssignmentFlow _flow;
    private readonly SeededRandom _random;
    private readonly bool[] _runs;
    private readonly int[] _free;
    private readonly double _seats;
    private int[] _best;
    private long _bestScore,
        _score;

    public OccupancyAnnealer(AllocationProblem problem, int[] start, int seed)
    {
        (_choices, _flow, _random, _best) = (
            problem.Choices,
            new AssignmentFlow(problem.Choices),
            new SeededRandom(seed),
            start
        );
        _runs = Array.ConvertAll(problem.Market.Occupancy(start), count => count > 0);
        _free =
        [
            .. Enumerable
                .Range(0, _choices.Nowhere)
                .Where(house => _choices.Low[house] == 0 && _choices.High[house] > 0),
        ];
        _seats = _free.Select(house => _choices.High[house]).DefaultIfEmpty().Average();
        _score = _bestScore = problem.Envy(start);
    }

    public long FirstWork => 20L * _free.Length * _choices.OptionCount;

    public static bool Suits(AllocationProblem problem) =>
        problem.Measure.IsCount
        && !problem.HasBudget
        && !problem.Constraints.NoWaste
        && problem.Constraints.LeastWelfare == 0
        && (
            problem.Market.Rules.Has(RuleKinds.BoundsOpenHouses)
            || problem.Choices.AgentCount
                >= 4 * problem.Choices.High.Take(problem.Choices.Nowhere).Count(high => high > 0)
        );

    public int[] Run(Cooling cooling, long goal)
    {
        long began = _flow.Work,
            idle = 0;
        while (
            _free.Length > 0
            && _bestScore > goal
            && cooling.Temperature(_flow.Work - began + idle, Hot * _seats, Cold * _seats) is > 0 and double temperature
        )
        {
            int one = _free[_random.Next(_free.Length)],
                other = Opposite(one);
            long limit = _score - (long)(temperature * Math.Log(1 - _random.NextDouble()));
            (int, int, bool) change = (Math.Min(one, other), Math.Max(one, other), _runs[Math.Min(one, other)]);
            idle += 30;
            if (
                _lastRise.GetValueOrDefault(change) > limit - _score + (HopelessRise * _seats)
                && _random.Next(SecondChanceOdds) > 0
            )
            {
                continue;
            }

            long[] prices = [.. _flow.Price];
            Toggle(one, other);
            idle += _choices.Nowhere;
            long score = HasSeatsEnough() ? Evaluate(limit, ref idle) : long.MaxValue;
            if (score < long.MaxValue && _lastRise.Count < MostRemembered)
                _lastRise[change] = score - _score;
            if (score > limit)
            {
                Toggle(one, other);
                prices.CopyTo(_flow.Price, 0);
                continue;
            }

            _score = score;
            if (score < _bestScore)
                (_best, _bestScore) = (_choices.Houses(_flow.Option), score);
        }

        return _best;
    }

    /// <summary>Most of the time a house in the other state to swap with, or else the same house.</summary>
    private int Opposite(int one)
    {
        for (int draw = _random.Next(4) == 0 ? 0 : 20; draw > 0; draw--)
        {
            int other = _free[_random.Next(_free.Length)];
            if (_runs[other] != _runs[one])
                return other;
        }

        return one;
    }

    private void Toggle(int one, int other) => (_runs[one], _runs[other]) = (!_runs[one], !_runs[other]);

    private bool HasSeatsEnough()
    {
        long seats = _choices.High[_choices.Nowhere];
        for (int house = 0; house < _runs.Length; house++)
            seats += _runs[house] ? _choices.High[house] : 0;
        return seats >= _choices.AgentCount;
    }

    /// <summary>The envy with the houses that now run, or a bound on it that is above the limit.</summary>
    private long Evaluate(long limit, ref long work)
    {
        for (int house = 0; house < _runs.Length; house++)
        {
            _flow.Low[house] = _runs[house]
                ? Math.Max(_choices.Low[house], _choices.Market.Bounds.LeastIfOpen[house])
                : 0;
            _flow.High[house] = _runs[house] ? _choices.High[house] : 0;
        }

        for (int agent = 0; agent < _choices.AgentCount; agent++)
            PriceOptions(agent);
        work += _choices.OptionCount;
        long bound = _flow.DualBound();
        return bound > limit ? bound
            : _flow.Solve(() => false) == FlowStatus.Optimal ? _flow.Option.Sum(option => _flow.Cost[option])
            : long.MaxValue;
    }

    private void PriceOptions(int agent)
    {
        Market market = _choices.Market;
        int top = market.ListStart[agent],
            end = market.ListStart[agent + 1];
        while (top < end && !_runs[market.ListHouse[top]])
            top++;
        long best = top < end ? market.ListValue[top] : 0;
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            _flow.Cost[option] =
                _flow.High[_choices.Node[option]] == 0 ? AssignmentFlow.Barred
                : _choices.Value[option] < best ? 1
                : 0;
        }
    }
}
