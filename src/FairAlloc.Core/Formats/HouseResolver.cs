using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>
/// Numbers the houses that preferences name. With a house table there are no others; without one, each new name is a
/// house.
/// </summary>
internal sealed class HouseResolver(NameTable houses, string? houseTable)
{
    private readonly NameTable _reported = new("unknown houses");

    /// <summary>What messages call the house table, or null.</summary>
    public string? TableName => houseTable;

    /// <summary>Whether the houses are known before the answers are read.</summary>
    public bool HasTable => houseTable is not null;

    /// <summary>How many houses are known so far.</summary>
    public int Count => houses.Count;

    /// <summary>The source of the names that are looked up, if a workbook may spell them in two ways.</summary>
    public RowSource? Source { get; init; }

    /// <summary>False if there is no house table.</summary>
    public bool IsInTable(string name) => HasTable && houses.Find(name, Source) != NameTable.Missing;

    /// <summary><see cref="NameTable.Missing"/> if the house table lacks it.</summary>
    public int Find(string name)
    {
        if (HasTable)
        {
            return houses.Find(name, Source);
        }

        if (Source is not { OtherSpellings.Count: > 0 })
        {
            return houses.Add(name);
        }

        // One number under two formats is one house.
        int known = houses.Find(name, Source);
        int house = known == NameTable.Missing ? houses.Add(name) : known;
        houses.AddSpelling(Source.OtherSpellings.GetValueOrDefault(name, name), house);
        return house;
    }

    /// <summary>Reports a name once, where it first stands.</summary>
    public void ReportUnknown(string name, InputErrors errors, string place)
    {
        if (_reported.IndexOf(name) == NameTable.Missing)
        {
            _reported.Add(name);
            string hint = errors.HasRoom ? NearestName.Hint(name, houses.Names) : "";
            errors.Add(
                ErrorId.UnknownHouse,
                place,
                $"{Wording.Quote(name)} is not in {houseTable}.{hint} Correct the name, or add the house there, "
                    + "with a capacity of 0 if it is closed."
            );
        }
    }
}
