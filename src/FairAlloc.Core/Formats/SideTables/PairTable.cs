using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>A table of Agent,House whose names are known already: pins, exclusions or an allocation.</summary>
internal sealed class PairTable
{
    private readonly NameTable _agents;
    private readonly NameTable _houses;
    private readonly List<Column> _agentColumns;

    public PairTable(
        Table table,
        NameTable agents,
        NameTable houses,
        IReadOnlyList<string> agentColumn,
        string? houseColumn,
        ImportContext context
    )
    {
        (Table, _agents, _houses) = (table, agents, houses);
        if (LacksHeader(table, agents, houses))
            table.ReadHeaderAsData();
        table.RequireRows();

        Column? house = houseColumn is null ? null : table.MatchOne(houseColumn, "HouseColumn");
        _agentColumns =
            agentColumn.Count > 0
                ? [.. agentColumn.Select(name => table.MatchOne(name, "AgentColumn"))]
                : FindAgents([.. table.Columns.Where(column => column != house)]);
        HouseColumn = house ?? FindHouses([.. table.Columns.Except(_agentColumns)]);
        List<Column> passedOver =
        [
            .. table
                .Columns.Except([.. _agentColumns, HouseColumn])
                .Where(column =>
                    (agentColumn.Count == 0 && HoldsNames(column, agents))
                    || (house is null && HoldsNames(column, houses))
                ),
        ];
        if (passedOver.Count > 0)
        {
            context.Warn(
                WarningId.ColumnIgnored,
                $"{table.Name}: only {Table.Names([.. _agentColumns, HouseColumn])} were read, "
                    + $"though agents or houses also stand in {Table.Names(passedOver)}. "
                    + "If those count too, give each agent and house a row of their own."
            );
        }
    }

    public Table Table { get; }

    public Column AgentColumn => _agentColumns[0];

    public Column HouseColumn { get; }

    public static bool Fits(Table table) =>
        table.Columns.Any(column => column.Is(Role.Person)) && table.Columns.Any(column => column.Is(Role.House));

    public static bool LacksHeader(Table table, NameTable agents, NameTable houses) =>
        table.HeaderRow.Number > 0
        && HeaderFinder.KnownHeaders(table.HeaderRow.Cells) < 2
        && (
            agents.IndexOf(table.HeaderRow[0]) != NameTable.Missing
            || houses.IndexOf(table.HeaderRow[1]) != NameTable.Missing
        );

    /// <summary>The rows that name an agent, a house or both. No agent is empty, and no house is null.</summary>
    public IEnumerable<(Row Row, string Agent, string? House)> Rows() =>
        Table
            .Rows()
            .Select(row =>
                (
                    Row: row,
                    Agent: Known(_agents, AgentColumns.NameIn(row, _agentColumns), row[AgentColumn]),
                    House: House(row[HouseColumn])
                )
            )
            .Where(pair => pair.Agent.Length > 0 || pair.House is not null);

    /// <summary>Rows that did not pass through a file may hold a name with an apostrophe of its own.</summary>
    private static string Known(NameTable names, string unguarded, string cell) =>
        cell is ['\'', ..] && names.IndexOf(unguarded) == NameTable.Missing && names.IndexOf(cell) != NameTable.Missing
            ? cell
            : unguarded;

    /// <summary>Choices beside an allocation are usual, and numbers match names by chance.</summary>
    private bool HoldsNames(Column column, NameTable names) =>
        !column.Mentions(Role.Choice)
        && !column.Is(Role.Remark | Role.Group)
        && Table.Answers(column).Any(cell => !NumberStyle.IsNumber(cell) && names.IndexOf(cell) != NameTable.Missing);

    private string? House(string cell)
    {
        string name = Known(_houses, CellText.Unguard(cell), cell);
        bool isNone =
            CellText.IsNoAnswer(cell)
            || cell.ToUpperInvariant().Trim('(', ')')
                is "UNPLACED"
                    or "UNASSIGNED"
                    or "UNALLOCATED"
                    or "NOT PLACED"
                    or "NOT ASSIGNED";
        return isNone && _houses.IndexOf(name) == NameTable.Missing ? null : name;
    }

    /// <summary>
    /// Of the columns headed as people, the one with the most known names; failing those, any column with known names.
    /// </summary>
    private List<Column> FindAgents(List<Column> columns)
    {
        if (columns.Find(column => column.Words is ["agent"]) is { } exact)
            return [exact];

        List<List<Column>> headed =
        [
            .. columns
                .Where(column => column.Mentions(Role.Person) && !column.Is(Role.House))
                .Select(column => new List<Column> { column }),
        ];
        if (AgentColumns.ByHeader(Table, columns) is { } likeliest)
            headed.Insert(0, likeliest);
        int Known(List<Column> candidate) =>
            Table.Sample.Count(row => _agents.IndexOf(AgentColumns.NameIn(row, candidate)) != NameTable.Missing);
        List<List<Column>> all =
        [
            .. headed,
            .. columns
                .Where(column => !column.Is(Role.House | Role.Rank | Role.Score))
                .Take(50)
                .Select(column => new List<Column> { column }),
        ];
        return (headed.Exists(candidate => Known(candidate) > 0) ? headed : all).MaxBy(Known)
            ?? throw Unsettled("no column names the agents");
    }

    private Column FindHouses(List<Column> columns)
    {
        if (columns.Find(column => column.Words is ["house"]) is { } exact)
            return exact;

        bool NamesHouses(Column column) =>
            Table.Answers(column).Any(cell => _houses.IndexOf(cell) != NameTable.Missing);
        List<Column> open = columns.FindAll(column => !column.Is(Role.Bookkeeping | Role.Remark | Role.Identifier));
        List<Column> headed = open.FindAll(column => column.Mentions(Role.House));
        List<Column> found =
            headed.FindAll(NamesHouses) is [_, ..] sure ? sure
            : open.FindAll(NamesHouses) is [_, ..] known ? known
            : headed.Count > 0 ? headed
            : open;
        return found is [var only]
            ? only
            : throw Unsettled(
                found.Count == 0
                    ? "no column names the houses"
                    : $"more than one column may name the houses: {Table.Names(found)}"
            );
    }

    private FairAllocException Unsettled(string fault) =>
        Table.Error(
            ErrorId.AmbiguousLayout,
            $"{fault}. Head the two columns Agent and House; "
                + "for an allocation, -AgentColumn and -HouseColumn name them too."
        );
}
