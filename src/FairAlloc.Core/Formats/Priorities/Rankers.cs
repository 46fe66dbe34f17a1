using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Priorities;

/// <summary>One way to name who ranks: by house, by group, or by a detail of the houses, such as a title.</summary>
internal sealed class Rankers
{
    /// <summary>The kind in which a house's name counts before a group's.</summary>
    public const string House = "House";

    /// <summary>The kind in which a group's name counts before a house's.</summary>
    public const string Group = "Group";

    private readonly List<List<int>> _houses = [];

    private Rankers(string kind, NameTable names)
    {
        Kind = kind;
        Names = names.Copy();
        _houses.AddRange(names.Names.Select(_ => new List<int>()));
    }

    /// <summary><see cref="House"/>, <see cref="Group"/>, or the header of a detail.</summary>
    public string Kind { get; }

    /// <summary>Numbers the rankers.</summary>
    public NameTable Names { get; }

    /// <summary>Every kind that the round has, houses first and groups second.</summary>
    public static List<Rankers> Of(AllocationInstance round)
    {
        List<(string Name, int House)> houses = [.. round.HouseNames.Names.Select((name, house) => (name, house))];
        List<(string Name, int House)> groups =
        [
            .. houses
                .Where(entry => round.Market.Group[entry.House] != Market.NoGroup)
                .Select(entry => (round.GroupNames[round.Market.Group[entry.House]], entry.House)),
        ];

        // Without a group table, a column such as Supervisor is a detail, and still names groups.
        DetailTable details = round.Details.Houses;
        List<Column> columns = [.. details.Columns.Select((header, index) => new Column(index, header))];
        IEnumerable<(string Name, int House)> Cells(Column column) =>
            details.Filled(column.Index).Select(cell => (cell.Value, cell.Key));
        Rankers WithGroups(Rankers rankers) =>
            columns
                .Where(column => column.Is(Role.Group))
                .Select(Cells)
                .Aggregate(rankers.With(groups), (all, cells) => all.With(cells));

        // A number, such as a floor, would match ranks by chance.
        Rankers ByDetail(Column column) =>
            new Rankers(column.Header, new NameTable("values")).With(
                Cells(column).Where(cell => !NumberStyle.IsNumber(cell.Name))
            );
        return
        [
            WithGroups(new Rankers(House, round.HouseNames).With(houses)),
            WithGroups(new Rankers(Group, round.GroupNames)).With(houses),
            .. columns.Select(ByDetail),
        ];
    }

    /// <summary>The houses that a ranker speaks for; none for <see cref="NameTable.Missing"/>.</summary>
    public List<int> Houses(int ranker) => ranker == NameTable.Missing ? [] : _houses[ranker];

    /// <summary>Adds the names that do not yet stand for any house.</summary>
    private Rankers With(IEnumerable<(string Name, int House)> entries)
    {
        foreach (var same in entries.GroupBy(entry => Names.Add(entry.Name), entry => entry.House))
        {
            if (same.Key == _houses.Count)
            {
                _houses.Add([.. same]);
            }
            else if (_houses[same.Key].Count == 0)
            {
                _houses[same.Key].AddRange(same);
            }
        }

        Names.LearnWholeNumbers();
        return this;
    }
}
