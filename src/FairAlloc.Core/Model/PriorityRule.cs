namespace FairAlloc.Model;

/// <summary>
/// An order of the agents before each house. It forbids no allocation: it decides whose envy is justified.
/// </summary>
internal abstract class PriorityRule : Rule
{
    /// <inheritdoc />
    public sealed override RuleKinds Kind => RuleKinds.None;

    /// <summary>Whether every house has the same order.</summary>
    public abstract bool IsCommon { get; }

    /// <summary>No <see cref="Level"/> is above it.</summary>
    public abstract int HighestLevel { get; }

    /// <summary>Higher is earlier, and equal is a tie. Someone whom the house does not rank has 0.</summary>
    public abstract int Level(int house, int agent);

    /// <summary>
    /// In the user's words, for an agent whom the house ranks: what those have who stand no lower than she does,
    /// such as "have at least 40 Points".
    /// </summary>
    public abstract string Cutoff(int house, int agent);

    /// <summary>What the agent has herself, such as "35 Points" or "rank 17".</summary>
    public abstract string Standing(int house, int agent);

    /// <inheritdoc />
    public sealed override void Narrow(Bounds bounds) { }

    /// <inheritdoc />
    public sealed override IEnumerable<RuleBreach> Breaches(Seats seats) => [];

    /// <inheritdoc />
    public sealed override string WhyNot(Seats seats, int agent, int house, RoundNames names) => "ranks others first";
}
