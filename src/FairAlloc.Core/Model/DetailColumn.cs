namespace FairAlloc.Model;

/// <summary>A column of details, under a name that no other column of the same row has.</summary>
/// <param name="Index">Its place in its <paramref name="Table"/>.</param>
internal sealed record DetailColumn(string Name, DetailTable Table, int Index, bool IsOfHouse)
{
    // Every object in PowerShell has these members, and a property must not hide them.
    private static readonly string[] ShellMembers =
    [
        "PSObject",
        "PSBase",
        "PSAdapted",
        "PSExtended",
        "PSTypeNames",
        "PSStandardMembers",
        "ToString",
        "GetType",
        "Equals",
        "GetHashCode",
    ];

    /// <summary>What its own table calls it.</summary>
    public string Header => Table.Columns[Index];

    /// <summary>The agents' columns, for a row that has the standard columns too.</summary>
    public static List<DetailColumn> OfAgents(Details details, IEnumerable<string> standard) =>
        Named([.. AsHeaded(details.Agents, isOfHouse: false)], standard);

    /// <summary>The houses' columns, for a row that has the standard columns too.</summary>
    public static List<DetailColumn> OfHouses(Details details, IEnumerable<string> standard) =>
        Named([.. AsHeaded(details.Houses, isOfHouse: true)], standard);

    /// <summary>The agents' columns and then the houses'. Where both have a Year, the house's is HouseYear.</summary>
    public static List<DetailColumn> OfBoth(Details details, IEnumerable<string> standard) =>
        Named([.. AsHeaded(details.Agents, isOfHouse: false), .. AsHeaded(details.Houses, isOfHouse: true)], standard);

    /// <summary>The text of that agent or house. It is empty for no agent, and for no house.</summary>
    public string Cell(int row) => row < 0 ? "" : Table.Cell(Index, row);

    /// <summary>The text of whichever of the two the column describes.</summary>
    public string Cell(int agent, int house) => Cell(IsOfHouse ? house : agent);

    /// <summary>Such as AgentScore for Score.</summary>
    public DetailColumn WithPrefix() => this with { Name = (IsOfHouse ? "House" : "Agent") + Header };

    private static IEnumerable<DetailColumn> AsHeaded(DetailTable table, bool isOfHouse) =>
        table.Columns.Select((header, index) => new DetailColumn(header, table, index, isOfHouse));

    /// <summary>Headers that are free are kept first, so that a made name never takes one of the user's.</summary>
    private static List<DetailColumn> Named(List<DetailColumn> columns, IEnumerable<string> standard)
    {
        HashSet<string> taken = [.. standard.Concat(ShellMembers).Append("").Select(NameTable.Key)];
        List<int> clashing = [];
        for (int place = 0; place < columns.Count; place++)
        {
            if (!taken.Add(NameTable.Key(columns[place].Name)))
                clashing.Add(place);
        }

        foreach (int place in clashing)
        {
            string stem = columns[place].WithPrefix().Name;
            string name = stem;
            for (int number = 2; !taken.Add(NameTable.Key(name)); number++)
                name = stem + Wording.Number(number);
            columns[place] = columns[place] with { Name = name };
        }

        return columns;
    }
}
