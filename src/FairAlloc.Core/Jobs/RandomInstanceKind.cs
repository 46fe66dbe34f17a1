namespace FairAlloc.Jobs;

/// <summary>The preferences of a random instance.</summary>
public enum RandomInstanceKind
{
    /// <summary>Every ranking is equally likely.</summary>
    Ranked,

    /// <summary>Every score is drawn on its own.</summary>
    Scored,

    /// <summary>Houses get worse away from a random peak.</summary>
    SinglePeaked,

    /// <summary>Houses get better away from a random dip.</summary>
    SingleDipped,
}
