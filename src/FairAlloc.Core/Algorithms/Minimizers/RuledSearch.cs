using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: plain goals under rules of any kind.
/// Method: flows and <see cref="RuleBranching"/>. Where the rules do not suit that, the general model takes over after
/// a limited number of branches.
/// Invariant: the model starts from the best allocation that branching found.
/// Cost: one flow for each goal and branch, and then that of <see cref="GoalMinimizer"/>.
/// </summary>
internal static class RuledSearch
{
    /// <summary>Whether there is any allocation is usually settled within so many branches.</summary>
    private const int BranchesForAny = 100;

    /// <summary>Meets the goals in order, under constraints that <see cref="Choices"/> can express.</summary>
    /// <param name="market">The round.</param>
    /// <param name="constraints">What the job asks beyond the rules.</param>
    /// <param name="goals">The most important first.</param>
    /// <param name="given">An allocation to beat, which keeps the rules and the constraints.</param>
    /// <param name="context">The clock.</param>
    public static Attempt Run(
        Market market,
        JobConstraints constraints,
        Goal[] goals,
        int[]? given,
        SearchContext context
    )
    {
        var choices = Choices.For(market, constraints);
        bool handsOver = !market.Rules.AreWithin(RuleBranching.Suited) && ScoreRounding.SumsFit(market);
        var branching = new RuleBranching(
            open => FlowStages.Solve(open, context, goals),
            Goals.Order(market, goals),
            context
        )
        {
            MostBranches = handsOver ? RuleBranching.BranchesBeforeModel(market) : long.MaxValue,
        };
        Attempt attempt = branching.Solve(choices, given);
        if (attempt.IsProven || !handsOver)
            return attempt;

        return GoalMinimizer.Run(new AllocationProblem(choices, constraints), goals, attempt.HouseOf, context).Attempt;
    }

    /// <summary>Any allocation that the problem admits, or the proof that there is none.</summary>
    public static Attempt FindAny(AllocationProblem problem, SearchContext context)
    {
        var branching = new RuleBranching(open => FlowStages.FindAny(open, context), (_, _) => 0, context)
        {
            MostBranches = Math.Min(BranchesForAny, RuleBranching.BranchesBeforeModel(problem.Market)),
        };
        Attempt quick = branching.Solve(problem.Choices);
        if (quick == Attempt.Infeasible || (quick.HouseOf is { } houseOf && problem.Admits(houseOf)))
            return quick;

        return GoalMinimizer.Run(problem, (_, _, _) => 0, start: null, context);
    }
}
