namespace FairAlloc.Formats.Tables;

/// <summary>
/// What a cell's text stands for: stray characters, the marks for "no answer", and names guarded against spreadsheets.
/// </summary>
internal static class CellText
{
    private const string FormulaStarts = "=+-@＝＋－＠";

    private static readonly HashSet<string> NoAnswerMarks = new(
        (
            "-|--|---|–|—|−|.|?|/|_|-99|-77|-999|n/a|n.a.|"
            + "n.a|na|#n/a|<na>|nan|null|\\N|nil|none|(none)|blank|(blank)|(empty)|nothing|skip|skipped|"
            + "no answer|(no answer)|no response|no preference|no choice|no opinion|not applicable|not answered|not "
            + "ranked|unranked|not selected|"
            + "no second choice|no third choice|no other choice|no further choice|no further preference|-- select --|"
            + "--select--|please select|please choose|select one|"
            + "none of these|none of the above|keine|keine angabe|keine antwort|k.a.|"
            + "aucun|aucune|sans réponse|ninguno|ninguna|nessuno|nessuna|nenhum|nenhuma|geen|n.v.t."
        ).Split('|'),
        StringComparer.OrdinalIgnoreCase
    );

    public static string Clean(string cell)
    {
        if (cell.Length == 0 || (cell[0] is > ' ' and <= '~' and not '=' && cell[^1] is > ' ' and <= '~'))
            return cell;

        int start = 0;
        int end = cell.Length;
        while (start < end && IsStray(cell[start]))
            start++;
        while (start < end && IsStray(cell[end - 1]))
            end--;

        // Some programs write ="007" so that Excel keeps the zeros.
        return cell.AsSpan(start..end) is ['=', '"', .. var inner, '"'] && !inner.Contains('"')
            ? inner.Trim().ToString()
            : cell[start..end];
    }

    public static bool IsNoAnswer(string cell) => cell.Length == 0 || NoAnswerMarks.Contains(cell);

    /// <summary>A spreadsheet's error, or an array that Export-Csv could not write.</summary>
    public static bool IsFailure(string cell) =>
        cell
            is "#REF!"
                or "#VALUE!"
                or "#NAME?"
                or "#DIV/0!"
                or "#NUM!"
                or "#NULL!"
                or "System.Object[]"
                or "System.String[]";

    /// <summary>Puts an apostrophe before a name that a spreadsheet would run as a formula.</summary>
    public static string Guard(string name) => IsFormula(name.TrimStart('\'')) ? "'" + name : name;

    /// <summary>Also guards a house such as "None", which would come back as no answer.</summary>
    public static string GuardHouse(string name) => NeedsGuardAsHouse(name) ? "'" + name : name;

    /// <summary>Undoes <see cref="Guard"/>. A name such as 't Hart keeps its apostrophe.</summary>
    public static string Unguard(string cell) =>
        cell is ['\'', ..] && IsFormula(cell.TrimStart('\'')) ? cell[1..] : cell;

    public static string UnguardHouse(string cell) => cell is ['\'', ..] && NeedsGuardAsHouse(cell) ? cell[1..] : cell;

    private static bool NeedsGuardAsHouse(string name)
    {
        string bare = name.TrimStart('\'');
        return IsFormula(bare) || NoAnswerMarks.Contains(bare) || IsFailure(bare);
    }

    private static bool IsFormula(string text) => text.Length > 0 && FormulaStarts.Contains(text[0]);

    /// <summary>Spaces, zero-width characters from web pages, and the end-of-file mark of MS-DOS.</summary>
    private static bool IsStray(char letter) =>
        char.IsWhiteSpace(letter)
        || letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\x1A' or '\0';
}
