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
internal sealed class RefinementSearch(
    Market market,
    JobConstraints constraints,
    OccupancyMeasure measure,
    RefinementMethod method
) : Refiner(market, constraints)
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

    /// <summary>Whether paths and cycles alone describe the answers. Other rules go to the general model.</summary>
    private bool IsPlain => StartKeepsRules && Market.Rules.AreWithin(PathsHonour) && Constraints.LeastWelfare == 0;

    /// <inheritdoc />
    public override bool IsByProgram => !IsPlain || method is RefinementMethod.Auto or RefinementMethod.Solver;

    /// <inheritdoc />
    public override long Envy(int[] houseOf) => (long)measure.Of(Market, houseOf);

    /// <inheritdoc />
    public override AllocationProblem Reaching(long target, int budget) => Within(budget) with { EnvyCap = target };

    /// <inheritdoc />
    public override (Solution? Solution, bool IsProven) Run(
        int budget,
        SearchContext context,
        int[]? known = null,
        int fewestMoves = 0
    )
    {
        if (IsPlain && method is RefinementMethod.ColorCoding or RefinementMethod.Derandomized)
        {
            JobConstraints budgeted = Constraints with { MaxMoves = budget };
            Solution colored =
                method == RefinementMethod.ColorCoding
                    ? ColorCodingRefiner.Run(Market, budgeted, measure, context)
                    : DerandomizedRefiner.Run(Market, budgeted, measure, context);
            return (colored, true);
        }

        context.Progress = $"Lowering {measure}";
        AllocationProblem problem = Within(budget);
        Attempt first = First(problem, known, context);
        if (first.HouseOf is null)
        {
            return (null, first.IsProven);
        }

        bool searches = SuitsSearch(budget);
        bool onlySearches = searches && method == RefinementMethod.Search;
        var state = new RefinementState(problem, Start, first.HouseOf)
        {
            FewestMoves = fewestMoves,
            BreaksTies = onlySearches && Market.AgentCount <= TieBreak.ExactAgents,
        };
        if (budget == 0)
        {
            state.MarkProven();
        }
        else if (searches)
        {
            Search(state, onlySearches, context);
        }

        bool needsProgram = !onlySearches && !state.IsProven && !context.IsOutOfTime();
        if (needsProgram)
        {
            Solve(state, context);
        }
        string ran = needsProgram || !searches ? Solution.BySolver : "Search";
        var solution = new Solution(BreakTie(problem, state, context), ran, state.IsProven)
        {
            Measure = measure,
            LowerBound = state.Bound,
        };
        return (solution, true);
    }

    /// <inheritdoc />
    protected override AllocationProblem Within(int budget) =>
        base.Within(budget) with
        {
            Measure = measure,
            OnlyOrTools = method == RefinementMethod.Solver,
        };

    private bool SuitsSearch(int budget)
    {
        int moves = Math.Min(budget, Market.AgentCount);
        int mostMoves = method == RefinementMethod.Search ? LargestSearchBudget : LargestAutoBudget;
        long tableSize = (long)moves * (Market.AgentCount + Market.HouseCount);
        return IsPlain && method != RefinementMethod.Solver && tableSize <= LargestTable && moves <= mostMoves;
    }

    /// <summary>The most welfare for the same envy and moves, unless the search has seen to that itself.</summary>
    private int[] BreakTie(AllocationProblem problem, RefinementState state, SearchContext context)
    {
        if (state.BreaksTies || state.Moves == 0)
        {
            return state.Best;
        }

        JobConstraints asFewMoves = Constraints with { MaxMoves = state.Moves };
        return TieBreak.Run(problem with { Constraints = asFewMoves }, state.Best, context);
    }

    private static void Search(RefinementState state, bool isAlone, SearchContext context)
    {
        long steps = isAlone ? long.MaxValue : StepsBeforeProgram + (StepsPerOption * state.Choices.OptionCount);
        if (state.Problem.Measure.IsLargest)
        {
            new ThresholdSearch(state, new StepBudget(steps, context)).Run();
        }
        else
        {
            new PathSearch(state, context).Run(steps, isAlone);
        }
    }

    private static void Solve(RefinementState state, SearchContext context)
    {
        AllocationProblem problem = state.Problem;
        (int[] best, state.Bound) = EnvyMinimizer.Run(problem, state.Best, state.Bound, context);
        state.Take(best);
        if (state.Moves <= state.FewestMoves)
        {
            return;
        }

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
