using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Algorithm 3 of the paper: the fewest envious agents among n with complete single-dipped lists over m ≥ n houses of
/// one seat. The occupied houses lie in a window of the axis, and an agent's best of them is at one of its ends. So two
/// agents at most are envy-free. While everyone prefers the same end, it is left vacant, as long as n houses remain.
/// The cost is O(nm).
/// </summary>
/// <remarks>
/// With ties at the dip the paper claims that all or at most two are envy-free, which holds only if all tie the same
/// houses. In fact whoever's dip covers the window is envy-free too. So the windows that the most dips cover are found
/// first, and the rule above is applied to the other agents within each. Any window but the whole axis leaves a first
/// choice vacant, so the whole axis is taken if it does as well: only then can least envy be Pareto optimal.
/// </remarks>
internal sealed class SingleDippedRule
{
    private readonly int _agents;
    private readonly int[] _axis;
    private readonly TierTable _tiers;

    /// <summary>By agent: the places of her last tier.</summary>
    private readonly (int Left, int Right)[] _dip;

    private SingleDippedRule(Market market, int[] axis, TierTable tiers)
    {
        (_agents, _axis, _tiers) = (market.AgentCount, axis, tiers);
        int[] position = Renumbering.Invert(axis);
        _dip = new (int, int)[_agents];
        for (int agent = 0; agent < _agents; agent++)
        {
            ReadOnlySpan<int> houses = market.Houses(agent),
                last = houses[tiers[houses[^1]][agent]..];
            int left = axis.Length;
            foreach (int house in last)
                left = Math.Min(left, position[house]);
            _dip[agent] = (left, left + last.Length - 1);
        }
    }

    public static Picking Decide(Market market, int[] axis, TierTable tiers)
    {
        var rule = new SingleDippedRule(market, axis, tiers);
        Picking best = rule.Within(0, axis.Length - 1, mayNarrow: false);
        foreach ((int left, int right) in rule.MostCoveredWindows())
        {
            if (rule.Within(left, right, mayNarrow: true) is var picking && picking.EnvyFree > best.EnvyFree)
                best = picking;
        }

        return best;
    }

    /// <summary>The widest windows of n houses or more among those that the most dips cover.</summary>
    private IEnumerable<(int Left, int Right)> MostCoveredWindows()
    {
        // By the first place of a window of exactly n houses.
        int[] covering = new int[_axis.Length - _agents + 1];
        foreach ((int left, int right) in _dip)
        {
            for (int place = left; place + _agents - 1 <= right; place++)
                covering[place]++;
        }

        int most = covering.Max();
        for (int place = 0; place < covering.Length; place++)
        {
            if (covering[place] < most)
                continue;
            int left = place,
                right = _dip.Where(dip => Covers(dip, left, left + _agents - 1))
                    .Select(dip => dip.Right)
                    .Append(_axis.Length - 1)
                    .Min();
            yield return (left, right);
            place = right - _agents + 1;
        }
    }

    private static bool Covers((int Left, int Right) dip, int left, int right) =>
        dip.Left <= left && right <= dip.Right;

    private Picking Within(int left, int right, bool mayNarrow)
    {
        int[] choosy = [.. Enumerable.Range(0, _agents).Where(agent => !Covers(_dip[agent], left, right))];
        Picking Taking(int[] first, int from, int to) =>
            new(first, [.. _axis[..from], .. _axis[(to + 1)..]], _agents - choosy.Length + first.Length);

        int from = left,
            to = right;
        while (choosy.Length > 1 && to - from + 1 >= _agents)
        {
            (int side, int leftAgent, int rightAgent) = PairwisePreference.Of(
                choosy,
                _tiers[_axis[from]],
                _tiers[_axis[to]]
            );
            if (side == 0)
                return Taking([leftAgent, rightAgent], from, to);
            if (!mayNarrow)
                break;
            (from, to) = side < 0 ? (from + 1, to) : (from, to - 1);
        }

        return Taking([.. choosy.Take(1)], left, right);
    }
}
