namespace FairAlloc.Formats;

/// <summary>What a table gives to a round.</summary>
public enum TablePart
{
    /// <summary>The answers, in -Path.</summary>
    Preferences,

    /// <summary>The table of -HousePath.</summary>
    Houses,

    /// <summary>The table of -GroupPath.</summary>
    Groups,

    /// <summary>The roster, in -AgentPath.</summary>
    Agents,

    /// <summary>The table of -PinPath.</summary>
    Pins,

    /// <summary>The table of -ExcludePath.</summary>
    Exclusions,

    /// <summary>The table of -EligiblePath.</summary>
    Eligibility,

    /// <summary>Who is in which house.</summary>
    Allocation,

    /// <summary>The table of -PriorityPath.</summary>
    Priorities,
}
