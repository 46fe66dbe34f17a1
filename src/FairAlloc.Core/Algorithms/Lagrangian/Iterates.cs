using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>Eight variables or prices of <see cref="SeatingSolver"/>, with all that a step needs of them.</summary>
internal struct Iterates
{
    /// <summary>The same on every machine, so that sums round alike and runs repeat.</summary>
    public const int Width = 8;

    /// <summary>Where the next step starts. It may lie outside the bounds.</summary>
    public Lanes Current;

    /// <summary>Where the last restart was, towards which every step is pulled.</summary>
    public Lanes Anchor;

    /// <summary>The result of the last step, which is within the bounds.</summary>
    public Lanes Last;

    /// <summary>How far a step goes for each unit of slope.</summary>
    public Lanes StepSize;

    /// <summary>One number of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref float Lane(ref Lanes lanes, int lane) =>
        ref MemoryMarshal.Cast<Lanes, float>(new Span<Lanes>(ref lanes))[lane];

    /// <summary>Each number, or 0 where it is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Positive(Lanes lanes) => lanes & Vector256.GreaterThan(lanes, Lanes.Zero);

    /// <summary>The larger of each pair. The library's own spends time on numbers that cannot occur here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Larger(Lanes one, Lanes other) =>
        Vector256.ConditionalSelect(Vector256.GreaterThan(one, other), one, other);

    /// <summary>Each number, brought to between 0 and the most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Within(Lanes lanes, Lanes most) =>
        Vector256.ConditionalSelect(Vector256.GreaterThan(lanes, most), most, Positive(lanes));

    /// <summary>Puts one of the eight at a value.</summary>
    public void Start(int lane, float value)
    {
        Lane(ref Current, lane) = value;
        Lane(ref Anchor, lane) = value;
        Lane(ref Last, lane) = value;
    }

    /// <summary>Ends a step at a result. Returns the start reflected through it.</summary>
    /// <param name="pull">The anchor's weight in the next start. At 1, the result becomes the anchor.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Advance(Lanes result, float pull)
    {
        Lanes reflected = result + result - Current;
        Last = result;
        if (pull == 1)
        {
            Anchor = result;
        }
        Current = reflected + (Vector256.Create(pull) * (Anchor - reflected));
        return reflected;
    }
}
