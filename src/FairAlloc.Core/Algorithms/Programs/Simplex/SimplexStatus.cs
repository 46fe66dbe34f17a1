namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>Why <see cref="DualSimplex.Solve"/> returned.</summary>
internal enum SimplexStatus
{
    /// <summary>Every basic variable is within its bounds.</summary>
    Optimal,

    /// <summary>Proven: nothing within the current bounds costs as little as the cutoff.</summary>
    CutOff,

    /// <summary>The limit was reached. Another call goes on from here.</summary>
    OutOfPivots,

    /// <summary>Rounding has defeated the method. Its prices still give a bound.</summary>
    Stuck,
}
