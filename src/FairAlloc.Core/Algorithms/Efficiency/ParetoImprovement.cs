using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// The most welfare with nobody worse off, which is Pareto optimal, in the fewest moves that reach it.
/// </summary>
internal static class ParetoImprovement
{
    /// <summary>Finds no allocation only if the start breaks a rule.</summary>
    public static Attempt Run(Market market, int[] start, SearchContext context)
    {
        JobConstraints constraints = ParetoTest.NobodyLoses(start);
        Goal keepPlaces = (agent, house, _) => house == Market.Nowhere && start[agent] != Market.Nowhere ? 1 : 0;
        Goal[] goals = [Goals.MostWelfare, keepPlaces, Goals.FewestMoves(constraints)];
        int[]? given = Breach.Find(market, constraints, start) is null ? start : null;
        Attempt Improve(JobConstraints step, int[]? best, Goal[] order) =>
            RuledSearch.Run(market, step, order, best, context);

        // A house that is worth 0 to its occupant can be taken from her. So such agents are helped first, and unseated
        // last.
        Goal atRisk = (agent, _, value) => value == 0 && start[agent] != Market.Nowhere ? 1 : 0;
        Attempt gentle = Improve(constraints with { WorthlessPlacesMayGo = false }, given, [atRisk, .. goals]);
        return gentle.IsProven
            ? Improve(ParetoTest.NobodyLoses(gentle.HouseOf ?? start), gentle.HouseOf, goals)
            : gentle;
    }
}
