namespace FairAlloc.Model;

/// <summary>
/// How a rule restricts an allocation. Each shortcut names the kinds that it honours, and leaves a round with any
/// other kind to the general model.
/// </summary>
[Flags]
internal enum RuleKinds
{
    None = 0,

    /// <summary>An agent must be in one house, as with a pin.</summary>
    FixesAgents = 1,

    /// <summary>An agent may not be in a house, which leaves her list, as with an exclusion.</summary>
    BarsPairs = 2,

    /// <summary>The houses of a group hold at most so many together, as with a quota.</summary>
    BoundsGroups = 4,

    /// <summary>A house is empty or holds at least so many, as with a minimum size.</summary>
    BoundsOpenHouses = 8,

    /// <summary>Anything else: a <see cref="GeneralRule"/>.</summary>
    General = 16,

    /// <summary>The kinds that a flow network expresses exactly.</summary>
    Flow = FixesAgents | BarsPairs | BoundsGroups,

    /// <summary>The kinds that <see cref="Model.Bounds"/> express exactly.</summary>
    Bounds = Flow | BoundsOpenHouses,
}
