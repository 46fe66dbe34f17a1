using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Takes apart cells that name several houses, without cutting a name such as "Attic, north" in two.</summary>
/// <param name="namedAlone">
/// Names that stand alone somewhere in the table. They are the known houses if there is no house table.
/// </param>
internal sealed class HouseCells(HouseResolver houses, IEnumerable<string> namedAlone)
{
    private const int MostMarksInName = 4;

    private HashSet<string>? _namedAlone;

    /// <summary>
    /// The houses of a cell, if it is not itself a house and one of the marks cuts it into known houses; otherwise
    /// null.
    /// </summary>
    public List<string>? SplitIntoKnown(string cell, string marks)
    {
        if (cell.AsSpan().IndexOfAny(marks) < 0 || houses.IsInTable(CellText.UnguardHouse(cell)))
            return null;

        // Without a house table, "1,5" and "2/3" are more likely names than pairs.
        bool mayBeNumber = !houses.HasTable && cell.Count(letter => !char.IsAsciiDigit(letter)) == 1;
        return marks
            .Where(mark => cell.Contains(mark) && !(mayBeNumber && mark is ',' or '/'))
            .Select(mark => Split(cell, mark))
            .FirstOrDefault(parts => parts.Count > 0 && parts[0] != cell && parts.TrueForAll(IsKnown));
    }

    /// <summary>
    /// Cuts at the mark, but keeps together the longest run of parts that is a name in the house table.
    /// </summary>
    public List<string> Split(string cell, char mark)
    {
        string[] parts = cell.Split(mark);
        var names = new List<string>(parts.Length);
        int at = 0;
        while (at < parts.Length)
        {
            int length = houses.HasTable ? Math.Min(MostMarksInName + 1, parts.Length - at) : 1;
            while (length > 1 && !houses.IsInTable(string.Join(mark, parts, at, length)))
                length--;
            if (CellText.Clean(string.Join(mark, parts, at, length)) is { Length: > 0 } name)
                names.Add(name);

            at += length;
        }

        return names;
    }

    private bool IsKnown(string name) =>
        houses.HasTable
            ? houses.IsInTable(name)
            : (_namedAlone ??= [.. namedAlone.Select(NameTable.Key)]).Contains(NameTable.Key(name));
}
