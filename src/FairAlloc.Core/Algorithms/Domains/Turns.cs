using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Carries out a <see cref="Picking"/> on houses of one seat. Each agent in turn gets her best tier that can be had
/// while those before her keep theirs, which is Pareto optimal among the open houses. The paper has strict rankings and
/// lets her take a free house; with ties, an earlier agent may have to shift within her tier along an alternating path.
/// </summary>
internal sealed class Turns
{
    private const int Nobody = -1;

    private readonly Market _market;
    private readonly int[] _houseOf;
    private readonly int[] _holder;
    private readonly Range[] _tierOf;

    /// <summary>By house: it must stay vacant, or no path leads from it to a free house, now or later.</summary>
    private readonly bool[] _shut;
    private readonly int[] _wantedBy;
    private readonly List<int> _reached = [];

    private Turns(Market market)
    {
        _market = market;
        _houseOf = Enumerable.Repeat(Market.Nowhere, market.AgentCount).ToArray();
        _holder = Enumerable.Repeat(Nobody, market.HouseCount).ToArray();
        (_tierOf, _shut, _wantedBy) = (
            new Range[market.AgentCount],
            new bool[market.HouseCount],
            new int[market.HouseCount]
        );
    }

    public static int[] Take(Market market, Picking picking, CancellationToken cancellation)
    {
        var turns = new Turns(market);
        foreach (int house in picking.Vacant)
            turns._shut[house] = true;
        foreach (int agent in picking.First.Union(Enumerable.Range(0, market.AgentCount)))
        {
            cancellation.ThrowIfCancellationRequested();
            for (
                int tier = market.ListStart[agent], end = tier, last = market.ListStart[agent + 1];
                tier < last;
                tier = end
            )
            {
                while (end < last && market.ListValue[end] == market.ListValue[tier])
                    end++;
                turns._tierOf[agent] = tier..end;
                if (turns.TryPlace(agent))
                    break;
            }
        }

        return turns._houseOf;
    }

    /// <summary>A breadth-first search. If it fails, the houses that it reached stay shut, so failures cost linear time in all.</summary>
    private bool TryPlace(int newcomer)
    {
        _reached.Clear();
        for (int next = -1; next < _reached.Count; next++)
        {
            int agent = next < 0 ? newcomer : _holder[_reached[next]];
            foreach (int house in _market.ListHouse.AsSpan(_tierOf[agent]))
            {
                if (_shut[house])
                    continue;
                (_shut[house], _wantedBy[house]) = (true, agent);
                _reached.Add(house);
                if (_holder[house] == Nobody)
                {
                    ShiftInto(house);
                    return true;
                }
            }
        }

        return false;
    }

    private void ShiftInto(int free)
    {
        int house = free;
        while (house != Market.Nowhere)
        {
            int agent = _holder[house] = _wantedBy[house];
            (_houseOf[agent], house) = (house, _houseOf[agent]);
        }

        foreach (int reached in _reached)
            _shut[reached] = false;
    }
}
