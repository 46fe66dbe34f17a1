namespace FairAlloc.Algorithms.Domains;

/// <summary>What a domain's rule decides. Letting the agents pick in turn, these first, then leaves the least envy.</summary>
/// <param name="First">Agents who can all have their best open house at once, and so envy nobody.</param>
/// <param name="Vacant">Houses that nobody may pick.</param>
/// <param name="EnvyFree">The most agents that any allocation leaves without envy.</param>
internal sealed record Picking(IReadOnlyList<int> First, IReadOnlyList<int> Vacant, int EnvyFree);
