using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: the fewest envious agents among n with complete single-dipped lists over m ≥ n houses of one seat
/// (Hosseini, Roy and Sethia, Fair Societies: Algorithms for House Allocations, Algorithm 3).
/// Method: while everyone prefers the same end of the axis, it is left vacant, as long as n houses remain.
/// Invariant: the occupied houses lie in a window of the axis, and an agent's best of them is at one of its ends. So
/// with strict rankings two agents at most are envy-free.
/// Cost: O(nm).
/// </summary>
/// <remarks>
/// With ties at the dip the paper claims that all or at most two are envy-free, which holds only if all tie the same
/// houses. In fact whoever's dip covers the window is envy-free too. So the windows that the most dips cover are found
/// first, and the rule above is applied to the other agents within each. Any window but the whole axis leaves a first
/// choice vacant, so the whole axis is taken if it does as well: only then can least envy be Pareto optimal.
/// </remarks>
internal sealed class SingleDippedRule
{
    private readonly int _agentCount;
    private readonly int[] _axis;
    private readonly TierTable _tiers;

    /// <summary>By agent: the places of her last tier.</summary>
    private readonly Window[] _dip;

    private SingleDippedRule(Market market, int[] axis, TierTable tiers)
    {
        _agentCount = market.AgentCount;
        _axis = axis;
        _tiers = tiers;
        _dip = new Window[_agentCount];
        int[] position = Renumbering.Invert(axis);
        for (int agent = 0; agent < _agentCount; agent++)
        {
            ReadOnlySpan<int> houses = market.Houses(agent);
            int aboveLastTier = tiers[houses[^1]][agent];
            ReadOnlySpan<int> lastTier = houses[aboveLastTier..];
            int left = axis.Length;
            foreach (int house in lastTier)
                left = Math.Min(left, position[house]);
            _dip[agent] = new Window(left, left + lastTier.Length - 1);
        }
    }

    /// <summary>Who picks first and which houses stay vacant, for a <see cref="SlopedAxis"/>.</summary>
    public static Picking Decide(Market market, int[] axis, TierTable tiers)
    {
        var rule = new SingleDippedRule(market, axis, tiers);
        Picking best = rule.DecideWithin(new Window(0, axis.Length - 1), mayNarrow: false);
        foreach (Window window in rule.MostCoveredWindows())
        {
            Picking picking = rule.DecideWithin(window, mayNarrow: true);
            if (picking.EnvyFree > best.EnvyFree)
                best = picking;
        }

        return best;
    }

    /// <summary>The widest windows of n houses or more among those that the most dips cover.</summary>
    private IEnumerable<Window> MostCoveredWindows()
    {
        // By the first place of a window of exactly n houses.
        int[] coveringDips = new int[_axis.Length - _agentCount + 1];
        foreach (Window dip in _dip)
        {
            for (int place = dip.Left; place + _agentCount - 1 <= dip.Right; place++)
                coveringDips[place]++;
        }

        int most = coveringDips.Max();
        int left = Array.IndexOf(coveringDips, most);
        while (left >= 0)
        {
            Window widest = WidenToTheRight(new Window(left, left + _agentCount - 1));
            yield return widest;

            int lastStartInside = widest.Right - _agentCount + 1;
            left = Array.IndexOf(coveringDips, most, lastStartInside + 1);
        }
    }

    /// <summary>As far as every dip that covers the window still does.</summary>
    private Window WidenToTheRight(Window window)
    {
        int right = _axis.Length - 1;
        foreach (Window dip in _dip)
        {
            if (dip.Covers(window))
                right = Math.Min(right, dip.Right);
        }

        return window with
        {
            Right = right,
        };
    }

    private Picking DecideWithin(Window window, bool mayNarrow)
    {
        // The other agents are indifferent among the window's houses, and so envy nobody.
        int[] mayEnvy = [.. Enumerable.Range(0, _agentCount).Where(agent => !_dip[agent].Covers(window))];
        int indifferent = _agentCount - mayEnvy.Length;

        Window open = window;
        while (mayEnvy.Length > 1 && open.Width >= _agentCount)
        {
            var ends = PairwisePreference.Of(mayEnvy, _tiers[_axis[open.Left]], _tiers[_axis[open.Right]]);
            if (ends.IsSplit)
                return PickingWithin(open, [ends.LeftAgent, ends.RightAgent], indifferent);
            if (!mayNarrow)
                break;
            open = ends.AllPreferLeft ? new Window(open.Left + 1, open.Right) : new Window(open.Left, open.Right - 1);
        }

        return PickingWithin(window, [.. mayEnvy.Take(1)], indifferent);
    }

    private Picking PickingWithin(Window open, int[] first, int indifferent)
    {
        int[] vacant = [.. _axis[..open.Left], .. _axis[(open.Right + 1)..]];
        return new Picking(first, vacant, EnvyFree: indifferent + first.Length);
    }

    /// <summary>The places on the axis from one to another, both included.</summary>
    private readonly record struct Window(int Left, int Right)
    {
        /// <summary>How many houses it has.</summary>
        public int Width => Right - Left + 1;

        /// <summary>Whether the other lies wholly inside this one.</summary>
        public bool Covers(Window other) => Left <= other.Left && other.Right <= Right;
    }
}
