using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>The looser form in which two tables may spell one number.</summary>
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
}
