using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>Decides exactly whether an axis exists, by the linear method where that settles it.</summary>
internal static class AxisFinder
{
    public static int[]? Find(Market market, Shape shape, SearchContext context) =>
        Find(market, shape, context, new HashSet<int>());

    /// <param name="involved">If there is no axis, gets agents for whom alone there is none.</param>
    public static int[]? Find(Market market, Shape shape, SearchContext context, ISet<int> involved)
    {
        if (SlopedAxis.Find(market, shape, new TierTable(market)) is { } axis)
            return axis;
        if (!TierTable.IsComplete(market) || HasTies(market))
            return ConsecutiveOnes.FindAxis(market, shape, context, involved);

        involved.UnionWith(Enumerable.Range(0, market.AgentCount));
        return null;
    }

    private static bool HasTies(Market market)
    {
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            ReadOnlySpan<long> values = market.Values(agent);
            for (int k = 1; k < values.Length; k++)
            {
                if (values[k] == values[k - 1])
                    return true;
            }
        }

        return false;
    }
}
