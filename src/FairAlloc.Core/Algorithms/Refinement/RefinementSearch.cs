using FairAlloc.Algorithms.ColorCoding;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the least envy within a budget of moves, then the fewest moves, then the most welfare.
/// Method: the one that was asked for. Auto searches paths and cycles for a fixed number of steps, and hands what that
/// leaves unproven to an integer program.
/// Cost: exponential in the budget at worst.
/// </summary>
internal sealed class RefinementSearch
{
    /// <summary>The kinds under which the path search and colour coding work: those that only shorten lists.</summary>
    public const RuleKinds PathsHonour = RuleKinds.FixesAgents | RuleKinds.BarsPairs;

    /// <summary>Past this budget the search's tables and its depth are not worth having.</summary>
    private const int LargestSearchBudget = 100;

    /// <summary>
    /// The search grows exponentially with the budget, so past this one Auto starts with the program.
    /// </summary>
    private const int LargestAutoBudget = 24;

    /// <summary>The steps that Auto gives the search in any round, before the program takes over.</summary>
    private const int StepsBeforeProgram = 30_000;

    /// <summary>The further steps for each option, since the program too costs more in a larger round.</summary>
    private const long StepsPerOption = 3;

    /// <summary>Limits the search's memory: its tables have an entry for each move and each agent or house.</summary>
    private const long LargestTable = 20_000_000;

    private readonly Market _market;
    private readonly JobConstraints _constraints;
    private readonly OccupancyMeasure _measure;
    private readonly RefinementMethod _method;
    private readonly int[] _start;
    private readonly Choices _choices;
    private readonly bool _keepsRules;

    /// <summary>Prepares searches from the constraints' start, for any number of budgets.</summary>
    public RefinementSearch(
        Market market,
        JobConstraints constraints,
        OccupancyMeasure measure,
        RefinementMethod method
    )
    {
        _market = market;
        _constraints = constraints;
        _measure = measure;
        _method = method;
        _start = constraints.Start ?? throw new ArgumentException("A refinement needs a start.", nameof(constraints));
        _choices = Choices.For(market, constraints);
        _keepsRules = Breach.Find(market, constraints, _start) is null;
    }

    /// <summary>Whether paths and cycles alone describe the answers. Other rules go to the general model.</summary>
    private bool IsPlain => _keepsRules && _market.Rules.AreWithin(PathsHonour) && _constraints.LeastWelfare == 0;

    /// <summary>Whether the method and the rules let an integer program run.</summary>
    public bool IsByProgram => !IsPlain || _method is RefinementMethod.Auto or RefinementMethod.Solver;

    /// <summary>The problem for one budget, without the options that so few moves cannot reach.</summary>
    public AllocationProblem Within(int budget)
    {
        var problem = new AllocationProblem(_choices, _constraints with { MaxMoves = budget }, _measure)
        {
            OnlyOrTools = _method == RefinementMethod.Solver,
        };
        if (!_keepsRules)
            return problem;

        int[] load = _choices.Loads(_choices.Options(_start));
        Choices near = _choices with
        {
            Low = [.. _choices.Low.Select((low, node) => (int)Math.Max(low, (long)load[node] - budget))],
            High = [.. _choices.High.Select((high, node) => (int)Math.Min(high, (long)load[node] + budget))],
        };
        return problem with { Choices = new ExchangeGraph(near, _start).Tighten() };
    }

    /// <summary>
    /// No solution if the start breaks rules that cannot be mended: then the attempt says whether that is proven.
    /// </summary>
    /// <param name="known">An answer within this budget, such as that for a smaller one.</param>
    /// <param name="fewestMoves">
    /// It is proven that less envy than <paramref name="known"/> has takes this many moves, and that its own moves are
    /// fewest.
    /// </param>
    public (Solution? Solution, bool IsProven) Run(
        int budget,
        SearchContext context,
        int[]? known = null,
        int fewestMoves = 0
    )
    {
        if (IsPlain && _method is RefinementMethod.ColorCoding or RefinementMethod.Derandomized)
        {
            JobConstraints constraints = _constraints with { MaxMoves = budget };
            Solution colored =
                _method == RefinementMethod.ColorCoding
                    ? ColorCodingRefiner.Run(_market, constraints, _measure, context)
                    : DerandomizedRefiner.Run(_market, constraints, _measure, context);
            return (colored, true);
        }

        context.Progress = $"Minimising {_measure}";
        AllocationProblem problem = Within(budget);
        Attempt first =
            known is not null || _keepsRules
                ? new Attempt(known ?? _start, true)
                : GoalMinimizer.Run(problem, Goals.FewestMoves(_constraints), null, context);
        if (first.HouseOf is null)
            return (null, first.IsProven);

        bool searches = SuitsSearch(budget);
        bool onlySearches = searches && _method == RefinementMethod.Search;
        var state = new RefinementState(problem, _start, first.HouseOf)
        {
            FewestMoves = fewestMoves,
            BreaksTies = onlySearches && _market.AgentCount <= TieBreak.ExactAgents,
        };
        if (budget == 0)
            state.MarkProven();
        else if (searches)
            Search(state, onlySearches, context);

        bool needsProgram = !onlySearches && !state.IsProven && !context.IsOutOfTime();
        if (needsProgram)
            Solve(state, context);
        string method = needsProgram || !searches ? "Solver" : "Search";
        var solution = new Solution(BreakTie(problem, state, context), method, state.IsProven)
        {
            Measure = _measure,
            LowerBound = state.Bound,
        };
        return (solution, true);
    }

    private bool SuitsSearch(int budget)
    {
        int moves = Math.Min(budget, _market.AgentCount);
        int mostMoves = _method == RefinementMethod.Search ? LargestSearchBudget : LargestAutoBudget;
        long tableSize = (long)moves * (_market.AgentCount + _market.HouseCount);
        return IsPlain && _method != RefinementMethod.Solver && tableSize <= LargestTable && moves <= mostMoves;
    }

    /// <summary>The most welfare for the same envy and moves, unless the search has seen to that itself.</summary>
    private int[] BreakTie(AllocationProblem problem, RefinementState state, SearchContext context)
    {
        if (state.BreaksTies || state.Moves == 0)
            return state.Best;

        JobConstraints asFewMoves = _constraints with { MaxMoves = state.Moves };
        return TieBreak.Run(problem with { Constraints = asFewMoves }, state.Best, context);
    }

    private static void Search(RefinementState state, bool isAlone, SearchContext context)
    {
        long steps = isAlone ? long.MaxValue : StepsBeforeProgram + (StepsPerOption * state.Choices.OptionCount);
        if (state.Problem.Measure.IsLargest)
            new ThresholdSearch(state, new StepBudget(steps, context)).Run();
        else
            new PathSearch(state, context).Run(steps, isAlone);
    }

    private static void Solve(RefinementState state, SearchContext context)
    {
        AllocationProblem problem = state.Problem;
        (int[] best, state.Bound) = EnvyMinimizer.Run(problem, state.Best, state.Bound, context);
        state.Take(best);
        if (state.Moves <= state.FewestMoves)
            return;

        context.Progress = "Looking for the same envy in fewer moves";
        Attempt fewest = GoalMinimizer.Run(
            problem with
            {
                EnvyCap = state.Envy,
            },
            Goals.FewestMoves(problem.Constraints),
            best,
            context
        );
        state.Take(fewest.HouseOf ?? best);
        state.FewestMoves = fewest.IsProven ? state.Moves : state.FewestMoves;
    }
}
