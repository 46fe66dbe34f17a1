using System.Buffers;

namespace FairAlloc.Formats.Tables;

/// <summary>What people and forms write into a table that is about the table, and is not its data.</summary>
internal static class Annotations
{
    // A longer cell is a remark or a question.
    private const int Longest = 40;

    private static readonly SearchValues<char> DittoMarks = SearchValues.Create("\"“”„″〃»^↑");

    private static readonly HashSet<string> Dittos = Set(
        "ditto dito dto idem sameasabove asabove seeabove sameasprevious wieoben sieheoben desgl commecidessus "
            + "igualquearriba comesopra zieboven 同上"
    );

    private static readonly HashSet<string> Gone = Set(
        "withdrawn withdrew withdrawal cancelled canceled cancellation left leaver leaving dropped droppedout dropout "
            + "inactive deregistered unenrolled deleted removed transferredout movedaway deceased declined optedout "
            + "notattending notcoming notreturning "
            + "abgemeldet abmeldung storniert zuruckgezogen ausgeschieden exmatrikuliert inaktiv "
            + "desiste desistee desistement annule annulee abandon radie baja retirado retirada cancelado cancelada "
            + "ritirato ritirata annullato desistente afgemeld uitgeschreven geannuleerd"
    );

    private static readonly HashSet<string> Away = Set(
        "absent absente ill sick away noform noreply notreturned krank fehlt abwesend ausente assente afwezig"
    );

    private static readonly HashSet<string> Present = Set(
        "active enrolled attending participating takingpart aktiv actif activo attivo ativo actief"
    );

    // The words that may stand round one of those without changing what it says.
    private static readonly HashSet<string> Filler = Set(
        "date of on has is the by school course student application currently still am datum de"
    );

    private static readonly HashSet<string> Examples = Set(
        "example beispiel exemple ejemplo esempio exemplo voorbeeld mustermann musterfrau"
    );

    private static readonly HashSet<string> PromptVerbs = Set(
        "select choose pick wahlen auswahlen choisir choisissez selectionner selectionnez seleccione selecciona "
            + "elige seleziona selecione kies"
    );

    private static readonly HashSet<string> PromptFiller = Set(
        "please a an one option item from the list here bitte veuillez une una uma een opcion"
    );

    /// <summary>Whether a cell says that it repeats the one above.</summary>
    public static bool IsDitto(string cell) =>
        cell.AsSpan().Trim("-–— ") is "''" or "’’" or ",,"
        || (cell.AsSpan().Trim("-–— ") is { Length: 1 or 2 } mark && !mark.ContainsAnyExcept(DittoMarks))
        || Dittos.Contains(string.Concat(Words(cell)));

    /// <summary>Whether a cell or a header says that someone no longer takes part.</summary>
    public static bool SaysGone(string text) => Gone.Contains(Gist(text));

    /// <summary>Whether a name ends in such a note, in brackets or after a dash.</summary>
    public static bool NotesGone(string name) =>
        name.Split(["(", "[", " - ", " – ", "*"], StringSplitOptions.None).Skip(1).Any(SaysGone);

    /// <summary>Whether a cell gives the reason why someone made no choice.</summary>
    public static bool SaysAway(string cell) => SaysGone(cell) || Away.Contains(Gist(cell));

    /// <summary>Whether a header asks if someone takes part.</summary>
    public static bool SaysPresent(string header) =>
        Present.Contains(Gist(header))
        || Vocabulary.Words(header)
            is [.., "take" or "taking", "part"]
                or [.., "participate" or "participating"]
                or [.., "still", _, "a", "place" or "room" or "project"]
                or [.., "still", _, "accommodation" or "housing"];

    /// <summary>Whether a cell calls its row an example, or holds a name that only examples have.</summary>
    public static bool IsExample(string cell) =>
        !cell.Contains('@')
        && Words(cell) is var words
        && (
            Array.Exists(words, Examples.Contains)
            || words is ["e", "g", _, ..] or ["z", "b", _, ..] && char.IsLower(cell.TrimStart('(')[0])
            || words is ["sample"] or ["sample" or "test", "student" or "pupil" or "row" or "entry" or "name"]
        );

    /// <summary>Whether a cell is what a drop-down list shows until something is chosen.</summary>
    public static bool IsPrompt(string cell) =>
        cell is ['-' or '–' or '—', .., '-' or '–' or '—']
        || (
            Words(cell).Where(word => !PromptFiller.Contains(word)).ToList() is [var verb] && PromptVerbs.Contains(verb)
        );

    private static string[] Words(string text) => text.Length > Longest ? [] : Vocabulary.Words(text);

    private static string Gist(string text) => string.Concat(Words(text).Where(word => !Filler.Contains(word)));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
