using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>
/// Reads groups, with their quotas and details. A house joins a group through the house table, or through a column
/// here that lists each group's houses.
/// </summary>
internal sealed class GroupTable(Table table, Reading reading, ImportContext context)
{
    private readonly CountCells _cells = new(table, reading, ColumnRole.Group);
    private ILookup<string, int>? _housesByLastWord;

    /// <summary>Throws with all the bad cells at once.</summary>
    public void Read(InstanceBuilder builder)
    {
        Column? quotas = reading.One(ColumnRole.Quota);
        var details = new DetailCells(table, reading, ColumnRole.Group, builder.Details.Groups);
        Column? members = reading.One(ColumnRole.List);
        var named = new Dictionary<int, (int Row, int? Quota)>();
        foreach ((Row row, string name) in _cells.Rows())
        {
            int known = builder.Groups.Find(name, table.Source);
            int group = known == NameTable.Missing ? builder.Groups.Add(name) : known;
            int? quota = _cells.Count(row, quotas);
            if (!named.TryAdd(group, (row.Number, quota)) && named[group].Quota != quota)
            {
                table.Report(
                    ErrorId.InvalidCell,
                    row,
                    quotas!,
                    $"{Wording.Quote(name)} has another quota in row {named[group].Row}. Give each group one."
                );
            }

            details.Read(row, group);
            if (quota is not null)
            {
                builder.QuotaOfGroup[group] = quota.Value;
            }
            if (members is not null)
            {
                ReadMembers(builder, group, row, members);
            }
        }

        table.Errors.ThrowIfAny();
        bool hasSharedHouses = SettleSharedHouses(builder, [.. named.Keys]);
        RequireEveryGroup(builder, [.. named.Keys]);

        Column? minimum = reading.Columns(ColumnRole.Detail).Find(column => column.Mentions(Role.Minimum));
        builder.Details.Groups.MinimumHeader = minimum?.Name;
        if (details.Clashes.FirstOrDefault(clash => clash.Column == minimum) is { } clash)
        {
            throw table.Error(
                ErrorId.InvalidCell,
                $"{clash.Describe(builder.Groups)}, and {Wording.Quote(clash.Earlier)} above. Give each group one."
            );
        }

        if (hasSharedHouses)
        {
            builder.KeepGroups([.. named.Keys.Order()]);
        }
    }

    /// <summary>A project may name two supervisors, but a house is in one group. The tighter quota takes it.</summary>
    private bool SettleSharedHouses(InstanceBuilder builder, HashSet<int> named)
    {
        var moves = new List<string>();
        foreach ((int house, int joint) in builder.GroupOfHouse.Where(member => !named.Contains(member.Value)).ToList())
        {
            int[] groups =
            [
                .. builder
                    .Groups[joint]
                    .Split([',', ';', '/', '&'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .Select(builder.Groups.IndexOf),
            ];
            if (groups.Length > 1 && Array.TrueForAll(groups, named.Contains))
            {
                int group = groups.MinBy(one => builder.QuotaOfGroup.GetValueOrDefault(one, int.MaxValue));
                builder.GroupOfHouse[house] = group;
                moves.Add($"{Wording.Quote(builder.Houses[house])} only for {Wording.Quote(builder.Groups[group])}");
            }
        }

        if (moves.Count > 0)
        {
            context.Warn(
                WarningId.SettingIneffective,
                $"A house that names several groups counts for the one with the lowest quota: {Wording.Join(moves)}. "
                    + "Check the others' loads in the result."
            );
        }
        return moves.Count > 0;
    }

    /// <summary>A misspelt group would leave its houses without their quota.</summary>
    private void RequireEveryGroup(InstanceBuilder builder, HashSet<int> named)
    {
        if (builder.GroupOfHouse.Count == 0)
        {
            throw table.Error(
                ErrorId.InvalidArgument,
                "no house is in any group, so this table would not apply. "
                    + "Name the house table's column of groups with -GroupColumn, or add a column Houses to this table."
            );
        }

        List<string> names = [.. named.Select(group => builder.Groups[group])];
        foreach (
            (int house, int group) in builder
                .GroupOfHouse.Where(member => !named.Contains(member.Value))
                .DistinctBy(member => member.Value)
        )
        {
            table.Errors.Add(
                ErrorId.InvalidCell,
                $"column {Wording.Quote(_cells.NameColumns[0].Name)}",
                $"no row has {Wording.Quote(builder.Groups[group])}, the group of "
                    + $"{Wording.Quote(builder.Houses[house])}."
                    + $"{(table.Errors.HasRoom ? NearestName.Hint(builder.Groups[group], names) : "")} Correct the "
                    + "name, or add a row; an empty capacity means no quota."
            );
        }

        table.Errors.ThrowIfAny();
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
                string hint = table.Errors.HasRoom ? NearestName.Hint(name, builder.Houses.Names) : "";
                table.Report(
                    ErrorId.UnknownHouse,
                    row,
                    members,
                    $"{Wording.Quote(name)} is not a house of this round.{hint} Correct the name, or list every house "
                        + "in a table for -HousePath."
                );
            }
            else if (!builder.GroupOfHouse.TryAdd(house, group) && builder.GroupOfHouse[house] != group)
            {
                table.Report(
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
        int house = houses.Find(name, table.Source);
        if (house != NameTable.Missing || !name.All(char.IsAsciiDigit))
        {
            return house;
        }

        _housesByLastWord ??= Enumerable.Range(0, houses.Count).ToLookup(index => houses[index].Split(' ')[^1]);
        return _housesByLastWord[name].ToList() is [int only] ? only : NameTable.Missing;
    }
}
