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

    public bool HasTable => houseTable is not null;

    public bool IsInTable(string name) => HasTable && houses.IndexOf(name) != NameTable.Missing;

    /// <summary><see cref="NameTable.Missing"/> if the house table lacks it.</summary>
    public int Find(string name) => HasTable ? houses.IndexOf(name) : houses.Add(name);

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
                $"{Wording.Quote(name)} is not in {houseTable}.{hint} Correct the name, or add the house there."
            );
        }
    }
}
