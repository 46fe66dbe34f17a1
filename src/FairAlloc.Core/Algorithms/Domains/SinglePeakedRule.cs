using System.Runtime.InteropServices;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: the fewest envious agents among n with complete single-peaked lists over m ≥ n houses of one seat
/// (Hosseini, Roy and Sethia, Fair Societies: Algorithms for House Allocations, Algorithm 2).
/// Method: each peak makes one of its agents envy-free. A shared peak makes two, if its span (the houses on which its
/// agents agree, from the peak down) stays vacant and they take the houses at either side. That gains nothing if
/// another peak is in the span or beside it.
/// Invariant: the envy-free agents number the distinct peaks plus the chosen spans.
/// Cost: O(nm) for the spans and O(n^2) to choose among them.
/// </summary>
/// <remarks>
/// The paper resolves the smallest span first, which can block two neighbours for the sake of one. Here a dynamic
/// program chooses the most spans that share no house, those beside them included, and leave n houses open.
/// A tie between a house left and one right of the peak ends a span, as a disagreement does.
/// Pareto optimality needs every peak filled, so it goes with least envy exactly if no span is chosen.
/// </remarks>
internal static class SinglePeakedRule
{
    /// <summary>More vacant houses than there are, with room to add a width.</summary>
    private const int Impossible = int.MaxValue / 2;

    /// <summary>Who picks first and which houses stay vacant. Null if some agent has several first choices.</summary>
    public static Picking? Decide(Market market, int[] axis, TierTable tiers)
    {
        if (AgentsByPeak(market, axis) is not { } agentsAt)
            return null;

        List<PeakSpan> candidates = [];
        for (int peak = 0; peak < axis.Length; peak++)
        {
            if (FindSpan(peak, agentsAt, axis, tiers) is { } span)
                candidates.Add(span);
        }

        List<int> first = [];
        List<int> vacant = [];
        foreach (PeakSpan span in ChooseSpans(candidates, spareHouses: axis.Length - market.AgentCount))
        {
            first.AddRange([span.LeftAgent, span.RightAgent]);
            vacant.AddRange(axis[(span.Left + 1)..span.Right]);
            agentsAt[span.Peak] = null;
        }

        // Each peak that stays open goes to one of its agents.
        first.AddRange(agentsAt.OfType<List<int>>().Select(agents => agents[0]));
        return new Picking(first, vacant, EnvyFree: first.Count);
    }

    /// <summary>By place on the axis: the agents whose peak is there. Null if someone's peak is a tie.</summary>
    private static List<int>?[]? AgentsByPeak(Market market, int[] axis)
    {
        int[] position = Renumbering.Invert(axis);
        var agentsAt = new List<int>?[axis.Length];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            if (market.Values(agent) is [long best, long second, ..] && best == second)
                return null;

            int peak = position[market.Houses(agent)[0]];
            agentsAt[peak] ??= [];
            agentsAt[peak]!.Add(agent);
        }

        return agentsAt;
    }

    /// <summary>Widens a shared peak until its agents part ways. Null if another peak or an end comes first.</summary>
    private static PeakSpan? FindSpan(int peak, List<int>?[] agentsAt, int[] axis, TierTable tiers)
    {
        if (agentsAt[peak] is not { Count: > 1 } agents)
            return null;

        int left = peak - 1;
        int right = peak + 1;
        while (left >= 0 && right < axis.Length && agentsAt[left] is null && agentsAt[right] is null)
        {
            var sides = PairwisePreference.Of(CollectionsMarshal.AsSpan(agents), tiers[axis[left]], tiers[axis[right]]);
            if (sides.IsSplit)
                return new PeakSpan(left, peak, right, sides.LeftAgent, sides.RightAgent);

            if (sides.AllPreferLeft)
                left--;
            else
                right++;
        }

        return null;
    }

    /// <summary>The most spans that do not meet and that leave no more than the spare houses vacant.</summary>
    private static PeakSpan[] ChooseSpans(List<PeakSpan> spans, int spareHouses)
    {
        int[][] fewestVacant = FewestVacant(spans);
        int toChoose = Array.FindLastIndex(fewestVacant[^1], vacant => vacant <= spareHouses);
        var chosen = new PeakSpan[toChoose];
        int count = spans.Count;
        while (toChoose > 0)
        {
            bool canSkipLast = toChoose < count && fewestVacant[count][toChoose] == fewestVacant[count - 1][toChoose];
            if (canSkipLast)
            {
                count--;
                continue;
            }

            toChoose--;
            chosen[toChoose] = spans[count - 1];
            count = CountClearOf(spans, count - 1);
        }

        return chosen;
    }

    /// <summary>By i and k: the fewest vacant houses with k of the first i spans.</summary>
    private static int[][] FewestVacant(List<PeakSpan> spans)
    {
        int[][] fewest = new int[spans.Count + 1][];
        fewest[0] = [0];
        for (int last = 0; last < spans.Count; last++)
        {
            int[] row = [.. fewest[last], Impossible];
            int[] before = fewest[CountClearOf(spans, last)];
            for (int k = 1; k <= before.Length; k++)
                row[k] = Math.Min(row[k], before[k - 1] + spans[last].Width);
            fewest[last + 1] = row;
        }

        return fewest;
    }

    /// <summary>How many earlier spans do not meet this one. It holds no other peak, so only the last can.</summary>
    private static int CountClearOf(List<PeakSpan> spans, int index) =>
        index > 0 && spans[index - 1].Right >= spans[index].Left ? index - 1 : index;

    /// <summary>A span, as the places on the axis at either side of it, with the agents who would take them.</summary>
    private sealed record PeakSpan(int Left, int Peak, int Right, int LeftAgent, int RightAgent)
    {
        /// <summary>How many houses it leaves vacant.</summary>
        public int Width => Right - Left - 1;
    }
}
