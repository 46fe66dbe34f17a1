namespace FairAlloc.Model;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence is the same in every version of .NET.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong _state = Mix((ulong)seed);

    /// <summary>Scrambles the bits one to one, which also serves as a hash.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>The next 64 bits of the sequence.</summary>
    public ulong NextBits()
    {
        _state += 0x9E3779B97F4A7C15;
        return Mix(_state);
    }

    /// <summary>From 0 to <paramref name="count"/> - 1.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>At least 0 and less than 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>The Fisher-Yates shuffle, in place.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int k = items.Length - 1; k > 0; k--)
        {
            int other = Next(k + 1);
            (items[k], items[other]) = (items[other], items[k]);
        }
    }
}
