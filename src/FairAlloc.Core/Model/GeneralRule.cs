namespace FairAlloc.Model;

/// <summary>
/// A rule that <see cref="Bounds"/> cannot express, such as one on who shares a house. No shortcut honours it, so
/// every job takes it to the general model, to which it adds rows of its own.
/// </summary>
internal abstract class GeneralRule : Rule
{
    /// <inheritdoc />
    public sealed override RuleKinds Kind => RuleKinds.General;

    /// <summary>Its rows say everything, so it need not narrow anything.</summary>
    public override void Narrow(Bounds bounds) { }

    /// <summary>Adds rows that an allocation can meet exactly if it has no breach.</summary>
    public abstract void AddRows(IRuleRows rows);

    /// <summary>Whether these agents would break it in any one house, whoever else is there. Warnings use it.</summary>
    public virtual bool RulesOut(int[] agents) => false;

    /// <summary>Whether the agent would break it by moving to the house while everyone else stays.</summary>
    public abstract bool Forbids(Seats seats, int agent, int house);
}

/// <summary>The general model, as a rule sees it.</summary>
internal interface IRuleRows
{
    /// <summary>The round that is modelled.</summary>
    Market Market { get; }

    /// <summary>The agents who may still come to the house, in order of index.</summary>
    IReadOnlyList<int> Candidates(int house);

    /// <summary>A new sum that is 1 if the agent is in the house, and otherwise 0.</summary>
    Sum IsIn(int agent, int house);

    /// <summary>A new sum: how many of these agents are in the house.</summary>
    Sum Count(IEnumerable<int> agents, int house);

    /// <summary>
    /// A new variable that is 0 or 1. At 0 none of these agents is in the house, and at 1 at most so many are.
    /// </summary>
    Sum Presence(IReadOnlyList<int> agents, int house, int most);

    /// <summary>Holds the sum between two bounds. Null is no bound.</summary>
    void Require(Sum sum, long? least, long? most);
}
