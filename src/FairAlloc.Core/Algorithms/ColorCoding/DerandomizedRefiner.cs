using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// <see cref="ColoringTrials"/> over a <see cref="LopsidedUniversalFamily"/>, which is sure to hold a good colouring,
/// so the answer is exact. The start must keep the rules, and the market has no quotas or minimums.
/// </summary>
internal static class DerandomizedRefiner
{
    /// <summary>The best refinement, which is proven unless time ran out.</summary>
    public static Solution Run(
        Market market,
        JobConstraints constraints,
        OccupancyMeasure measure,
        SearchContext context
    ) => ColoringTrials.Run(market, constraints, measure, context, "Derandomized", LopsidedUniversalFamily.Cheapest);
}
