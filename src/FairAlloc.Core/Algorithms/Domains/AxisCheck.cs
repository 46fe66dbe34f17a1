using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Checks agents against one axis, each in time linear in her list. She is single-peaked if the houses above any value
/// stand together, and single-dipped if the others do.
/// </summary>
internal sealed class AxisCheck(Market market, Shape shape, int[] axis, int[] position)
{
    /// <summary>By place on the axis: the last pass in which it held a house of the prefix.</summary>
    private readonly long[] _seenInPass = new long[axis.Length];
    private long _pass;

    /// <summary>For an axis that does not change, so that each house's position is worked out here.</summary>
    public AxisCheck(Market market, Shape shape, int[] axis)
        : this(market, shape, axis, Renumbering.Invert(axis)) { }

    /// <summary>The first agent who does not fit, or -1.</summary>
    public int FirstMisfit()
    {
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            if (BrokenPrefix(agent) > 0)
                return agent;
        }

        return -1;
    }

    /// <summary>The length of the shortest run of her best tiers that does not fit, or 0 if she fits.</summary>
    public int BrokenPrefix(int agent)
    {
        ReadOnlySpan<int> houses = market.Houses(agent);
        ReadOnlySpan<long> values = market.Values(agent);

        // The prefix's outermost places (peaked), and how many places it fills from each end of the axis (dipped).
        int leftmost = axis.Length;
        int rightmost = -1;
        int fromLeft = 0;
        int fromRight = 0;
        _pass++;
        for (int count = 1; count <= houses.Length && values[count - 1] > 0; count++)
        {
            int place = position[houses[count - 1]];
            leftmost = Math.Min(leftmost, place);
            rightmost = Math.Max(rightmost, place);
            _seenInPass[place] = _pass;
            bool tierGoesOn = count < houses.Length && values[count] == values[count - 1];
            if (tierGoesOn)
                continue;

            if (shape == Shape.SingleDipped)
            {
                while (fromLeft + fromRight < count && _seenInPass[fromLeft] == _pass)
                    fromLeft++;
                while (fromLeft + fromRight < count && _seenInPass[^(fromRight + 1)] == _pass)
                    fromRight++;
            }

            int places = shape == Shape.SinglePeaked ? rightmost - leftmost + 1 : fromLeft + fromRight;
            if (places != count)
                return count;
        }

        return 0;
    }

    /// <summary>The houses that the first so many of her list require to stand together.</summary>
    public bool[] Block(int agent, int prefix)
    {
        bool[] inBlock = new bool[axis.Length];
        Array.Fill(inBlock, shape == Shape.SingleDipped);
        foreach (int house in market.Houses(agent)[..prefix])
            inBlock[house] = shape == Shape.SinglePeaked;
        return inBlock;
    }

    /// <summary>
    /// For a misfit: three houses in axis order, whose middle one is the worst (peaked) or the best (dipped) for her.
    /// </summary>
    public (int Left, int Middle, int Right) Break(int agent)
    {
        bool[] inBlock = Block(agent, BrokenPrefix(agent));
        int blockBegins = Array.FindIndex(axis, house => inBlock[house]);
        int holeBegins = Array.FindIndex(axis, blockBegins, house => !inBlock[house]);
        int blockResumes = Array.FindIndex(axis, holeBegins, house => inBlock[house]);
        return (axis[holeBegins - 1], axis[holeBegins], axis[blockResumes]);
    }
}
