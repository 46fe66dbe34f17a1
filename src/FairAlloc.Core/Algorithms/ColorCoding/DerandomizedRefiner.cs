using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// <see cref="ColoringTrials"/> over a <see cref="LopsidedUniversalFamily"/>, which is sure to hold a good colouring,
/// so the answer is exact. The start must keep the rules, and the market has no quotas or minimums.
/// </summary>
internal static class DerandomizedRefiner
{
    public static Solution Run(Market market, Terms terms, EnvyMeasure measure, SearchContext context) =>
        ColoringTrials.Run(market, terms, measure, context, "Derandomized", LopsidedUniversalFamily.Cheapest);
}
