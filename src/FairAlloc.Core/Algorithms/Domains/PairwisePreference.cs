namespace FairAlloc.Algorithms.Domains;

/// <summary>How two or more agents divide between a house on the left and one on the right.</summary>
/// <param name="Side">-1 if all prefer the left house, +1 if all prefer the right one, and otherwise 0.</param>
/// <param name="LeftAgent">The agent who leans most to the left.</param>
/// <param name="RightAgent">Another, who leans most to the right.</param>
internal readonly record struct PairwisePreference(int Side, int LeftAgent, int RightAgent)
{
    /// <summary>Whether the two agents can take a house each, and neither envy the other.</summary>
    public bool IsSplit => Side == 0;

    /// <summary>Whether everyone strictly prefers the left house.</summary>
    public bool AllPreferLeft => Side < 0;

    /// <summary>Compares the two houses' rows of a <see cref="TierTable"/> for these agents.</summary>
    public static PairwisePreference Of(
        ReadOnlySpan<int> agents,
        ReadOnlySpan<int> leftTiers,
        ReadOnlySpan<int> rightTiers
    )
    {
        int leftAgent = agents[0];
        int rightAgent = agents[0];
        int least = int.MaxValue;
        int most = int.MinValue;
        foreach (int agent in agents)
        {
            int lean = Math.Sign(leftTiers[agent] - rightTiers[agent]);
            if (lean < least)
            {
                least = lean;
                leftAgent = agent;
            }

            if (lean > most)
            {
                most = lean;
                rightAgent = agent;
            }
        }

        return least == most ? new(least, agents[0], agents[1]) : new(0, leftAgent, rightAgent);
    }
}
