using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>The paper's question: the fewest moves that bring the measure down to a target. Among those, the least envy.</summary>
internal static class ReductionSearch
{
    /// <summary>Past this budget one program for the fewest moves is quicker than trying budget after budget.</summary>
    private const int LastSingleStep = 3;

    /// <summary>The best that was found, and whether it is proven that the target is out of reach.</summary>
    public static (Solution? Solution, bool IsOutOfReach) Run(
        RefinementSearch search,
        long target,
        int maxMoves,
        SearchContext context
    )
    {
        AllocationProblem widest = search.Within(maxMoves);
        Solution? best = null;
        bool isShortSoFar = true;
        for (int budget = 0; budget <= (search.IsByProgram ? Math.Min(maxMoves, LastSingleStep) : maxMoves); budget++)
        {
            (Solution? found, bool isProven) = search.Run(
                budget,
                context,
                best?.HouseOf,
                best?.IsProven is true ? budget : 0
            );
            best = found ?? best;
            if (found is not null && widest.Envy(found.HouseOf) <= target)
                return (found with { IsProven = found.IsProven && isShortSoFar }, false);

            isShortSoFar = found is null ? isProven : found.LowerBound > target;
            if (budget == maxMoves || context.IsOutOfTime())
                return (Unproven(best, budget == maxMoves), isShortSoFar && budget == maxMoves);
        }

        context.Progress = "Looking for the fewest moves";
        Attempt fewest = GoalMinimizer.Run(
            widest with
            {
                EnvyCap = target,
            },
            Goals.FewestMoves(widest.Constraints),
            null,
            context
        );
        if (fewest.HouseOf is not { } reaching)
            return (Unproven(best, false), fewest.IsProven);

        int moves = widest.Constraints.Moves(reaching);
        Solution? refined = search.Run(moves, context, reaching, fewest.IsProven ? moves : 0).Solution;
        return (refined is null ? null : refined with { IsProven = refined.IsProven && fewest.IsProven }, false);
    }

    /// <summary>A bound for a smaller budget is none for the whole.</summary>
    private static Solution? Unproven(Solution? solution, bool keepsBound) =>
        solution is null ? null : solution with { IsProven = false, LowerBound = keepsBound ? solution.LowerBound : 0 };
}
