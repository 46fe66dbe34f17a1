using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Stability;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the fewest agents with a claim within a budget of moves, then the fewest moves, then the most welfare.
/// Method: <see cref="GoalByGoal"/>. Under a small budget most claims are fixed, so the program is small.
/// Cost: exponential in the budget at worst.
/// </summary>
internal sealed class ClaimRefinement(Market market, JobConstraints constraints) : Refiner(market, constraints)
{
    /// <inheritdoc />
    public override bool IsByProgram => true;

    /// <inheritdoc />
    public override long Envy(int[] houseOf) => Claims.Count(Market, houseOf);

    /// <inheritdoc />
    public override AllocationProblem Reaching(long target, int budget) =>
        Within(budget).Capped(Criterion.FewestClaims, target);

    /// <inheritdoc />
    public override (Solution? Solution, bool IsProven) Run(
        int budget,
        SearchContext context,
        int[]? known = null,
        int fewestMoves = 0
    )
    {
        context.Progress = $"Lowering {ClaimMeasure.JustifiedEnvy}";
        AllocationProblem problem = Within(budget);
        Attempt first = First(problem, known, context);
        if (first.HouseOf is null)
        {
            return (null, first.IsProven);
        }

        var moves = new Criterion(Goals.FewestMoves(Constraints));
        var search = new GoalByGoal(problem, first.HouseOf, context);
        long bound = search.Minimize(Criterion.FewestClaims, moves);
        if (Constraints.Moves(search.Best) <= fewestMoves)
        {
            search.Hold(moves);
        }
        else
        {
            search.Minimize(moves);
        }
        return (ClaimSearch.Finish(search, bound), true);
    }
}
