using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>
/// Reads Group,Capacity. A house joins a group through the house table, or through a column here that lists each
/// group's houses.
/// </summary>
internal sealed class GroupTable
{
    private readonly Table _table;
    private readonly CapacityColumns _columns;
    private ILookup<string, int>? _housesByLastWord;

    public GroupTable(Table table, ImportContext context)
    {
        (_table, _columns) = (table, new CapacityColumns(table, Role.Group, context));
        if (_columns.Capacity is null)
        {
            throw table.Error(
                ErrorId.AmbiguousLayout,
                $"no column holds the quotas. Head it Capacity. The columns are {Table.Names(table.Columns)}."
            );
        }

        if (_columns.Minimum is { } minimum)
        {
            context.Warn(
                WarningId.ColumnIgnored,
                $"{table.Name}: the column {Wording.Quote(minimum.Name)} was not read, "
                    + "because only houses can have a minimum."
            );
        }
    }

    public string Header => _columns.Name.Header;

    public void Read(InstanceBuilder builder)
    {
        Column? members = _columns.Rest.Find(column =>
            column.Is(Role.House) && (builder.GroupOfHouse.Count == 0 || ListsHouses(column, builder.Houses))
        ) ?? _columns.Rest.Find(column => column.Mentions(Role.House) && builder.GroupOfHouse.Count == 0);
        var named = new Dictionary<int, (int Row, int? Quota)>();
        foreach (Row row in _table.Rows())
        {
            if (_columns.NameIn(row) is not { } name)
                continue;

            int group = builder.Groups.Add(name);
            int? quota = _columns.Count(row, _columns.Capacity);
            if (!named.TryAdd(group, (row.Number, quota)) && named[group].Quota != quota)
            {
                _table.Report(
                    ErrorId.InvalidCell,
                    row,
                    _columns.Capacity!,
                    $"{Wording.Quote(name)} has another quota in row {named[group].Row}. Give each group one."
                );
            }

            if (quota is not null)
                builder.QuotaOfGroup[group] = quota.Value;
            if (members is not null)
                ReadMembers(builder, group, row, members);
        }

        _table.Errors.ThrowIfAny();
        RequireEveryGroup(builder, [.. named.Keys]);
    }

    /// <summary>
    /// Where the house table has the groups already, such a column may just hold an office or a count.
    /// </summary>
    private bool ListsHouses(Column column, NameTable houses) =>
        column.Words is ["houses"]
        || (
            !_columns.HoldsNumbers(column)
            && _table
                .Answers(column)
                .Any(cell =>
                    cell.Split([';', '|', ',', '\n'])
                        .Append(cell)
                        .Any(name => houses.IndexOf(name) != NameTable.Missing)
                )
        );

    /// <summary>A misspelt group would leave its houses without their quota.</summary>
    private void RequireEveryGroup(InstanceBuilder builder, HashSet<int> named)
    {
        if (builder.GroupOfHouse.Count == 0)
        {
            throw _table.Error(
                ErrorId.InvalidArgument,
                "no house is in any group, so the quotas would not apply. "
                    + "Add a column Group to the house table, or a column Houses to this one."
            );
        }

        List<string> names = [.. named.Select(group => builder.Groups[group])];
        foreach (
            (int house, int group) in builder
                .GroupOfHouse.Where(member => !named.Contains(member.Value))
                .DistinctBy(member => member.Value)
        )
        {
            _table.Errors.Add(
                ErrorId.InvalidCell,
                $"column {Wording.Quote(_columns.Name.Name)}",
                $"no row has {Wording.Quote(builder.Groups[group])}, the group of "
                    + $"{Wording.Quote(builder.Houses[house])}."
                    + $"{(_table.Errors.HasRoom ? NearestName.Hint(builder.Groups[group], names) : "")} Correct the "
                    + "name, or add a row; an empty capacity means no quota."
            );
        }

        _table.Errors.ThrowIfAny();
    }

    private void ReadMembers(InstanceBuilder builder, int group, Row row, Column members)
    {
        string cell = row[members];
        char separator = ";|,\n".FirstOrDefault(cell.Contains, ' ');
        string[] names =
            builder.Houses.IndexOf(cell) != NameTable.Missing ? [cell]
            : CellText.IsNoAnswer(cell) ? []
            : cell.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (
            separator == ' '
            && !Array.Exists(names, name => Find(builder.Houses, name) != NameTable.Missing)
            && names.Length > 0
        )
        {
            names = [cell];
        }

        foreach (string name in names)
        {
            int house = Find(builder.Houses, name);
            if (house == NameTable.Missing)
            {
                string hint = _table.Errors.HasRoom ? NearestName.Hint(name, builder.Houses.Names) : "";
                _table.Report(
                    ErrorId.UnknownHouse,
                    row,
                    members,
                    $"{Wording.Quote(name)} is not a house of this round.{hint} Correct the name, or list every house "
                        + "in a table for -HousePath."
                );
            }
            else if (!builder.GroupOfHouse.TryAdd(house, group) && builder.GroupOfHouse[house] != group)
            {
                _table.Report(
                    ErrorId.InvalidCell,
                    row,
                    members,
                    $"{Wording.Quote(builder.Houses[house])} is already in "
                        + $"{Wording.Quote(builder.Groups[builder.GroupOfHouse[house]])}. "
                        + "A house can be in one group only."
                );
            }
        }
    }

    /// <summary>
    /// By its name, or by its number: 7 stands for the one house whose name ends in that word, such as "Project 7".
    /// </summary>
    private int Find(NameTable houses, string name)
    {
        int house = houses.IndexOf(name);
        if (house != NameTable.Missing || !name.All(char.IsAsciiDigit))
            return house;

        _housesByLastWord ??= Enumerable.Range(0, houses.Count).ToLookup(index => houses[index].Split(' ')[^1]);
        return _housesByLastWord[name].ToList() is [int only] ? only : NameTable.Missing;
    }
}
