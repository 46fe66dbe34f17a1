using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// A seating with the one number that <see cref="RuledAnnealer"/> lowers: the objective in typical steps, a little of
/// the later criteria, and a penalty for each missed lower bound or cap. A penalty rises while it is missed and falls
/// while it is kept (Gendreau, Hertz and Laporte, A tabu search heuristic for the vehicle routing problem, 1994).
/// </summary>
internal sealed class Energy
{
    /// <summary>Each later criterion counts this share of the one before it, so that it only breaks ties.</summary>
    private const double LaterWeight = 0.03;

    /// <summary>A violation costs at least this many times what one agent could gain by it.</summary>
    private const double PenaltyMargin = 2;

    // Penalties move slowly, and stay low enough for the search to cross a violation now and then.
    private const double PenaltyGrowth = 1.02;
    private const double MostPenaltyGrowth = 50;

    /// <summary>A relaxation's shares are counted in whole percent.</summary>
    private const int Percent = 100;

    private readonly UnitChoices _choices;
    private readonly List<long[]> _costs = [];
    private readonly Term _objective;
    private readonly Term[] _later;
    private readonly Term[] _caps;
    private readonly Term? _lean;
    private double _violationPenalty;

    /// <summary>Starts with every unit waiting.</summary>
    /// <param name="criteria">The one to minimise, and then those that only break its ties.</param>
    /// <param name="share">By agent and house: how much of her a relaxation puts there, to lean towards.</param>
    public Energy(AllocationProblem problem, UnitChoices choices, Criterion[] criteria, Func<int, int, double>? share)
    {
        _choices = choices;
        _objective = NewTerm(criteria[0], 1);
        IEnumerable<Criterion> laterSums = criteria.Skip(1).Where(later => later.Goal is not null);
        _later = [.. laterSums.Select((later, index) => NewTerm(later, Math.Pow(LaterWeight, index + 1)))];

        LeastPenalty = Math.Max(1, PenaltyMargin * LargestGain(_objective));
        _violationPenalty = LeastPenalty;
        _caps = [.. Caps(problem).Select(cap => NewTerm(cap.Criterion, LeastPenalty, cap.Most))];

        if (share is not null)
        {
            _costs.Add(choices.Costs((agent, house, _) => -(long)(Percent * share(agent, house))));
            _lean = new Term(_costs.Count - 1, Percent, 0) { Weight = LeastPenalty };
        }

        Ledger = _caps.Append(_objective).Any(term => term.IsClaims) ? new ClaimLedger(choices) : null;
        Seating = new UnitSeating(choices, [.. _costs]);
    }

    /// <summary>Who holds what.</summary>
    public UnitSeating Seating { get; }

    /// <summary>The claims, if they count. Whoever changes the seating updates it.</summary>
    public ClaimLedger? Ledger { get; }

    /// <summary>What one violation costs at least.</summary>
    public double LeastPenalty { get; }

    /// <summary>Whether the objective is the number of agents with a claim.</summary>
    public bool MinimizesClaims => _objective.IsClaims;

    /// <summary>The cost of the first criterion.</summary>
    public long Objective => Total(_objective);

    /// <summary>The energy of the seating as it is now.</summary>
    public double Now()
    {
        double energy = (Objective / _objective.Step) + LaterCost() + (_violationPenalty * Seating.Violation);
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

    /// <summary>The part of the energy that comes from the later criteria.</summary>
    public double LaterCost()
    {
        double cost = 0;
        foreach (Term later in _later)
        {
            cost += later.Weight * Total(later) / later.Step;
        }
        return cost;
    }

    /// <summary>Whether the seating misses no lower bound and no cap.</summary>
    public bool IsFeasible() => Seating.Violation == 0 && Array.TrueForAll(_caps, cap => Total(cap) <= cap.Most);

    /// <summary>Sets how much it counts to agree with the relaxation, if there is one.</summary>
    public void Lean(double weight)
    {
        if (_lean is not null)
        {
            _lean.Weight = weight;
        }
    }

    /// <summary>Raises the penalties of what the seating misses, and lowers the others.</summary>
    public void AdaptPenalties()
    {
        _violationPenalty = Adapted(_violationPenalty, Seating.Violation > 0);
        foreach (Term cap in _caps)
        {
            cap.Weight = Adapted(cap.Weight, Total(cap) > cap.Most);
        }
    }

    /// <summary>By option: about what it adds to the energy.</summary>
    public double[] Appeal()
    {
        double[] appeal = new double[_choices.House.Length];
        foreach (Term term in _caps.Concat(_later).Append(_objective).Append(_lean).OfType<Term>())
        {
            // Whoever has a better house has fewer to claim.
            long[] costs = term.IsClaims ? _choices.Costs(Goals.MostWelfare) : _costs[term.Goal];
            double weight = term.IsClaims ? LaterWeight / TypicalStep(costs) : term.Weight / term.Step;
            for (int option = 0; option < appeal.Length; option++)
            {
                appeal[option] += weight * costs[option];
            }
        }

        for (int unit = 0; unit < _choices.Members.Length; unit++)
        {
            appeal[_choices.WaitingOption(unit)] += LeastPenalty * _choices.Members[unit].Length;
        }
        return appeal;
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

    private double Adapted(double penalty, bool isMissed)
    {
        double adapted = isMissed ? penalty * PenaltyGrowth : penalty / PenaltyGrowth;
        return Math.Clamp(adapted, LeastPenalty, MostPenaltyGrowth * LeastPenalty);
    }

    private long Total(Term term) => term.IsClaims ? Ledger!.Total : Seating.Totals[term.Goal];

    private Term NewTerm(Criterion criterion, double weight, long most = 0)
    {
        if (criterion.Goal is not { } goal)
        {
            return new Term(Term.Claims, 1, most) { Weight = weight };
        }

        _costs.Add(_choices.Costs(goal));
        return new Term(_costs.Count - 1, TypicalStep(_costs[^1]), most) { Weight = weight };
    }

    /// <summary>
    /// The median difference in cost between neighbouring options, which is the scale of temperatures.
    /// </summary>
    private double TypicalStep(long[] costs)
    {
        long[] steps =
        [
            .. from option in Enumerable.Range(1, Math.Max(0, costs.Length - 1))
            where _choices.Unit[option] == _choices.Unit[option - 1]
            let step = Math.Abs(costs[option] - costs[option - 1])
            where step > 0
            orderby step
            select step,
        ];
        return steps.Length == 0 ? 1 : steps[steps.Length / 2];
    }

    /// <summary>How many steps lie between the best option of a typical agent and her worst house.</summary>
    private double LargestGain(Term term)
    {
        if (term.IsClaims)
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
        return spans[spans.Length / 2] - 1;
    }

    /// <summary>One part of the energy.</summary>
    /// <param name="Goal">Its index among the seating's totals, or <see cref="Claims"/>.</param>
    /// <param name="Step">So much of it counts as 1.</param>
    /// <param name="Most">For a cap: what it may cost without a penalty.</param>
    private sealed record Term(int Goal, double Step, long Most)
    {
        public const int Claims = -1;

        public bool IsClaims => Goal == Claims;

        public double Weight { get; set; }
    }
}
