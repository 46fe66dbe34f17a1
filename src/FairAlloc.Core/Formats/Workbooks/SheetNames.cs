using FairAlloc.Model;

namespace FairAlloc.Formats.Workbooks;

/// <summary>Gives each sheet of a workbook a name that Excel accepts, and that no earlier sheet has.</summary>
internal sealed class SheetNames
{
    /// <summary>For the sheet of those whose cell is empty.</summary>
    public const string Blank = "(blank)";

    // Excel's own limits. It also keeps the name History for itself.
    private const int LongestName = 31;
    private const string Forbidden = @"[]:*?/\";

    private readonly HashSet<string> _taken = [NameTable.Key("History")];

    /// <summary>
    /// The wish, mended and shortened, with " (2)" and so on if that is taken in any case of letters.
    /// </summary>
    public string Take(string wish)
    {
        string mended = Mend(wish);
        string name = Fit(mended, "");
        for (int number = 2; !_taken.Add(NameTable.Key(name)); number++)
            name = Fit(mended, FormattableString.Invariant($" ({number})"));
        return name;
    }

    private static string Mend(string wish)
    {
        string plain = string.Concat(
            SheetText.OnOneLine(wish).Select(letter => Forbidden.Contains(letter) ? '-' : letter)
        );
        return plain.TrimStart(' ', '\'');
    }

    /// <summary>A name may not end in an apostrophe, and the cut may leave one there.</summary>
    private static string Fit(string name, string suffix)
    {
        string stem = SheetText.Cut(name, LongestName - suffix.Length).TrimEnd(' ', '\'');
        return (stem.Length > 0 ? stem : Blank) + suffix;
    }
}
