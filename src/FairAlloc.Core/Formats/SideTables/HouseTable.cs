using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Reads House,Capacity, and optionally Minimum and Group.</summary>
internal static class HouseTable
{
    /// <param name="groups">The header over the groups in the group table, if there is one.</param>
    public static void Read(Table table, InstanceBuilder builder, string? groups, ImportContext context)
    {
        var columns = new CapacityColumns(table, Role.House, context);
        Column? minimum = columns.Minimum,
            group = GroupColumn(columns.Rest, groups);
        var rowOfHouse = new List<int>();
        foreach (Row row in table.Rows())
        {
            if (columns.NameIn(row) is not { } name)
                continue;

            int house = builder.Houses.Add(name);
            if (house < rowOfHouse.Count)
            {
                table.Report(
                    ErrorId.InvalidCell,
                    row,
                    columns.Name,
                    $"{Wording.Quote(name)} is already in row {rowOfHouse[house]}. "
                        + "Give each house one row, with its name in the first column."
                );
                continue;
            }

            rowOfHouse.Add(row.Number);
            if (columns.Count(row, columns.Capacity) is { } capacity)
                builder.CapacityOfHouse[house] = capacity;
            if (columns.Count(row, minimum) is { } least)
                builder.MinimumOfHouse[house] = least;
            if (group is not null && !CellText.IsNoAnswer(row[group]))
                builder.GroupOfHouse[house] = builder.Groups.Add(CellText.Unguard(row[group]));
        }

        table.Errors.ThrowIfAny();
        if (columns.Rest.Find(column => MarksClosed(table, column)) is { } status)
        {
            context.Warn(
                WarningId.ColumnIgnored,
                $"{table.Name}: the column {Wording.Quote(status.Name)} was not read. "
                    + "To close a house, give it a capacity of 0."
            );
        }

        if (
            columns.Capacity is null
            && context.Options.Capacity is null
            && columns.Rest.FindAll(column => column != group && columns.HoldsNumbers(column)) is [_, ..] numbers
        )
        {
            context.Warn(
                WarningId.ColumnIgnored,
                $"{table.Name} has no column Capacity, so every house has one seat. "
                    + $"If {Table.Names(numbers)} holds the capacities, rename it."
            );
        }
    }

    private static bool MarksClosed(Table table, Column column) =>
        table.Sample.Exists(row =>
            row[column].ToUpperInvariant() switch
            {
                "CLOSED" or "UNAVAILABLE" or "CANCELLED" or "CANCELED" or "WITHDRAWN" => true,
                "NO" or "N" or "FALSE" => column.Words is ["available" or "open" or "active" or "running"],
                _ => false,
            }
        );

    private static Column? GroupColumn(List<Column> columns, string? groups) =>
        columns.Find(column => column.Words is ["group"])
        ?? (
            groups is null
                ? null
                : columns.Find(column => NameTable.Key(column.Header) == NameTable.Key(groups))
                    ?? columns.Find(column => column.Mentions(Role.Group))
        );
}
