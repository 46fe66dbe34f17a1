using FairAlloc.Model;

namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// Checks agents against one axis, each in time linear in her list. She is single-peaked if the houses above any value
/// stand together, and single-dipped if the others do.
/// </summary>
internal sealed class AxisCheck(Market market, Shape shape, int[] axis, int[] position)
{
    private readonly long[] _taken = new long[axis.Length];
    private long _pass;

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
        int lowest = axis.Length,
            highest = -1,
            fromLeft = 0,
            fromRight = 0;
        _pass++;
        for (int count = 1; count <= houses.Length && values[count - 1] > 0; count++)
        {
            int place = position[houses[count - 1]];
            (lowest, highest) = (Math.Min(lowest, place), Math.Max(highest, place));
            _taken[place] = _pass;
            if (count < houses.Length && values[count] == values[count - 1])
                continue;

            while (shape == Shape.SingleDipped && fromLeft + fromRight < count && _taken[fromLeft] == _pass)
                fromLeft++;
            while (shape == Shape.SingleDipped && fromLeft + fromRight < count && _taken[^(fromRight + 1)] == _pass)
                fromRight++;
            if (count != (shape == Shape.SinglePeaked ? highest - lowest + 1 : fromLeft + fromRight))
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

    /// <summary>For a misfit: three houses in axis order, whose middle one is the worst (peaked) or the best (dipped) for her.</summary>
    public (int Left, int Middle, int Right) Break(int agent)
    {
        bool[] inBlock = Block(agent, BrokenPrefix(agent));
        int middle = Array.FindIndex(axis, Array.FindIndex(axis, house => inBlock[house]), house => !inBlock[house]);
        return (axis[middle - 1], axis[middle], axis[Array.FindIndex(axis, middle, house => inBlock[house])]);
    }
}
