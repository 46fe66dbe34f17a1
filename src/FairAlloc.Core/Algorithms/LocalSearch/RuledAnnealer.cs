using System.Runtime.InteropServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: a low cost of one <see cref="Criterion"/>, under parties, limits on classes, and caps on other criteria.
/// Method: simulated annealing over <see cref="UnitChains"/>. Lower bounds and caps may be missed at a penalty, which
/// rises while they are missed and falls while they are kept (Gendreau, Hertz and Laporte, A tabu search heuristic for
/// the vehicle routing problem, 1994).
/// Invariant: the best allocation misses none. A rule that the <see cref="Bounds"/> do not describe is not kept, so
/// the caller checks every answer.
/// Cost: the work that it is given.
/// </summary>
internal sealed class RuledAnnealer : IAnnealer
{
    public static double Hot = Tune.D("HOT", 0.25);
    public static double Cold = Tune.D("COLD", 0.05);
    public static double LaterWeight = Tune.D("LW", 0.03);
    public static double LeastPenalty = Tune.D("LP", 1);
    private const double MostPenalty = 50;
    public static double PenaltyGrowth = Tune.D("PG", 1.02);
    private const int StepsPerTemperature = 200;
    private const long WorkPerStep = 300;
    private const long WorkPerWish = 1;
    public static long FirstStepsPerUnit = Tune.I("FS", 20);

    private readonly UnitChoices _choices;
    private readonly UnitSeating _seating;
    private readonly UnitChains _chains;
    private readonly ClaimLedger? _ledger;
    private readonly SeededRandom _random;
    private readonly Term _objective;
    private readonly Term[] _later;
    private readonly Term? _lean;
    private readonly Term[] _caps;
    private readonly List<long[]> _costs = [];
    private readonly List<int> _moved = [];
    private readonly double _leastPenalty;
    private double _violationPenalty;
    private long _steps;

    private int[] _best;
    private (long Objective, double Later) _bestCost = (long.MaxValue, 0);

    /// <summary>Prepares runs from an allocation, or from none.</summary>
    /// <param name="criteria">The one to minimise, and then those that only break its ties.</param>
    public RuledAnnealer(
        AllocationProblem problem,
        Criterion[] criteria,
        int[]? start,
        long seed,
        Func<int, int, double>? share = null
    )
    {
        _choices = new UnitChoices(problem.Choices);
        _random = new SeededRandom(seed);
        _objective = NewTerm(criteria[0], 1);
        _later =
        [
            .. criteria
                .Skip(1)
                .Where(later => later.Goal is not null)
                .Select((later, index) => NewTerm(later, Math.Pow(LaterWeight, index + 1))),
        ];
        _leastPenalty = LeastPenalty * Span(_objective);
        _violationPenalty = _leastPenalty;
        _caps = [.. Caps(problem).Select(cap => NewTerm(cap.Criterion, _leastPenalty, cap.Most))];

        if (share is not null)
        {
            _costs.Add(_choices.Costs((agent, house, _) => -(long)(100 * share(agent, house))));
            _lean = new Term(_costs.Count - 1, 100, 0) { Weight = _leastPenalty };
        }
        bool countsClaims = _caps.Append(_objective).Any(term => term.Goal == Term.Claims);
        _ledger = countsClaims ? new ClaimLedger(_choices) : null;
        _seating = new UnitSeating(_choices, [.. _costs]);
        _chains = new UnitChains(_choices, _seating, Appeal(), _ledger, _random);
        if (start is not null)
        {
            Seat(start);
        }
        _best = [.. _seating.Held];
        RecordIfBest();
    }

    /// <inheritdoc />
    public long FirstWork => FirstStepsPerUnit * WorkPerStep * _choices.Members.Length;

    private long Work => (WorkPerStep * _steps) + (WorkPerWish * (_ledger?.Work ?? 0));

    /// <inheritdoc />
    public int[] Run(Cooling cooling, long goal)
    {
        long began = Work;
        while (_bestCost.Objective > goal && cooling.Temperature(Work - began, 1, 0) is > 0 and double heat)
        {
            double temperature = Cold + ((Hot - Cold) * heat);
            if (_lean is not null)
            {
                temperature *= Math.Pow(_leastPenalty, heat);
                _lean.Weight = Tune.D("BETA", 1) * heat * Math.Pow(_leastPenalty, heat);
            }

            for (int step = 0; step < StepsPerTemperature; step++)
            {
                Step(temperature);
            }
            _steps += StepsPerTemperature;
            AdaptPenalties();
        }

        if (Tune.I("V", 0) > 0)
        {
            Console.WriteLine(
                $"   anneal steps {_steps} best {_bestCost} now {Total(_objective)} viol {_seating.Violation} pen {_violationPenalty:0.0} caps {string.Join(' ', _caps.Select(cap => $"{Total(cap)}/{cap.Most}@{cap.Weight:0.0}"))}"
            );
        }
        return ToHouses(_best);
    }

    private static IEnumerable<(Criterion Criterion, long Most)> Caps(AllocationProblem problem)
    {
        foreach ((Criterion Criterion, long Most) cap in problem.Caps)
        {
            yield return cap;
        }
        if (problem.Constraints is { Start: not null } && problem.Constraints.MaxMoves < problem.Market.AgentCount)
        {
            yield return (new Criterion(Goals.FewestMoves(problem.Constraints)), problem.Constraints.MaxMoves);
        }
        if (problem.Constraints.LeastWelfare > 0)
        {
            yield return (new Criterion(Goals.MostWelfare), -(long)problem.Constraints.LeastWelfare);
        }
    }

    private Term NewTerm(Criterion criterion, double weight, long most = 0)
    {
        if (criterion.Goal is not { } goal)
        {
            return new Term(Term.Claims, 1, most) { Weight = weight };
        }

        _costs.Add(_choices.Costs(goal));
        return new Term(_costs.Count - 1, TypicalStep(_costs[^1]), most) { Weight = weight };
    }

    /// <summary>The median difference in cost between neighbouring options, which is the scale of temperatures.</summary>
    private double TypicalStep(long[] costs)
    {
        long[] steps =
        [
            .. Enumerable
                .Range(1, Math.Max(0, costs.Length - 1))
                .Where(option =>
                    _choices.Unit[option] == _choices.Unit[option - 1] && costs[option] != costs[option - 1]
                )
                .Select(option => Math.Abs(costs[option] - costs[option - 1]))
                .Order(),
        ];
        return steps.Length == 0 ? 1 : steps[steps.Length / 2];
    }

    /// <summary>How many steps lie between the best option of a typical agent and her worst.</summary>
    private double Span(Term term)
    {
        if (term.Goal == Term.Claims)
        {
            return 1;
        }

        double[] spans =
        [
            .. Enumerable
                .Range(0, _choices.Members.Length)
                .Select(unit => _costs[term.Goal][_choices.Start[unit].._choices.Start[unit + 1]])
                .Select(costs => (costs.Max() - costs.Min()) / term.Step)
                .Order(),
        ];
        return Math.Max(1, Tune.D("SP", 2) * (spans[spans.Length / 2] - 1));
    }

    private double[] Appeal()
    {
        double[] appeal = new double[_choices.House.Length];
        foreach (Term term in _caps.Concat(_later).Append(_objective).Append(_lean).OfType<Term>())
        {
            // Whoever has a better house has fewer to claim.
            long[] costs = term.Goal == Term.Claims ? _choices.Costs(Goals.MostWelfare) : _costs[term.Goal];
            double weight = term.Goal == Term.Claims ? LaterWeight / TypicalStep(costs) : term.Weight / term.Step;
            for (int option = 0; option < appeal.Length; option++)
            {
                appeal[option] += weight * costs[option];
            }
        }

        for (int unit = 0; unit < _choices.Members.Length; unit++)
        {
            appeal[_choices.WaitingOption(unit)] += _leastPenalty * _choices.Members[unit].Length;
        }
        return appeal;
    }

    private void Seat(int[] houseOf)
    {
        for (int unit = 0; unit < _choices.Members.Length; unit++)
        {
            int option = _choices.Option(unit, houseOf[_choices.Members[unit][0]]);
            if (_seating.Obstacle(option) == UnitChoices.None)
            {
                _seating.Move(option);
            }
            _ledger?.Update([unit], _seating.Held);
        }

        _seating.Keep();
    }

    private void Step(double temperature)
    {
        double mostEnergy = Energy() - (temperature * Math.Log(1 - _random.NextDouble()));
        if (!_chains.Propose())
        {
            _seating.Undo();
            return;
        }

        UpdateLedger();
        if (Energy() <= mostEnergy)
        {
            _seating.Keep();
            RecordIfBest();
            return;
        }

        _seating.Undo();
        _ledger?.Update(CollectionsMarshal.AsSpan(_moved), _seating.Held);
    }

    private void UpdateLedger()
    {
        if (_ledger is null)
        {
            return;
        }

        _moved.Clear();
        foreach ((int unit, int _) in _seating.Moves)
        {
            if (!_moved.Contains(unit))
            {
                _moved.Add(unit);
            }
        }

        _ledger.Update(CollectionsMarshal.AsSpan(_moved), _seating.Held);
    }

    private long Total(Term term) => term.Goal == Term.Claims ? _ledger!.Total : _seating.Totals[term.Goal];

    private double Energy()
    {
        double energy = (Total(_objective) / _objective.Step) + LaterCost() + (_violationPenalty * _seating.Violation);
        if (_lean is not null)
        {
            energy += _lean.Weight * Total(_lean) / _lean.Step;
        }
        foreach (Term cap in _caps)
        {
            energy += cap.Weight * Math.Max(0, Total(cap) - cap.Most) / cap.Step;
        }
        return energy;
    }

    private double LaterCost()
    {
        double cost = 0;
        foreach (Term later in _later)
        {
            cost += later.Weight * Total(later) / later.Step;
        }
        return cost;
    }

    private void RecordIfBest()
    {
        if (_seating.Violation > 0 || Total(_objective) > _bestCost.Objective)
        {
            return;
        }
        foreach (Term cap in _caps)
        {
            if (Total(cap) > cap.Most)
            {
                return;
            }
        }

        (long Objective, double Later) cost = (Total(_objective), LaterCost());
        if (cost.CompareTo(_bestCost) >= 0)
        {
            return;
        }
        _bestCost = cost;
        _seating.Held.CopyTo(_best, 0);
    }

    private void AdaptPenalties()
    {
        double Adapted(double penalty, bool isMissed) =>
            Math.Clamp(
                isMissed ? penalty * PenaltyGrowth : penalty / PenaltyGrowth,
                _leastPenalty,
                MostPenalty * _leastPenalty
            );

        _violationPenalty = Adapted(_violationPenalty, _seating.Violation > 0);
        foreach (Term cap in _caps)
        {
            cap.Weight = Adapted(cap.Weight, Total(cap) > cap.Most);
        }
    }

    private int[] ToHouses(int[] held)
    {
        int[] houseOf = new int[_choices.Market.AgentCount];
        for (int unit = 0; unit < held.Length; unit++)
        {
            foreach (int member in _choices.Members[unit])
            {
                houseOf[member] = _choices.House[held[unit]];
            }
        }

        return houseOf;
    }

    /// <summary>One part of the energy.</summary>
    /// <param name="Goal">Its index among the seating's totals, or <see cref="Claims"/>.</param>
    /// <param name="Step">So much of it counts as 1.</param>
    /// <param name="Most">For a cap: what it may cost without a penalty.</param>
    private sealed record Term(int Goal, double Step, long Most)
    {
        public const int Claims = -1;

        public double Weight { get; set; }
    }
}
