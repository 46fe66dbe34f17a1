using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Finds, for complete lists, an axis on which values are level nowhere but at an agent's peak (or dip). For strict
/// rankings that is any axis. The axis is built from both ends inwards, after Escoffier, Lang and Öztürk: an agent's
/// worst houses among those left must be at their ends, and if she likes the last house on one side at least as much,
/// hers must go to the other. Where nobody is bound like that, the rest of the axis can be reversed, so either side
/// will do. Linear in the size of the lists; most profiles that have no axis fail at the first step.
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
    private int _left;
    private int _right;

    private SlopedAxis(Market market, Shape shape, TierTable tiers)
    {
        (_market, _tiers, _sign) = (market, tiers, shape == Shape.SinglePeaked ? 1 : -1);
        _worst =
        [
            .. Enumerable
                .Range(0, market.AgentCount)
                .Select(agent => _sign > 0 ? market.ListStart[agent + 1] - 1 : market.ListStart[agent]),
        ];
        (_placed, _axis, _right) = (new bool[market.HouseCount], new int[market.HouseCount], market.HouseCount - 1);
    }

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

    private bool PlaceEnds()
    {
        Span<int> ends = [None, None];
        int toLeft = None,
            toRight = None;
        ReadOnlySpan<int> leftTiers = _left > 0 ? _tiers[_axis[_left - 1]] : [],
            rightTiers = _right + 1 < _axis.Length ? _tiers[_axis[_right + 1]] : [];
        for (int agent = 0; agent < _worst.Length; agent++)
        {
            while (_placed[_market.ListHouse[_worst[agent]]])
                _worst[agent] -= _sign;
            int entry = _worst[agent],
                house = _market.ListHouse[entry];
            long value = _market.ListValue[entry];
            if (value == _market.ListValue[_sign > 0 ? _market.ListStart[agent] : _market.ListStart[agent + 1] - 1])
                continue;

            // Off her plateau a tier has one house a side at most, so one more entry is all that can be tied.
            int next = _market.ListHouse[entry - _sign];
            if (
                !Note(ends, house) || (_market.ListValue[entry - _sign] == value && !_placed[next] && !Note(ends, next))
            )
            {
                return false;
            }

            if (!leftTiers.IsEmpty && _sign * leftTiers[agent] <= _sign * _tiers[house][agent])
                toRight = house;
            if (!rightTiers.IsEmpty && _sign * rightTiers[agent] <= _sign * _tiers[house][agent])
                toLeft = house;
        }

        if (ends[0] == None)
            PlaceTheRest();
        else if (toRight == ends[0] || (toLeft != None && toLeft == ends[1]))
            Place(ends[1], ends[0]);
        else
            Place(ends[0], ends[1]);
        return true;
    }

    private static bool Note(Span<int> ends, int house)
    {
        int slot = ends[0] == None || ends[0] == house ? 0 : 1;
        if (ends[slot] == None)
            ends[slot] = house;
        return ends[slot] == house;
    }

    private void Place(int left, int right)
    {
        if (left != None)
            (_axis[_left++], _placed[left]) = (left, true);
        if (right != None)
            (_axis[_right--], _placed[right]) = (right, true);
    }

    /// <summary>What is left is on everyone's plateau.</summary>
    private void PlaceTheRest()
    {
        for (int house = 0; house < _placed.Length; house++)
            Place(_placed[house] ? None : house, None);
    }

    /// <summary>Contradictory demands are not noticed while building, so the finished axis is checked.</summary>
    private bool Fits()
    {
        if (_axis.Length == 1)
            return true;

        int[] plateau =
        [
            .. Enumerable
                .Range(0, _worst.Length)
                .Select(agent => _tiers[_market.Houses(agent)[_sign > 0 ? 0 : ^1]][agent]),
        ];
        bool[] falling = new bool[_worst.Length];
        for (int place = 1; place < _axis.Length; place++)
        {
            ReadOnlySpan<int> before = _tiers[_axis[place - 1]],
                here = _tiers[_axis[place]];
            for (int agent = 0; agent < falling.Length; agent++)
            {
                int rise = _sign * (before[agent] - here[agent]);
                if ((rise > 0 && falling[agent]) || (rise == 0 && here[agent] != plateau[agent]))
                    return false;
                falling[agent] |= rise < 0;
            }
        }

        return true;
    }
}
