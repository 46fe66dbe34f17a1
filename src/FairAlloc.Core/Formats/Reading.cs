using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats;

/// <summary>What a column is read as.</summary>
public enum ColumnRole
{
    /// <summary>Nothing in it is used.</summary>
    Unread,

    /// <summary>It was named by -IgnoreColumn, or is hidden and skipped.</summary>
    Ignored,

    /// <summary>It names the agent, alone or with others.</summary>
    Agent,

    /// <summary>It names a house, alone or with others.</summary>
    House,

    /// <summary>Lower numbers are better.</summary>
    Rank,

    /// <summary>Higher numbers are better.</summary>
    Score,

    /// <summary>It names the house of one place in each agent's list.</summary>
    Choice,

    /// <summary>Each cell lists houses.</summary>
    List,

    /// <summary>The seats of a house.</summary>
    Capacity,

    /// <summary>The fewest agents with which a house can open.</summary>
    Minimum,

    /// <summary>It names a group of houses.</summary>
    Group,

    /// <summary>The most agents in all the houses of a group.</summary>
    Quota,

    /// <summary>It says whether a house is open.</summary>
    Open,

    /// <summary>Its header is a house, and its cells mark agents.</summary>
    Mark,

    /// <summary>It is kept as text, for rules and for -Property.</summary>
    Detail,

    /// <summary>A detail by which a row of the roster finds its answers, such as an e-mail address.</summary>
    Key,

    /// <summary>The table was refused before the column got a role.</summary>
    Undecided,
}

/// <summary>What an unread column shows about who a row is.</summary>
internal enum Witness
{
    None,

    /// <summary>Such as a class: two rows that differ in it are probably two people.</summary>
    Detail,

    /// <summary>Such as an e-mail address: each person has one, and no two share it.</summary>
    Identifier,

    /// <summary>Another column of names, which may be the one that was meant.</summary>
    OtherName,
}

/// <summary>What the number 0 stands for among ranks or choices.</summary>
internal enum ZeroMeaning
{
    Itself,
    Best,
    NoAnswer,
}

/// <summary>A column's role, and the evidence for it in words.</summary>
internal sealed record ColumnUse(Column Column, ColumnRole Role, string Why)
{
    /// <summary>The house that a column of a grid is about. In a table of priorities it may be a person.</summary>
    public string? House { get; init; }

    /// <summary>The place of a choice in the list. Two columns may share one.</summary>
    public int Rank { get; init; }

    /// <summary>The reader checks the agents' names against such a column.</summary>
    public Witness Witness { get; init; }
}

/// <summary>How one table is to be read: plain data, which the guesser proposes and a reader obeys.</summary>
/// <param name="Uses">Columns that name something together are in the order in which they are joined.</param>
internal sealed record Reading(TablePart Part, TableShape Shape, IReadOnlyList<ColumnUse> Uses)
{
    /// <summary>Null unless the table holds preferences.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>Answers in words, best first.</summary>
    public IReadOnlyList<string> Scale { get; init; } = [];

    /// <summary>Cells that count as empty, beside the usual marks.</summary>
    public IReadOnlyList<string> NoAnswer { get; init; } = [];

    /// <summary>Cells that close a house, in the place of its capacity.</summary>
    public IReadOnlyList<string> Closed { get; init; } = [];

    /// <summary>The cells of a grid that pair its row's agent with its column's house.</summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    /// <summary>Whether a capacity such as 4-12 gives the minimum too.</summary>
    public bool HasRanges { get; init; }

    /// <summary>A rank of 0 is refused unless this gives it a meaning.</summary>
    public ZeroMeaning Zero { get; init; }

    /// <summary>The mark between the houses of a list.</summary>
    public char ListSeparator { get; init; } = ';';

    /// <summary>Whether all the houses that an agent names are tied.</summary>
    public bool IsUnordered { get; init; }

    /// <summary>The details of the answers that a roster's key is matched with. Several are joined.</summary>
    public IReadOnlyList<string> AnswerKey { get; init; } = [];

    /// <summary>Whether a roster's key is tried before its names, as an address or a number is.</summary>
    public bool KeyComesFirst { get; init; }

    /// <summary>What the rankers of a table of priorities are: House, Group, or a detail of the houses.</summary>
    public string? Ranker { get; init; }

    /// <summary>Whether each of the agents' columns names another person, and not a part of one name.</summary>
    public bool HasAgentPerColumn { get; init; }

    /// <summary>Whether higher numbers are better.</summary>
    public bool IsScored => Uses.Any(use => use.Role == ColumnRole.Score);

    /// <summary>The columns that have no part in the round itself, though they may be details.</summary>
    public List<Column> Spare =>
        [.. Uses.Where(use => use.Role is ColumnRole.Unread or ColumnRole.Detail).Select(use => use.Column)];

    /// <summary>The columns whose cells make the round.</summary>
    public List<Column> Read =>
        [
            .. Uses.Where(use => use.Role is not (ColumnRole.Unread or ColumnRole.Detail or ColumnRole.Ignored))
                .Select(use => use.Column),
        ];

    /// <summary>The columns that are used, but for those that name the agent.</summary>
    public List<Column> Answers => [.. Read.Except(Columns(ColumnRole.Agent))];

    /// <summary>The uses with this role, in the reading's order.</summary>
    public List<ColumnUse> Of(ColumnRole role) => [.. Uses.Where(use => use.Role == role)];

    /// <summary>The columns with this role, in the reading's order.</summary>
    public List<Column> Columns(ColumnRole role) => Of(role).ConvertAll(use => use.Column);

    /// <summary>The first column with this role, or null.</summary>
    public Column? One(ColumnRole role) => Columns(role).FirstOrDefault();

    /// <summary>A copy in which these columns have these uses, in place of any that they had.</summary>
    public Reading With(params ColumnUse[] uses)
    {
        HashSet<Column> changed = [.. uses.Select(use => use.Column)];
        return this with { Uses = [.. Uses.Where(use => !changed.Contains(use.Column)), .. uses] };
    }

    /// <summary>A copy in which these columns share a role and a reason.</summary>
    public Reading With(IEnumerable<Column> columns, ColumnRole role, string why) =>
        With([.. columns.Select(column => new ColumnUse(column, role, why))]);
}
