using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A dense array with a bit for each entry that may be non-zero, so that a walk in order skips 64 zeros at a time.</summary>
internal sealed class SparseVector(int size)
{
    public const double Tiny = 1e-12;

    private readonly int[] _indices = new int[size];

    public double[] Value { get; } = new double[size];

    public ulong[] Bits { get; } = new ulong[(size >> 6) + 1];

    /// <summary>The non-zero entries, as <see cref="Pack"/> last found them.</summary>
    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, Count);

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double amount)
    {
        Value[index] += amount;
        Bits[index >> 6] |= 1UL << index;
    }

    /// <summary>Adds a multiple of a stretch of a sparse line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int[] indices, double[] values, int from, int to, double factor)
    {
        double[] own = Value;
        ulong[] bits = Bits;
        for (int entry = from; entry < to; entry++)
        {
            int index = indices[entry];
            own[index] += factor * values[entry];
            bits[index >> 6] |= 1UL << index;
        }
    }

    /// <summary>Lists the non-zero entries and forgets the bits. <see cref="Clear"/> must come before the next use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack()
    {
        double[] own = Value;
        ulong[] words = Bits;
        int count = 0;
        for (int word = 0; word < words.Length; words[word++] = 0)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                int index = (word << 6) + BitOperations.TrailingZeroCount(bits);
                if (Math.Abs(own[index]) > Tiny)
                    _indices[count++] = index;
                else
                    own[index] = 0;
            }
        }

        Count = count;
    }

    public void Clear()
    {
        foreach (int index in Indices)
            Value[index] = 0;
        Count = 0;
    }
}
