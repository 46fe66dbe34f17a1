using FairAlloc.Formats.Tables;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Formats.Workbooks;

/// <summary>Decides the sheets of an allocation's workbook. docs/results.md describes them.</summary>
internal sealed class AllocationWorkbook
{
    // More sheets than this are a slip, such as a sheet for each e-mail address.
    private const int MostSheetsPerColumn = 2000;

    // A longer header over the names is a form's question, and no word for a person or a house.
    private const int LongestOwnWord = 20;

    private readonly Allocation _allocation;
    private readonly AllocationInstance _instance;
    private readonly IReadOnlyList<Property> _properties;
    private readonly ResultTable _table;
    private readonly int[] _agentsByName;

    private AllocationWorkbook(
        Allocation allocation,
        IReadOnlyList<Property> properties,
        CancellationToken cancellation
    )
    {
        _allocation = allocation;
        _instance = allocation.Instance;
        _properties = properties;
        _table = new ResultTable(allocation, cancellation);
        _agentsByName =
        [
            .. ReadingOrder.Sort(Enumerable.Range(0, _instance.AgentCount), agent => _instance.AgentNames[agent]),
        ];
    }

    /// <summary>
    /// The four sheets that every workbook has, and then one for each value of a column, if one is given.
    /// </summary>
    public static List<Sheet> Sheets(
        Allocation allocation,
        IReadOnlyList<Property> properties,
        Property? sheetPer,
        CancellationToken cancellation
    )
    {
        var workbook = new AllocationWorkbook(allocation, properties, cancellation);
        List<Sheet> sheets = [workbook.Everyone(), workbook.ByHouse(), workbook.Houses(), workbook.Unplaced()];
        if (sheetPer is not null)
            sheets.AddRange(workbook.SheetsPer(sheetPer));
        return sheets;
    }

    private Sheet Everyone()
    {
        List<OutputColumn> columns = _table.Columns(["Agent", "House", "Choice", "Rank", "Score", "Envy"], _properties);
        return new Sheet(
            OwnTables.AllocationSheet,
            OwnTables.AllocationSheet,
            [.. columns.Take(2).Select(ForImport), .. columns.Skip(2)],
            [.. Enumerable.Range(0, _instance.AgentCount)]
        );
    }

    /// <summary>An import takes an apostrophe off a name such as '=1+1, so that name alone gets a second one.</summary>
    private static OutputColumn ForImport(OutputColumn names) =>
        new(names.Name, agent =>
            names.ValueOf(agent) is string name && CellText.Unguard(name) != name
                ? CellText.Guard(name)
                : names.ValueOf(agent)
        );

    private Sheet ByHouse() =>
        ForReading(
            "Lists",
            "Who is where",
            _table.Columns(["House", "Agent", "Choice"], _properties),
            _agentsByName.Where(IsPlaced).OrderBy(agent => _allocation.HouseOf[agent])
        );

    private Sheet Houses()
    {
        Market market = _instance.Market;
        int[] placed = market.Occupancy(_allocation.HouseOf);
        (int[] first, int[] listed) = _instance.Answers.CountDemand();
        List<OutputColumn> columns = [new("House", house => _instance.HouseNames[house])];
        if (market.GroupCount > 0)
        {
            columns.Add(
                new("Group", house =>
                    market.Group[house] == Market.NoGroup ? null : _instance.GroupNames[market.Group[house]]
                )
            );
        }
        columns.Add(new("Seats", house => market.Capacity[house]));
        if (_instance.StoredRules.Minimums.Count > 0)
            columns.Add(new("Minimum", house => _instance.StoredRules.Minimum(house)));
        columns.Add(new("First choices", house => first[house]));
        columns.Add(new("Listed by", house => listed[house]));
        columns.Add(new("Placed", house => placed[house]));
        columns.Add(new("Free", house => market.Capacity[house] - placed[house]));

        HashSet<int> asked = [.. _properties.Where(IsOfHouseTable).Select(property => property.Detail!.Index)];
        columns.AddRange(
            DetailColumn
                .OfHouses(_instance.Details, columns.ConvertAll(column => column.Name))
                .Where(detail => asked.Contains(detail.Index))
                .Select(detail => new OutputColumn(detail.Name, detail.Cell))
        );
        return ForReading("Houses", "Seats and demand", columns, Enumerable.Range(0, market.HouseCount));
    }

    private Sheet Unplaced()
    {
        IEnumerable<Property> ofAgent = _properties.Where(property =>
            property.Detail is { IsOfHouse: false } || property.Name == nameof(ExplainedAssignment.Reason)
        );
        List<OutputColumn> columns = _table.Columns(["Agent"], ofAgent);
        columns.Insert(1, new OutputColumn("Asked for", AskedFor));
        return ForReading("Unplaced", "Unplaced", columns, _agentsByName.Where(agent => !IsPlaced(agent)));
    }

    /// <summary>Values match as names do, so 7a and 7A share a sheet. Empty cells come last.</summary>
    private IEnumerable<Sheet> SheetsPer(Property property)
    {
        OutputColumn column = _table.Column(property);
        string TextOf(int agent) => FormattableString.Invariant($"{column.ValueOf(agent)}");

        List<IGrouping<string, int>> groups = [.. _agentsByName.GroupBy(agent => NameTable.Key(TextOf(agent)))];
        if (groups.Count > MostSheetsPerColumn)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"-SheetPer {Wording.Quote(property.Name)} would make {groups.Count} sheets, and the most is "
                    + $"{MostSheetsPerColumn}. Name a column with fewer values, or filter the first sheet."
            );
        }

        List<OutputColumn> columns = _table.Columns(["Agent", "House", "Choice"], _properties.Prepend(property));
        string heading = OwnWord(property.Name, columns);
        foreach (
            IGrouping<string, int> group in ReadingOrder
                .Sort(groups, group => group.Key)
                .OrderBy(group => group.Key.Length == 0)
        )
        {
            string value = group.Key.Length == 0 ? SheetNames.Blank : TextOf(group.Min());
            yield return ForReading(value, $"{heading}: {value}", columns, group);
        }
    }

    /// <summary>A sheet that only people read, so it can say Pupil and Room where the round's tables do.</summary>
    private Sheet ForReading(string name, string title, List<OutputColumn> columns, IEnumerable<int> rows) =>
        new(name, title, columns.ConvertAll(column => column with { Name = OwnWord(column.Name, columns) }), [.. rows]);

    private string OwnWord(string header, List<OutputColumn> columns)
    {
        string? word = header switch
        {
            nameof(Assignment.Agent) => _instance.Details.Agents.NameHeader,
            nameof(Assignment.House) => _instance.Details.Houses.NameHeader,
            _ => null,
        };
        if (word is not { Length: > 0 and <= LongestOwnWord })
            return header;

        bool isOfBoth = string.Equals(
            _instance.Details.Agents.NameHeader,
            _instance.Details.Houses.NameHeader,
            StringComparison.OrdinalIgnoreCase
        );
        bool isTaken = columns.Exists(column => NameTable.Key(column.Name) == NameTable.Key(word));
        return isOfBoth || isTaken ? header : word;
    }

    private static bool IsOfHouseTable(Property property) => property.Detail is { IsOfHouse: true };

    private bool IsPlaced(int agent) => _allocation.HouseOf[agent] != Market.Nowhere;

    private string AskedFor(int agent) =>
        Wording.Join(_instance.Answers.Of(agent).Select(answer => _instance.HouseNames[answer.House]), "; ");
}
