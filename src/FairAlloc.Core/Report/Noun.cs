using System.Text.RegularExpressions;

namespace FairAlloc.Report;

/// <summary>
/// What an office calls its agents, houses or groups. No sentence of the report puts "a" or "an" before one, because
/// spelling does not tell which is right: a unit, an hour, an MSc project.
/// </summary>
internal sealed partial record Noun(string One, string Many)
{
    private static readonly Dictionary<string, string> IrregularPlurals = new(StringComparer.OrdinalIgnoreCase)
    {
        ["person"] = "people",
        ["child"] = "children",
        ["man"] = "men",
        ["woman"] = "women",
        ["freshman"] = "freshmen",
        ["thesis"] = "theses",
        ["quiz"] = "quizzes",
        ["shelf"] = "shelves",
    };

    /// <summary>Words of a header that say how its column names things, and not what they are.</summary>
    private static readonly string[] Fillers = (
        "name names full first last surname id number no nr code title email e mail address of the s"
    ).Split(' ');

    /// <summary>The singular, for the start of a heading.</summary>
    public string OneTitle => Capitalized(One);

    /// <summary>The plural, for the start of a heading.</summary>
    public string ManyTitle => Capitalized(Many);

    /// <summary>Makes the plural by the rules of English, from the last word.</summary>
    public static Noun Of(string singular)
    {
        string lastWord = singular[(singular.LastIndexOf(' ') + 1)..];
        if (IrregularPlurals.TryGetValue(lastWord, out string? irregular))
            return new(singular, singular[..^lastWord.Length] + lastWord[0] + irregular[1..]);
        if (ConsonantAndY().IsMatch(singular))
            return new(singular, singular[..^1] + "ies");
        return new(singular, singular + (Sibilant().IsMatch(singular) ? "es" : "s"));
    }

    /// <summary>
    /// The known noun that a header such as "Pupils" or "RoomNumber" stands for, or null. Only known nouns count,
    /// since a header may as well be a question, an abbreviation or in another language.
    /// </summary>
    public static Noun? InHeader(string? header, IEnumerable<Noun> known)
    {
        string[] words =
        [
            .. Word().Matches(header ?? "").Select(word => word.Value.ToLowerInvariant()).Except(Fillers),
        ];
        return words is [string only] ? known.FirstOrDefault(noun => noun.One == only || noun.Many == only) : null;
    }

    /// <summary>"1 pupil" or "2 pupils".</summary>
    public Html Count(long count) => Words.Count(count, One, Many);

    /// <summary>The form that follows this number.</summary>
    public string For(long count) => count == 1 ? One : Many;

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    [GeneratedRegex("[^aeiou]y$")]
    private static partial Regex ConsonantAndY();

    [GeneratedRegex("(s|x|z|ch|sh)$")]
    private static partial Regex Sibilant();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}
