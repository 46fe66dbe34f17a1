using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>Reads houses with their capacities, minimum sizes, groups and details, just as the reading says.</summary>
internal static class HouseTable
{
    /// <summary>Throws with all the bad cells at once.</summary>
    public static void Read(Table table, Reading reading, InstanceBuilder builder)
    {
        var cells = new CountCells(table, reading, ColumnRole.House);
        Column? capacity = reading.One(ColumnRole.Capacity);
        Column? minimum = reading.One(ColumnRole.Minimum);
        Column? group = reading.One(ColumnRole.Group);
        Column? open = reading.One(ColumnRole.Open);
        var details = new DetailCells(table, reading, ColumnRole.House, builder.Details.Houses);
        var rowOfHouse = new List<int>();
        foreach ((Row row, string name) in cells.Rows())
        {
            int house = builder.Houses.Add(name);
            if (house < rowOfHouse.Count)
            {
                table.Report(
                    ErrorId.InvalidCell,
                    row,
                    cells.NameColumns[0],
                    $"{Wording.Quote(name)} is already in row {rowOfHouse[house]}. Give each house one row"
                        + (capacity is null ? ", with its number of seats under Capacity" : "")
                        + ", or name the columns that tell them apart with -HouseNameColumn."
                );
                continue;
            }

            rowOfHouse.Add(row.Number);
            details.Read(row, house);
            if (reading.HasRanges && CellText.Range(row[capacity!]) is { } range)
            {
                builder.MinimumOfHouse[house] = range.Least;
                builder.CapacityOfHouse[house] = range.Most;
            }
            else if (cells.Count(row, capacity) is { } seats)
            {
                builder.CapacityOfHouse[house] = seats;
            }
            if (cells.Count(row, minimum) is { } least)
            {
                builder.MinimumOfHouse[house] = least;
            }
            if (group is not null && !CellText.IsNoAnswer(row[group]) && !table.ReportFailure(row[group], row, group))
            {
                builder.GroupOfHouse[house] = builder.Groups.Add(CellText.Unguard(row[group]));
            }
            if (open is not null && IsClosed(reading, row[open]))
            {
                builder.CapacityOfHouse[house] = 0;
            }
        }

        table.Errors.ThrowIfAny();
        builder.Houses.LearnSpellings(table.Source);
        builder.Groups.LearnSpellings(table.Source);
        if (group is not null && NameTable.Key(group.Header) != NameTable.Key(nameof(ColumnRole.Group)))
        {
            builder.Details.Groups.NameHeader ??= group.Header;
        }
    }

    private static bool IsClosed(Reading reading, string cell) =>
        CellText.IsYes(cell) == false || reading.Closed.Contains(cell, StringComparer.OrdinalIgnoreCase);
}
