using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>Decides exactly whether an axis exists, by the linear method where that settles it.</summary>
internal static class AxisFinder
{
    /// <summary>The houses in the order of an axis that fits every agent, or null if there is none.</summary>
    public static int[]? Find(Market market, Shape shape, SearchContext context) =>
        Find(market, shape, context, new HashSet<int>());

    /// <summary>The same. If there is no axis, <paramref name="involved"/> gets agents who alone have none.</summary>
    public static int[]? Find(Market market, Shape shape, SearchContext context, ISet<int> involved)
    {
        if (SlopedAxis.Find(market, shape, new TierTable(market)) is { } axis)
            return axis;
        if (!TierTable.IsComplete(market) || HasTies(market))
            return ConsecutiveOnes.FindAxis(market, shape, context, involved);

        // For complete strict rankings every axis is a sloped one.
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
