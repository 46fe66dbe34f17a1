namespace FairAlloc.Model;

/// <summary>The stable ids of FairAlloc's warnings. Scripts match on their names.</summary>
public enum WarningId
{
    /// <summary>The result keeps every rule, but a better one may exist.</summary>
    NotProven,

    /// <summary>Some agents have no house.</summary>
    AgentsUnplaced,

    /// <summary>A house stays empty that agents prefer and could take, alone or together.</summary>
    WantedHouseEmpty,

    /// <summary>An agent prefers a free seat that she could take.</summary>
    WantedSeatFree,

    /// <summary>A seat that someone prefers went to an agent who did not list it.</summary>
    WantedSeatTaken,

    /// <summary>The scores have more digits than could be used.</summary>
    ScoresRounded,

    /// <summary>The limit on lost welfare was measured from an allocation that is not proven best.</summary>
    WelfareLimitNotProven,

    /// <summary>Another method ran than the one that was asked for.</summary>
    MethodReplaced,

    /// <summary>The search ended before envy was lowered by as much as was asked for.</summary>
    ReductionNotReached,

    /// <summary>The order of choosing leaves some agents out.</summary>
    OrderIncomplete,

    /// <summary>An allocation to compare with could not be found, or is not proven.</summary>
    ComparisonIncomplete,
}
