namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// How every agent's values run along an axis of the houses. They may stay level, and an unlisted house is worth 0.
/// </summary>
internal enum Shape
{
    /// <summary>No house lies between two better ones.</summary>
    SinglePeaked,

    /// <summary>No house lies between two worse ones.</summary>
    SingleDipped,
}
