using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the least cost of one <see cref="Criterion"/>, under conditions that a flow cannot express.
/// Method: branch and bound on the general model (Wolsey, Integer Programming, 1998, chapter 7). Under general rules
/// or with claims, where its dives find few answers, <see cref="RuledAnnealer"/> supplies them from a second thread.
/// Invariant: the answer is never worse than the start.
/// Cost: exponential at worst, within the given work and the time limit.
/// </summary>
internal sealed class GoalMinimizer
{
    /// <summary>A smaller problem is solved before annealing would help.</summary>
    private const int LeastOptionsToAnneal = 100;

    /// <summary>A program that is nearly a flow is solved sooner by pivoting alone, up to this size.</summary>
    private const int MostRowsWithoutHints = 5000;

    /// <summary>Annealing along a relaxation gets so many times the work that the relaxation took.</summary>
    private const int HintWorkFactor = 5;

    private readonly AllocationProblem _problem;
    private readonly Criterion _criterion;
    private readonly SearchContext _context;
    private readonly Incumbent _best;

    /// <summary>Starts from an allocation that the problem admits, if one is known.</summary>
    public GoalMinimizer(AllocationProblem problem, Criterion criterion, int[]? start, SearchContext context)
    {
        _problem = problem;
        _criterion = criterion;
        _context = context;
        _best = new Incumbent(problem, Cost, start);
        Remaining = problem.Choices;
    }

    /// <summary>The criteria of later searches, by which annealing breaks ties.</summary>
    public Criterion[] Later { get; init; } = [];

    /// <summary>How much the engines may do.</summary>
    public long Work { get; init; } = Engines.Unlimited;

    /// <summary>
    /// After a run: choices that hold every allocation as good as its answer, but may hold fewer others.
    /// </summary>
    public Choices Remaining { get; private set; }

    private bool HasClaims =>
        _problem.Caps.Select(cap => cap.Criterion).Append(_criterion).Contains(Criterion.FewestClaims);

    /// <summary>Minimises one goal, from an allocation that the problem admits if one is known.</summary>
    public static Attempt Run(
        AllocationProblem problem,
        Goal goal,
        int[]? start,
        SearchContext context,
        long work = Engines.Unlimited
    ) =>
        new GoalMinimizer(problem, new Criterion(goal), start, context) { Work = work }
            .Run()
            .Attempt;

    /// <summary>Meets goals in order. The problem that it returns holds each of them at what was reached.</summary>
    public static (AllocationProblem Capped, Attempt Attempt) Run(
        AllocationProblem problem,
        Goal[] goals,
        int[]? start,
        SearchContext context
    )
    {
        bool isProven = true;
        foreach (Goal goal in goals)
        {
            Attempt attempt = Run(problem, goal, start, context);
            start = attempt.HouseOf;
            isProven &= attempt.IsProven;
            if (start is null)
            {
                break;
            }
            problem = problem.Capped(new Criterion(goal), (long)goal.Total(problem.Market, start));
        }

        return (problem, new Attempt(start, isProven));
    }

    /// <summary>The best allocation found, and a proven bound on the cost of any.</summary>
    /// <param name="known">A bound that is proven already.</param>
    public (Attempt Attempt, long Bound) Run(long known = long.MinValue)
    {
        long bound = Math.Max(known, _criterion.Goal is { } goal ? LeastTotal(goal) : 0);
        if (_best.Objective > bound && !_context.IsOutOfTime())
        {
            bound = SuitsAnnealing()
                ? SolveWithAnnealing(bound)
                : Solve(bound, model => new SolutionReader(model, _best));
        }

        return (new Attempt(_best.HouseOf, bound >= _best.Objective), Math.Min(bound, _best.Objective));
    }

    private long Cost(int[] houseOf) => _criterion.Of(_problem.Market, houseOf);

    // An agent without any option makes the total so large that it proves that there is no allocation.
    private long LeastTotal(Goal goal) => (long)Int128.Min(_problem.Choices.LeastTotal(goal), long.MaxValue);

    private bool SuitsAnnealing() =>
        (HasClaims || _problem.Market.Rules.Has(RuleKinds.General))
        && _problem is { EnvyCap: null, OnlyOrTools: false, Constraints.NoWaste: false }
        && _problem.Choices.OptionCount >= LeastOptionsToAnneal;

    private long SolveWithAnnealing(long bound)
    {
        Criterion[] criteria = [_criterion, .. Later];
        var annealer = new RuledAnnealer(_problem, criteria, _best.HouseOf, _context.Seed);
        _best.Take(annealer.Run(new Cooling(annealer.FirstWork, _context, _context.Cancellation), bound));
        if (_best.Objective <= bound)
        {
            return bound;
        }

        // Claims have a weak relaxation, so there annealing does most of the work, on a thread of its own.
        using BackgroundAnnealer? background = HasClaims
            ? new BackgroundAnnealer(_problem, annealer, Cost, bound, _context)
            : null;
        background?.Start();
        var sync = new AnnealerSync(background, _best, (_, _) => { });
        bound = Solve(bound, model =>
        {
            model.Program.StartsNearOptimum |= !HasClaims && model.Program.RowCount <= MostRowsWithoutHints;
            return new SolutionReader(model, _best)
            {
                OnWork = sync.CatchUp,
                OnHint = (values, work, proven) =>
                    Follow((agent, house) => model.ShareOf(values, agent, house), work, proven),
            };
        });
        if (Work == Engines.Unlimited)
        {
            sync.TakeRemaining(bound);
        }
        return bound;
    }

    /// <summary>
    /// Anneals from nothing, leaning towards the relaxation, which knows the whole round as no move does.
    /// </summary>
    private void Follow(Func<int, int, double> share, long work, long bound)
    {
        var annealer = new RuledAnnealer(_problem, [_criterion, .. Later], start: null, _context.Seed + work, share);
        _best.Take(annealer.Run(new Cooling(HintWorkFactor * work, _context, _context.Cancellation), bound));
    }

    private long Solve(long bound, Func<AllocationProgram, SolutionReader> readerFor)
    {
        if (!AllocationProgram.IsWorthBuilding(_problem.Choices, _context))
        {
            return bound;
        }

        Choices? choices = _problem.EnvyCap is { } cap
            ? UnavoidableEnvy.Within(_problem.Choices, _problem.Measure, cap, _context)
            : _problem.Choices;
        if (choices is null)
        {
            return _best.Objective;
        }

        var model = new AllocationProgram(
            _problem with
            {
                Choices = choices,
            },
            _problem.Constraints.Start ?? _best.HouseOf,
            _context
        );
        Sum total = model.Total(_criterion);
        model.Program.Minimize(total);

        var engines = new Engines(model.Program, readerFor(model), _context)
        {
            StartsWithCpSat = HasClaims,
            WantsPrices = Later.Length > 0,
        };
        bound = engines.Minimize(Math.Max(bound, total.Constant), Work, _problem.OnlyOrTools);
        if (engines.RootPrices is { } prices)
        {
            Remaining = model.Where(variable => prices.Allows(variable, _best.Objective));
        }
        return bound;
    }
}
