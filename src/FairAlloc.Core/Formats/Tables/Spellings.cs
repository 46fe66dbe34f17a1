using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>Lets a name match both as a workbook shows it and as its bare value, such as 1.10 and 1.1.</summary>
internal static class Spellings
{
    /// <summary>The index of a name that stands in the source, under either of its spellings.</summary>
    public static int Find(this NameTable names, string name, RowSource? source)
    {
        int index = names.IndexOf(name);
        return
            index == NameTable.Missing
            && source is not null
            && source.OtherSpellings.TryGetValue(name, out string? other)
            ? names.IndexOf(other)
            : index;
    }

    /// <summary>Lets other files use the other spelling of each name that came from this source.</summary>
    public static void LearnSpellings(this NameTable names, RowSource source)
    {
        foreach ((string name, string other) in source.OtherSpellings)
        {
            int index = names.IndexOf(name);
            if (index != NameTable.Missing)
            {
                names.AddSpelling(other, index);
            }
        }
    }

    /// <summary>As <see cref="Find"/>, but 12.0 is 12 if nothing else is, and a guarded name is that name.</summary>
    public static int FindLoosely(this NameTable names, string name, RowSource source)
    {
        int index = names.Find(name, source);
        return index == NameTable.Missing ? names.IndexOf(NameKeys.Loose(CellText.UnguardHouse(name))) : index;
    }

    /// <summary>Lets 12 find the name 12.0.</summary>
    public static void LearnWholeNumbers(this NameTable names)
    {
        for (int index = 0; index < names.Count; index++)
        {
            names.AddSpelling(NameKeys.Loose(names[index]), index);
        }
    }
}
