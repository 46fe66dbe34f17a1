namespace FairAlloc.Algorithms;

/// <summary>Why an answer claims less than its job promises. Each has a warning of its own.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>The search ran on rounded scores.</summary>
    RoundedScores = 1,

    /// <summary>It is proven for the rounded scores, so more time would change nothing.</summary>
    OnlyRounding = 2,

    /// <summary>The limit on lost welfare was measured from an allocation that is not proven best.</summary>
    WelfareLimit = 4,
}
