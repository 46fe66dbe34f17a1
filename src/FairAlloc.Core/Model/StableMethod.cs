namespace FairAlloc.Model;

/// <summary>How a stable allocation is found.</summary>
public enum StableMethod
{
    /// <summary>Searches for the stable allocation that places the most agents, under every rule.</summary>
    Auto,

    /// <summary>Breaks ties by one lottery and lets the agents propose. Nobody gains by misreporting.</summary>
    DeferredAcceptance,
}
