using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A dense array with a bit for each entry that may be non-zero, so a walk skips 64 zeros at once.</summary>
internal sealed class SparseVector(int size)
{
    /// <summary>An entry no larger is taken for rounding, and dropped to keep vectors sparse.</summary>
    public const double Tiny = 1e-12;

    /// <summary>Shifts an index to its word of <see cref="Bits"/>, which has 64 bits.</summary>
    public const int WordShift = 6;

    private readonly int[] _indices = new int[size];

    /// <summary>Every entry, the zeros too.</summary>
    public double[] Value { get; } = new double[size];

    /// <summary>Marks the entries that were added to since the last <see cref="Pack"/>.</summary>
    public ulong[] Bits { get; } = new ulong[(size >> WordShift) + 1];

    /// <summary>The non-zero entries, as <see cref="Pack"/> last found them.</summary>
    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, Count);

    /// <summary>The length of <see cref="Indices"/>.</summary>
    public int Count { get; private set; }

    /// <summary>Adds to one entry and marks it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double amount)
    {
        Value[index] += amount;
        Bits[index >> WordShift] |= 1UL << index;
    }

    /// <summary>Adds a multiple of a stretch of a sparse line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int[] indices, double[] values, int from, int to, double factor)
    {
        double[] dense = Value;
        ulong[] bits = Bits;
        for (int entry = from; entry < to; entry++)
        {
            int index = indices[entry];
            dense[index] += factor * values[entry];
            bits[index >> WordShift] |= 1UL << index;
        }
    }

    /// <summary>Lists the non-zeros and forgets the bits. <see cref="Clear"/> must precede the next use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack()
    {
        double[] dense = Value;
        ulong[] words = Bits;
        int count = 0;
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                int index = (word << WordShift) + BitOperations.TrailingZeroCount(bits);
                if (Math.Abs(dense[index]) > Tiny)
                {
                    _indices[count] = index;
                    count++;
                }
                else
                {
                    dense[index] = 0;
                }
            }

            words[word] = 0;
        }

        Count = count;
    }

    /// <summary>Zeroes a packed vector, in time proportional to its non-zeros.</summary>
    public void Clear()
    {
        foreach (int index in Indices)
            Value[index] = 0;
        Count = 0;
    }
}
