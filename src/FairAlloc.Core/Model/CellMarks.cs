namespace FairAlloc.Model;

/// <summary>The texts that stand in a cell in place of a value. Readers and rules treat them alike.</summary>
internal static class CellMarks
{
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

    private static readonly HashSet<string> NoWords = new(
        ["no", "false", "nein", "falsch", "non", "faux", "falso", "nee", "onwaar"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Whether the cell is a usual way to say that there is nothing, such as - or n/a.</summary>
    public static bool MeansNothing(string cell) => NoAnswerMarks.Contains(cell);

    /// <summary>Whether the cell is a word for no. A bare N or 0 is not, since it may as well be a value.</summary>
    public static bool SaysNo(string cell) => NoWords.Contains(cell);

    /// <summary>Whether the cells are the two short answers to a question: Y and N, or 1 and 0.</summary>
    public static bool AreShortAnswers(IEnumerable<string> cells) =>
        cells.All(cell => cell is "Y" or "y" or "J" or "j" or "1" || IsShortNo(cell));

    /// <summary>Whether the cell is N or 0.</summary>
    public static bool IsShortNo(string cell) => cell is "N" or "n" or "0";

    /// <summary>A spreadsheet's error in any language, or an array that Export-Csv could not write.</summary>
    public static bool IsFailure(string cell) =>
        cell switch
        {
            "System.Object[]" or "System.String[]" or "#NV" or "#N/D" or "#N/B" or "#Н/Д" => true,
            ['#', _, _, .., '!' or '?'] => cell.Any(char.IsUpper) && !cell.Any(char.IsLower),
            ['#', '#', '#', ..] => cell.All(letter => letter == '#'),
            ['E', 'r', 'r', ':', _, _, _] => cell[4..].All(char.IsAsciiDigit),
            _ => false,
        };
}
