namespace FairAlloc.Algorithms.Domains;

/// <summary>
/// A picking sequence, as a domain's rule decides it. Letting the agents pick in turn then leaves the least envy.
/// </summary>
/// <param name="First">Those who pick first. All can have their best open house at once, and so envy nobody.</param>
/// <param name="Vacant">Houses that nobody may pick.</param>
/// <param name="EnvyFree">The most agents that any allocation leaves without envy.</param>
internal sealed record Picking(IReadOnlyList<int> First, IReadOnlyList<int> Vacant, int EnvyFree);
