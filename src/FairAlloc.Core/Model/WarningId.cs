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

    /// <summary>A file does not state its encoding, so accents may be misread.</summary>
    EncodingGuessed,

    /// <summary>The sheet, the header, or the meaning of a column or an empty cell was guessed.</summary>
    LayoutGuessed,

    /// <summary>The order of preference was read in one of several possible ways.</summary>
    RankingGuessed,

    /// <summary>What was read as a house may be none, several, or another one misspelt.</summary>
    HouseNameDoubtful,

    /// <summary>A column that may matter was not read.</summary>
    ColumnIgnored,

    /// <summary>Rows that look like totals, previews or unused choices were left out.</summary>
    RowsIgnored,

    /// <summary>An agent gave a row, a house or a list more than once.</summary>
    AnswerRepeated,

    /// <summary>Some agents listed no acceptable house.</summary>
    NoAcceptableHouse,

    /// <summary>A capacity, minimum or group that was given cannot work as it seems meant to.</summary>
    SettingIneffective,

    /// <summary>A file holds another number of agents than it states, or a table of rules lacks rows.</summary>
    FileIncomplete,

    /// <summary>A stored allocation or its round has changed, so its status is now Given.</summary>
    StatusReset,

    /// <summary>Rows of a given allocation could not stand, and were dropped.</summary>
    RowsDropped,

    /// <summary>A given allocation breaks pins or exclusions.</summary>
    RuleBroken,

    /// <summary>A given allocation leaves houses under their minimum.</summary>
    UnderMinimum,

    /// <summary>The format of the file cannot hold all of the round.</summary>
    ExportIncomplete,

    /// <summary>An added rule touches nobody.</summary>
    RuleIneffective,

    /// <summary>An added rule leaves someone without any house that she could have.</summary>
    RuleLeavesOut,

    /// <summary>A value in a rule's column is empty, matches nothing, or looks like another one misspelt.</summary>
    RuleValueDoubtful,

    /// <summary>A wish for a partner is not mutual, or names someone who is not in the round.</summary>
    PartnerIgnored,

    /// <summary>A party's members listed no house in common.</summary>
    PartySharesNoHouse,

    /// <summary>People and houses have a column in common that no rule uses.</summary>
    ColumnUnused,

    /// <summary>
    /// One name may be two people, two names may be one person, or another column may name the agents.
    /// </summary>
    AgentNameDoubtful,

    /// <summary>Rows or columns that a workbook hides were read.</summary>
    HiddenCellsRead,

    /// <summary>A table has a column that the command does not name, though it names all the others.</summary>
    ColumnUnexpected,

    /// <summary>Two rows give one person different values of a detail.</summary>
    DetailsDiffer,

    /// <summary>Some agents have a claim on a house, by the priorities of the round.</summary>
    ClaimsLeft,

    /// <summary>A search for few claims ran on a round that has no priorities.</summary>
    NoPriorities,

    /// <summary>A search fell short of a proof, and had to do without the native solver.</summary>
    SolverUnavailable,
}
