using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// <see cref="ColoringTrials"/> over seeded <see cref="RandomColorings"/>. Its answer is proven only where there was
/// nothing to try. The start must keep the rules, and the market has no quotas or minimums.
/// </summary>
internal static class ColorCodingRefiner
{
    /// <summary>The best refinement found, with the chance that a better one was missed.</summary>
    public static Solution Run(
        Market market,
        JobConstraints constraints,
        OccupancyMeasure measure,
        SearchContext context
    )
    {
        var random = new SeededRandom(context.Seed);
        IColorings Plan(int moves, int red, int blue) => RandomColorings.Cheapest(moves, red, blue, random);
        return ColoringTrials.Run(market, constraints, measure, context, "ColorCoding", Plan);
    }
}
