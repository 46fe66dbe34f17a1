using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Fair;

/// <summary>
/// Problem: the best allocation by <see cref="FairGoals"/>.
/// Method: where the rules are a flow, one flow a goal. Otherwise a short <see cref="RuleBranching"/> gives a first
/// answer, <see cref="GoalByGoal"/> proves or improves it, and a fixed amount of further branching evens it out.
/// Cost: polynomial where the rules are a flow, and otherwise exponential at worst.
/// </summary>
internal static class FairSearch
{
    /// <summary>
    /// Branches tried after the first answer. So many settle most real rounds sooner than a program would.
    /// </summary>
    private const int Patience = 60;

    /// <summary>
    /// Evening out may solve flows over this many options in all, which is about a tenth of a second.
    /// </summary>
    private const int EveningOptions = 200_000;

    /// <summary>The same under general rules, where branching gets far only in a small round.</summary>
    private const int RuledEveningOptions = 10_000;

    /// <summary>How far past the time limit the last flows may run.</summary>
    private const double GraceSeconds = 0.25;

    /// <summary>No solution if none was found: then the flag says whether it is proven that there is none.</summary>
    public static (Solution? Solution, bool IsProven) Run(
        Market market,
        OccupancyMeasure measure,
        SearchContext context,
        int patience = Patience
    )
    {
        context.Progress = "Finding the fair allocation";
        var goals = new FairGoals(market, measure);
        var choices = Choices.For(market, JobConstraints.None);
        (Attempt attempt, Int128 bound, Gaps gaps) =
            market.Rules.AreWithin(RuleKinds.Flow) && !market.Priorities.Exist
                ? (goals.MeetEvenly(choices, context), 0, Gaps.None)
                : BeyondFlows(choices, goals, patience, context);
        if (attempt.HouseOf is not { } houseOf)
        {
            return (null, attempt.IsProven);
        }

        var solution = new Solution(houseOf, "Fair", attempt.IsProven)
        {
            Measure = measure,
            CountsEmptySeats = true,
            LowerBound = attempt.IsProven ? goals.EnvyOf(houseOf) : bound,
            Gaps = gaps,
        };
        return (solution, true);
    }

    private static (Attempt, Int128 Bound, Gaps) BeyondFlows(
        Choices choices,
        FairGoals goals,
        int patience,
        SearchContext context
    )
    {
        // Scores with too many digits for the general model are left to the branching, which is exact too.
        bool hasModel = GoalByGoal.SumsFit(choices, goals.Envy);
        var branching = new RuleBranching(open => goals.Meet(open, context).Result, goals.Compare, context)
        {
            Patience = hasModel ? patience : long.MaxValue,
            MostBranches = hasModel ? RuleBranching.BranchesBeforeModel(choices.Market) : long.MaxValue,
        };
        Attempt attempt = branching.Solve(choices);
        if (attempt is { HouseOf: null, IsProven: false })
        {
            Attempt any = RuledSearch.FindAny(new AllocationProblem(choices, JobConstraints.None), context);
            attempt = any.HouseOf is null ? any : any with { IsProven = false };
        }

        if (attempt.HouseOf is not { } best)
        {
            return (attempt, 0, Gaps.None);
        }

        var search = new GoalByGoal(new AllocationProblem(choices, JobConstraints.None), best, context)
        {
            Polish = open => goals.Meet(open, context).Result,
        };
        Int128 bound = 0;
        if (hasModel && (!attempt.IsProven || choices.Market.Priorities.Exist))
        {
            bound = MeetInTurn(search, goals);
            attempt = search.Result;
        }

        int[] even = EvenOut(search.Problem, goals, search.Best, context.Reserving(-GraceSeconds));
        return (attempt with { HouseOf = even }, bound, search.Gaps);
    }

    /// <summary>Returns a bound on the envy, as if every seat were taken.</summary>
    private static long MeetInTurn(GoalByGoal search, FairGoals goals)
    {
        var envy = new Criterion(goals.Envy);
        var welfare = new Criterion(Goals.MostWelfare);
        search.Minimize(new Criterion(Goals.MostPlaced), envy, welfare);
        if (search.Problem.Market.Priorities.Exist)
        {
            search.Minimize(Criterion.FewestClaims, envy, welfare);
        }
        long bound = goals.EnvyIsLargest ? search.MinimizeLargest(goals.Envy) : search.Minimize(envy, welfare);
        search.Minimize(welfare);
        return bound;
    }

    /// <summary>
    /// Without general rules or priorities it is exact among the houses that run. The rest is a fixed amount of work.
    /// </summary>
    private static int[] EvenOut(AllocationProblem problem, FairGoals goals, int[] houseOf, SearchContext context)
    {
        Choices choices = problem.Choices;
        Attempt sameHouses = goals.MeetEvenly(RuleBranching.RunningAsIn(choices, houseOf), context);
        int[] best = sameHouses is { HouseOf: { } even, IsProven: true } && problem.Admits(even) ? even : houseOf;

        bool suitsBranching = choices.Market.Rules.AreWithin(RuleBranching.Suited);
        var branching = new RuleBranching(open => goals.MeetEvenly(open, context), goals.CompareEvenly, context)
        {
            MostBranches = (suitsBranching ? EveningOptions : RuledEveningOptions) / choices.OptionCount,
        };
        Attempt branched = branching.Solve(choices, best);
        if (branched.HouseOf is { } better && problem.Admits(better))
        {
            best = better;
        }

        bool flowsKnowAll = suitsBranching && !choices.Market.Priorities.Exist;
        return flowsKnowAll ? best : LoneEvening.Run(problem, best, context);
    }
}
