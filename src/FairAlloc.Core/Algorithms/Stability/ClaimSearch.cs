using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Stability;

/// <summary>
/// Problem: the fewest agents with a claim, before or after placing the most. Both orders are NP-hard once there are
/// ties (Manlove, Irving, Iwama, Miyazaki and Morita, Hard variants of stable marriage, 2002).
/// Method: <see cref="GoalByGoal"/>, from the answer of <see cref="DeferredAcceptance"/> where that keeps the rules.
/// Cost: exponential at worst. The time limit ends it with the gap that is left.
/// </summary>
internal static class ClaimSearch
{
    private static readonly Criterion Placing = new(Goals.MostPlaced);

    /// <summary>
    /// The fewest claims, then the most placed. With no solution, the flag says whether there is none.
    /// </summary>
    public static (Solution? Solution, bool IsProven) Stable(Market market, SearchContext context)
    {
        context.Progress = "Finding a stable allocation";
        var problem = new AllocationProblem(Choices.For(market, JobConstraints.None), JobConstraints.None);
        Attempt first =
            DeferredAcceptance.Run(market, context) is { } deferred && problem.Admits(deferred)
                ? new Attempt(deferred, IsProven: true)
                : RuledSearch.FindAny(problem, context);
        if (first.HouseOf is not { } start)
        {
            return (null, first.IsProven);
        }

        var search = new GoalByGoal(problem, start, context);
        long bound = search.Minimize(Criterion.FewestClaims, Placing);
        search.MinimizeLast(Placing);
        return (Finish(search, bound), true);
    }

    /// <summary>The fewest claims within a problem, from an allocation that it admits.</summary>
    public static Solution FewestClaims(AllocationProblem problem, int[] start, SearchContext context)
    {
        context.Progress = $"Lowering {ClaimMeasure.JustifiedEnvy}";
        var search = new GoalByGoal(problem, start, context);
        long bound = search.MinimizeLast(Criterion.FewestClaims);
        return Finish(search, bound);
    }

    /// <summary>The search's answer after the tie-break, with a bound on its claims.</summary>
    public static Solution Finish(GoalByGoal search, long bound)
    {
        search.BreakTieByWelfare();
        return new Solution(search.Best, Solution.BySolver, search.Result.IsProven)
        {
            Measure = ClaimMeasure.JustifiedEnvy,
            LowerBound = bound,
            Gaps = search.Gaps with { FewestClaims = null },
        };
    }
}
