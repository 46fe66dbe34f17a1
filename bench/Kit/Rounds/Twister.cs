using System.Numerics;

namespace FairAlloc.Bench.Rounds;

/// <summary>
/// The Mersenne Twister MT19937, seeded and used as Python's random module does. So a seed means the same round on
/// every version of .NET, and in a Python script.
/// </summary>
internal sealed class Twister
{
    private const int Size = 624;
    private const int Shift = 397;
    private readonly uint[] _state = new uint[Size];
    private int _next;

    public Twister(int seed)
    {
        _state[0] = 19650218;
        for (int at = 1; at < Size; at++)
        {
            _state[at] = (1812433253 * Folded(at - 1)) + (uint)at;
        }

        int place = 1;
        for (int step = 0; step < Size; step++, place = Advance(place))
        {
            _state[place] = (_state[place] ^ (Folded(place - 1) * 1664525)) + (uint)seed;
        }
        for (int step = 1; step < Size; step++, place = Advance(place))
        {
            _state[place] = (_state[place] ^ (Folded(place - 1) * 1566083941)) - (uint)place;
        }
        _state[0] = 0x80000000;
    }

    /// <summary>From 0 to below 1, with 53 random bits.</summary>
    public double Fraction() => (((long)(Next() >> 5) << 26) + (Next() >> 6)) / (double)(1L << 53);

    public int Below(int count)
    {
        while (true)
        {
            uint drawn = Next() >> BitOperations.LeadingZeroCount((uint)count);
            if (drawn < count)
            {
                return (int)drawn;
            }
        }
    }

    public int Between(int least, int most) => least + Below(most - least + 1);

    public T Choice<T>(params T[] items) => items[Below(items.Length)];

    /// <summary>An index, whose chance is its step in the running sums of some weights.</summary>
    public int Weighted(double[] sums)
    {
        int found = Array.BinarySearch(sums, Fraction() * sums[^1]);
        return Math.Min(found < 0 ? ~found : found + 1, sums.Length - 1);
    }

    /// <summary>So many different numbers below the count, in the order drawn.</summary>
    public int[] Sample(int count, int size)
    {
        // Python draws again on a repeat only where a set of the drawn would be smaller than a list of all.
        double setSize = 21 + (size > 5 ? Math.Pow(4, Math.Ceiling(Math.Log(size * 3, 4))) : 0);
        if (count > setSize)
        {
            return Different(size, () => Below(count));
        }

        int[] pool = [.. Enumerable.Range(0, count)];
        int[] sample = new int[size];
        for (int drawn = 0; drawn < size; drawn++)
        {
            int at = Below(count - drawn);
            sample[drawn] = pool[at];
            pool[at] = pool[count - drawn - 1];
        }

        return sample;
    }

    /// <summary>Draws until there are so many different numbers.</summary>
    public static int[] Different(int size, Func<int> draw) =>
        [.. Enumerable.Repeat(draw, int.MaxValue).Select(next => next()).Distinct().Take(size)];

    private uint Folded(int at) => _state[at] ^ (_state[at] >> 30);

    private int Advance(int place)
    {
        if (place + 1 < Size)
        {
            return place + 1;
        }

        _state[0] = _state[^1];
        return 1;
    }

    private uint Next()
    {
        int at = _next;
        _next = (at + 1) % Size;
        uint joined = (_state[at] & 0x80000000) | (_state[_next] & 0x7FFFFFFF);
        _state[at] = _state[(at + Shift) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);

        uint bits = _state[at];
        bits ^= bits >> 11;
        bits ^= (bits << 7) & 0x9D2C5680;
        bits ^= (bits << 15) & 0xEFC60000;
        return bits ^ (bits >> 18);
    }
}
