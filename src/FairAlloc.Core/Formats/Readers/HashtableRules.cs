using System.Collections;
using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Readers;

/// <summary>
/// Turns houses and rules that were typed at the prompt into the rows of their tables, so that one reader checks them
/// all.
/// </summary>
internal static class HashtableRules
{
    /// <summary>
    /// Names; a hashtable of capacities, or of hashtables with Capacity, Minimum and Group; or rows of a house table.
    /// </summary>
    public static void Houses(PipedRows rows, object houses)
    {
        foreach (object? item in HashtableReader.Items(houses))
        {
            if (item is not IDictionary table)
            {
                rows.Add([("House", House(item)), ("Capacity", null)]);
            }
            else if (IsRow(table))
            {
                rows.Add(
                    HashtableReader
                        .Entries(table)
                        .OrderBy(entry => entry.Key.Equals("House", StringComparison.OrdinalIgnoreCase) ? 0 : 1)
                );
            }
            else
            {
                HashtableReader
                    .Entries(table)
                    .ToList()
                    .ForEach(house => rows.Add([("House", House(house.Key)), .. Details(house.Value)]));
            }
        }
    }

    /// <summary>A hashtable of quotas, or of hashtables with Capacity and Houses.</summary>
    public static void Groups(PipedRows rows, object groups)
    {
        foreach ((string group, object? quota) in HashtableReader.Entries((IDictionary)groups))
            rows.Add([("Group", CellText.GuardHouse(group)), .. Details(quota)]);
    }

    /// <summary>A hashtable of each agent's house or houses.</summary>
    public static void Pairs(PipedRows rows, object pairs)
    {
        foreach ((string agent, object? houses) in HashtableReader.Entries((IDictionary)pairs))
        {
            foreach (object? house in HashtableReader.Items(houses))
                rows.Add([("Agent", CellText.Guard(agent)), ("House", CellText.Guard(PipedRows.Text(house)))]);
        }
    }

    private static string House(object? name) => CellText.GuardHouse(PipedRows.Text(name));

    private static IEnumerable<(string Name, object? Value)> Details(object? value) =>
        value is IDictionary details ? HashtableReader.Entries(details) : [("Capacity", value)];

    /// <summary>A row has a column for the capacity, or a name where a table of capacities has a number.</summary>
    private static bool IsRow(IDictionary table) =>
        HashtableReader
            .Entries(table)
            .Any(entry =>
                entry.Value is not IDictionary
                && (
                    entry.Key.Equals("Capacity", StringComparison.OrdinalIgnoreCase)
                    || (
                        Vocabulary.RoleOf(Vocabulary.Words(entry.Key)) is Role.House or Role.Name
                        && entry.Value is string name
                        && !NumberStyle.IsNumber(name)
                    )
                )
            );
}
