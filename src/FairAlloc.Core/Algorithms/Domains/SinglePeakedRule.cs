using System.Runtime.InteropServices;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Algorithm 2 of the paper: the fewest envious agents among n with complete single-peaked lists over m ≥ n houses of
/// one seat. Each peak makes one of its agents envy-free. A shared peak makes two, if its span (the houses on which its
/// agents agree, from the peak down) stays vacant and they take the houses at either side. That gains nothing if
/// another peak is in the span or beside it. The cost is O(nm) for the spans and O(n^2) to choose among them.
/// </summary>
/// <remarks>
/// The paper resolves the smallest span first, which can block two neighbours for the sake of one. Here a dynamic
/// program chooses the most spans that share no house, those beside them included, and leave n houses open.
/// A tie between a house left and one right of the peak ends a span, as a disagreement does.
/// Pareto optimality needs every peak filled, so it goes with least envy exactly if no span is chosen.
/// </remarks>
internal static class SinglePeakedRule
{
    /// <summary>Null if some agent has several first choices.</summary>
    public static Picking? Decide(Market market, int[] axis, TierTable tiers)
    {
        int[] position = Renumbering.Invert(axis);
        var agentsAt = new List<int>?[axis.Length];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            if (market.Values(agent) is [long best, long second, ..] && best == second)
                return null;
            (agentsAt[position[market.Houses(agent)[0]]] ??= []).Add(agent);
        }

        List<Gap> candidates =
        [
            .. Enumerable.Range(0, axis.Length).Select(peak => Candidate(peak, agentsAt, axis, tiers)).OfType<Gap>(),
        ];
        List<int> first = [],
            vacant = [];
        foreach (Gap gap in Choose(candidates, spare: axis.Length - market.AgentCount))
        {
            first.AddRange([gap.LeftAgent, gap.RightAgent]);
            vacant.AddRange(axis[(gap.Left + 1)..gap.Right]);
            agentsAt[gap.Peak] = null;
        }

        first.AddRange(agentsAt.OfType<List<int>>().Select(agents => agents[0]));
        return new Picking(first, vacant, EnvyFree: first.Count);
    }

    private static Gap? Candidate(int peak, List<int>?[] agentsAt, int[] axis, TierTable tiers)
    {
        if (agentsAt[peak] is not { Count: > 1 } agents)
            return null;

        for (
            int left = peak - 1, right = peak + 1;
            left >= 0 && right < axis.Length && agentsAt[left] is null && agentsAt[right] is null;

        )
        {
            (int side, int leftAgent, int rightAgent) = PairwisePreference.Of(
                CollectionsMarshal.AsSpan(agents),
                tiers[axis[left]],
                tiers[axis[right]]
            );
            if (side == 0)
                return new Gap(left, peak, right, leftAgent, rightAgent);
            (left, right) = side < 0 ? (left - 1, right) : (left, right + 1);
        }

        return null;
    }

    /// <summary>The most gaps that do not meet, within the spare houses. A gap holds no other peak, so it can meet only its neighbours.</summary>
    private static Gap[] Choose(List<Gap> gaps, int spare)
    {
        const int Impossible = int.MaxValue / 2;
        int Before(int count) => count > 1 && gaps[count - 2].Right >= gaps[count - 1].Left ? count - 2 : count - 1;

        // fewest[i][k] is the fewest vacant houses with k of the first i gaps.
        int[][] fewest = new int[gaps.Count + 1][];
        fewest[0] = [0];
        for (int count = 1; count <= gaps.Count; count++)
        {
            int[] row = fewest[count] = [.. fewest[count - 1], Impossible],
                before = fewest[Before(count)];
            for (int k = 1; k <= before.Length; k++)
                row[k] = Math.Min(row[k], before[k - 1] + gaps[count - 1].Width);
        }

        var chosen = new Gap[Array.FindLastIndex(fewest[^1], vacant => vacant <= spare)];
        int gapCount = gaps.Count,
            left = chosen.Length;
        while (left > 0)
        {
            if (left < gapCount && fewest[gapCount][left] == fewest[gapCount - 1][left])
                gapCount--;
            else
                (chosen[--left], gapCount) = (gaps[gapCount - 1], Before(gapCount));
        }

        return chosen;
    }

    /// <summary>A span, as the places on the axis at either side of it, with the agents who would take them.</summary>
    private sealed record Gap(int Left, int Peak, int Right, int LeftAgent, int RightAgent)
    {
        public int Width => Right - Left - 1;
    }
}
