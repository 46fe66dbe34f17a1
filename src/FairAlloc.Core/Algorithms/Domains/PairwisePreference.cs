namespace FairAlloc.Algorithms.Domains;

/// <summary>How some agents divide between a house on the left and one on the right.</summary>
internal static class PairwisePreference
{
    /// <summary>
    /// The agent who leans most to the left and another who leans most to the right, of two or more. With a
    /// <c>Side</c> of 0 each is content with her house. It is -1 if all prefer the left one, and +1 if all prefer the right.
    /// </summary>
    public static (int Side, int LeftAgent, int RightAgent) Of(
        ReadOnlySpan<int> agents,
        ReadOnlySpan<int> leftTiers,
        ReadOnlySpan<int> rightTiers
    )
    {
        int leftAgent = agents[0],
            rightAgent = agents[0],
            least = 2,
            most = -2;
        foreach (int agent in agents)
        {
            int lean = Math.Sign(leftTiers[agent] - rightTiers[agent]);
            if (lean < least)
                (leftAgent, least) = (agent, lean);
            if (lean > most)
                (rightAgent, most) = (agent, lean);
        }

        return least == most ? (least, agents[0], agents[1]) : (0, leftAgent, rightAgent);
    }
}
