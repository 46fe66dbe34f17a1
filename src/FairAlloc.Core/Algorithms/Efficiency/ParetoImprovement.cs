using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>The most welfare with nobody worse off, which is Pareto optimal, in the fewest moves that reach it.</summary>
internal static class ParetoImprovement
{
    public static Attempt Run(Market market, int[] start, SearchContext context)
    {
        Terms terms = ParetoTest.NobodyLoses(start);
        Goal keepPlaces = (agent, house, _) => house == Market.Nowhere && start[agent] != Market.Nowhere ? 1 : 0;
        Goal[] goals = [Goals.MostWelfare, keepPlaces, Goals.FewestMoves(terms)];
        int[]? given = Breach.Find(market, terms, start) is null ? start : null;
        Attempt Improve(Terms step, int[]? best) => MinimumSizes.Solve(Choices.For(market, step), context, best, goals);

        // Someone loses a house that is worth 0 to her only if nothing else is left to improve.
        Attempt gentle = Improve(terms with { WorthlessPlacesMayGo = false }, given);
        return gentle.IsProven ? Improve(ParetoTest.NobodyLoses(gentle.HouseOf ?? start), gentle.HouseOf) : gentle;
    }
}
