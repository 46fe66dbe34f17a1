using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Problem: for complete lists, an axis on which an agent's values are level nowhere but on her plateau, the tier at
/// her peak (or dip). For strict rankings that is any axis.
/// Method: the axis is built from both ends inwards (Escoffier, Lang and Öztürk, Single-peaked consistency and its
/// complexity, 2008). An agent's worst houses among those left must be at their ends, and if she likes the last house
/// on one side at least as much, hers must go to the other. Where nobody is bound like that, the rest of the axis can
/// be reversed, so either side will do.
/// Invariant: if there is such an axis, there is one that has the houses placed so far at its ends.
/// Cost: linear in the size of the lists. Most profiles that have no axis fail at the first step.
/// </summary>
/// <remarks>A single-dipped profile is a single-peaked one read backwards, so "worst" then means best.</remarks>
internal sealed class SlopedAxis
{
    private const int None = -1;

    private readonly Market _market;
    private readonly TierTable _tiers;

    /// <summary>+1 if a higher tier number is worse, -1 if the lists are read backwards.</summary>
    private readonly int _sign;

    /// <summary>By agent: the entry of her worst house that is not yet on the axis.</summary>
    private readonly int[] _worst;
    private readonly bool[] _placed;
    private readonly int[] _axis;

    // The outermost places that are still free.
    private int _left;
    private int _right;

    private SlopedAxis(Market market, Shape shape, TierTable tiers)
    {
        _market = market;
        _tiers = tiers;
        _sign = shape == Shape.SinglePeaked ? 1 : -1;
        _worst = [.. Enumerable.Range(0, market.AgentCount).Select(WorstEntry)];
        _placed = new bool[market.HouseCount];
        _axis = new int[market.HouseCount];
        _right = market.HouseCount - 1;
    }

    /// <summary>The houses in the order of such an axis. Null if there is none, or a list is incomplete.</summary>
    public static int[]? Find(Market market, Shape shape, TierTable tiers)
    {
        if (!TierTable.IsComplete(market))
            return null;

        var builder = new SlopedAxis(market, shape, tiers);
        while (builder._left <= builder._right)
        {
            if (!builder.PlaceEnds())
                return null;
        }

        return builder.Fits() ? builder._axis : null;
    }

    /// <summary>Records a house as one of the two that go to the ends. False if it would be a third.</summary>
    private static bool TryAddEnd(Span<int> ends, int house)
    {
        int slot = ends[0] == None || ends[0] == house ? 0 : 1;
        if (ends[slot] == None)
            ends[slot] = house;
        return ends[slot] == house;
    }

    private int BestEntry(int agent) => _sign > 0 ? _market.ListStart[agent] : _market.ListStart[agent + 1] - 1;

    private int WorstEntry(int agent) => _sign > 0 ? _market.ListStart[agent + 1] - 1 : _market.ListStart[agent];

    /// <summary>Places the houses that are someone's worst of those left. False if there are more than two.</summary>
    private bool PlaceEnds()
    {
        Span<int> ends = [None, None];
        int mustGoLeft = None;
        int mustGoRight = None;
        ReadOnlySpan<int> leftTiers = _left > 0 ? _tiers[_axis[_left - 1]] : [];
        ReadOnlySpan<int> rightTiers = _right + 1 < _axis.Length ? _tiers[_axis[_right + 1]] : [];
        for (int agent = 0; agent < _worst.Length; agent++)
        {
            while (_placed[_market.ListHouse[_worst[agent]]])
                _worst[agent] -= _sign;
            int entry = _worst[agent];
            int house = _market.ListHouse[entry];
            long value = _market.ListValue[entry];
            bool isOnPlateau = value == _market.ListValue[BestEntry(agent)];
            if (isOnPlateau)
                continue;
            if (!TryAddEnd(ends, house))
                return false;

            // Off her plateau a tier has one house a side at most, so one more entry is all that can be tied.
            int next = _market.ListHouse[entry - _sign];
            bool nextIsAsBad = _market.ListValue[entry - _sign] == value && !_placed[next];
            if (nextIsAsBad && !TryAddEnd(ends, next))
                return false;

            if (!leftTiers.IsEmpty && _sign * leftTiers[agent] <= _sign * _tiers[house][agent])
                mustGoRight = house;
            if (!rightTiers.IsEmpty && _sign * rightTiers[agent] <= _sign * _tiers[house][agent])
                mustGoLeft = house;
        }

        if (ends[0] == None)
            PlaceTheRest();
        else if (mustGoRight == ends[0] || (mustGoLeft != None && mustGoLeft == ends[1]))
            Place(left: ends[1], right: ends[0]);
        else
            Place(left: ends[0], right: ends[1]);
        return true;
    }

    private void Place(int left, int right)
    {
        if (left != None)
        {
            _axis[_left] = left;
            _placed[left] = true;
            _left++;
        }

        if (right != None)
        {
            _axis[_right] = right;
            _placed[right] = true;
            _right--;
        }
    }

    /// <summary>What is left is on everyone's plateau.</summary>
    private void PlaceTheRest()
    {
        for (int house = 0; house < _placed.Length; house++)
        {
            if (!_placed[house])
                Place(left: house, right: None);
        }
    }

    private int PlateauTier(int agent) => _tiers[_market.ListHouse[BestEntry(agent)]][agent];

    /// <summary>Contradictory demands are not noticed while building, so the finished axis is checked.</summary>
    private bool Fits()
    {
        if (_axis.Length == 1)
            return true;

        int[] plateau = [.. Enumerable.Range(0, _worst.Length).Select(PlateauTier)];
        bool[] hasFallen = new bool[_worst.Length];
        for (int place = 1; place < _axis.Length; place++)
        {
            ReadOnlySpan<int> before = _tiers[_axis[place - 1]];
            ReadOnlySpan<int> here = _tiers[_axis[place]];
            for (int agent = 0; agent < hasFallen.Length; agent++)
            {
                int rise = _sign * (before[agent] - here[agent]);
                if (rise > 0 && hasFallen[agent])
                    return false;
                if (rise == 0 && here[agent] != plateau[agent])
                    return false;
                hasFallen[agent] |= rise < 0;
            }
        }

        return true;
    }
}
