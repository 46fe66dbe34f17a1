namespace FairAlloc.Algorithms.Refinement;

/// <summary>One path or several.</summary>
/// <param name="Gain">The true drop in envy when these moves alone are made.</param>
/// <param name="Moves">The agents with their new nodes.</param>
internal readonly record struct MoveSet(long Gain, (int Agent, int Node)[] Moves)
{
    /// <summary>Whether making both sets of moves would move someone twice.</summary>
    public bool SharesAnAgentWith(MoveSet other)
    {
        foreach ((int agent, _) in Moves)
        {
            foreach ((int otherAgent, _) in other.Moves)
            {
                if (agent == otherAgent)
                    return true;
            }
        }

        return false;
    }
}
