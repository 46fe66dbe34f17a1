using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>The looser forms in which two tables may spell one number or one person.</summary>
internal static class NameKeys
{
    /// <summary>A name's key, without the decimals that some programs add to a whole number: 12 for 12.0.</summary>
    public static string Loose(string name)
    {
        string key = NameTable.Key(name);
        int point = key.AsSpan().IndexOfAnyExceptInRange('0', '9');
        bool isWhole = point > 0 && key.AsSpan(point) is ['.' or ',', '0'] or ['.', '0', '0'];
        return isWhole ? key[..point] : key;
    }

    /// <summary>The same for a person, with the given name first: Ana Ribeiro for "Ribeiro, Ana".</summary>
    public static string OfPerson(string name) =>
        name.Contains(',')
        && name.Split(',', StringSplitOptions.TrimEntries) is [var family, [var initial, ..] given]
        && char.IsLetter(initial)
            ? Loose($"{given} {family}")
            : Loose(name);
}
