using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the fewest moves that bring the measure down to a target, and among those the least envy. This is the
/// question of Hosseini, Roy and Sethia, Fair Societies: Algorithms for House Allocations, Algorithm 1.
/// Method: refines with a budget of 0, 1, 2 and so on. Where the general model may be used, it takes over after a few.
/// Invariant: an answer is proven only if the budget before it is proven to fall short.
/// Cost: one refinement for each budget that is tried.
/// </summary>
internal static class ReductionSearch
{
    /// <summary>Past this budget one program for the fewest moves is quicker than trying budget after budget.</summary>
    private const int LastBudgetBeforeProgram = 3;

    /// <summary>The best that was found, and whether it is proven that the target is out of reach.</summary>
    public static (Solution? Solution, bool IsOutOfReach) Run(
        Refiner search,
        long target,
        int maxMoves,
        SearchContext context
    )
    {
        int lastBudget = search.IsByProgram ? Math.Min(maxMoves, LastBudgetBeforeProgram) : maxMoves;
        Solution? best = null;
        bool isProvenShort = true;
        for (int budget = 0; budget <= lastBudget; budget++)
        {
            int fewestMoves = best is { IsProven: true } ? budget : 0;
            (Solution? found, bool isProven) = search.Run(budget, context, best?.HouseOf, fewestMoves);
            if (found is not null && search.Envy(found.HouseOf) <= target)
            {
                return (found with { IsProven = found.IsProven && isProvenShort }, IsOutOfReach: false);
            }

            best = found ?? best;
            isProvenShort = found is null ? isProven : found.LowerBound > target;
            if (budget == maxMoves)
            {
                return (best is null ? null : best with { IsProven = false }, IsOutOfReach: isProvenShort);
            }
            if (context.IsOutOfTime())
            {
                return (WithoutProofOrBound(best), IsOutOfReach: false);
            }
        }

        return RunByProgram(search, search.Reaching(target, maxMoves), best, context);
    }

    /// <summary>Finds the fewest moves that keep the envy cap, and then the least envy with so many.</summary>
    private static (Solution? Solution, bool IsOutOfReach) RunByProgram(
        Refiner search,
        AllocationProblem capped,
        Solution? bestSoFar,
        SearchContext context
    )
    {
        context.Progress = "Looking for the fewest moves";
        Attempt fewest = GoalMinimizer.Run(capped, Goals.FewestMoves(capped.Constraints), null, context);
        if (fewest.HouseOf is not { } reaching)
        {
            return (WithoutProofOrBound(bestSoFar), IsOutOfReach: fewest.IsProven);
        }

        int moves = capped.Constraints.Moves(reaching);
        Solution? refined = search.Run(moves, context, reaching, fewest.IsProven ? moves : 0).Solution;
        if (refined is not null && !fewest.IsProven)
        {
            refined = refined with { IsProven = false };
        }
        return (refined, IsOutOfReach: false);
    }

    /// <summary>What was proven for a smaller budget does not hold for the whole.</summary>
    private static Solution? WithoutProofOrBound(Solution? solution) =>
        solution is null ? null : solution with { IsProven = false, LowerBound = 0 };
}
