namespace FairAlloc.Model;

/// <summary>What it means that an agent left a house off her list.</summary>
public enum UnlistedPolicy
{
    /// <summary>She is never placed there.</summary>
    Unacceptable,

    /// <summary>It joins her other unlisted houses in one last tier.</summary>
    TiedLast,
}
