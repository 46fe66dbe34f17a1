namespace FairAlloc.Results.Reasons;

/// <summary>What settled that a full house went to others, and not to one agent who wanted it.</summary>
internal enum Decider
{
    /// <summary>The allocation was supplied.</summary>
    Unknown,

    /// <summary>Every seat is held by a pin.</summary>
    Pins,

    /// <summary>Every seat is held by its tenant or by a pin.</summary>
    Tenants,

    /// <summary>The job heeded claims, and the house ranks all its occupants above her.</summary>
    Priority,

    /// <summary>The others held the seats before the moves.</summary>
    HeldBefore,

    /// <summary>The others came earlier in the order that the user gave.</summary>
    Seniority,

    /// <summary>Any allocation that gives her a seat places fewer.</summary>
    Placing,

    /// <summary>Giving her a seat would place fewer, or leave a running house under its minimum.</summary>
    MinimumSize,

    /// <summary>Giving her a seat would leave fewer in a best house.</summary>
    BestChoices,

    /// <summary>Giving her a seat would raise the envy.</summary>
    Envy,

    /// <summary>Giving her a seat would lower the welfare.</summary>
    Welfare,

    /// <summary>Giving her a seat would fill the houses less evenly.</summary>
    EvenFilling,

    /// <summary>She has a seat in another allocation that is just as good.</summary>
    Draw,

    /// <summary>The job's goal or the draw, where it would take a search to say which.</summary>
    Goal,

    /// <summary>The same where a general rule may have had a say, so that not even a twin shows a draw.</summary>
    GoalWithinRules,
}
