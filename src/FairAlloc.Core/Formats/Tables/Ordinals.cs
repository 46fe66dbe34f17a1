using System.Globalization;

namespace FairAlloc.Formats.Tables;

/// <summary>Ordinals in words or figures: "2nd", "second choice", "Choice 2", "Zweitwunsch".</summary>
internal static class Ordinals
{
    private const Role ChoiceWord = Role.Choice | Role.Rank;

    private static readonly HashSet<string> Suffixes =
    [
        .. "st nd rd th er re ere e eme nde o a ra ro da do ta to ste de te".Split(' '),
    ];

    private static readonly Dictionary<string, int> NumberOfOrdinal = Index(
        "first erst erste erster erstes premier premiere primer primera primero prima primo primeira eerste",
        "second zweit zweite zweiter zweites deuxieme seconde segunda segundo seconda secondo tweede",
        "third dritt dritte dritter drittes troisieme tercer tercera tercero terza terzo terceira derde",
        "fourth viert vierte vierter quatrieme cuarta cuarto quarta vierde",
        "fifth funft funfte funfter cinquieme quinta quinto vijfde",
        "sixth sechste sechster sixieme sexta sesta zesde",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
        "eleventh",
        "twelfth",
        "thirteenth",
        "fourteenth",
        "fifteenth",
        "sixteenth",
        "seventeenth",
        "eighteenth",
        "nineteenth",
        "twentieth"
    );

    private static readonly Dictionary<string, int> NumberOfCardinal = Index(
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
        "ten"
    );

    /// <summary>
    /// The rank that a text states and nothing else, as "1st" and "Choice 1" do, and as "1" and "First floor" do not.
    /// </summary>
    public static int? Only(string text)
    {
        string[] words = Split(text);
        if (text is ['#', ..] && words is [var figures])
            return Number(figures);
        if (Stated(words) is not (int rank, int at))
            return null;
        return words
            .Where(
                (word, index) =>
                    index != at
                    && !Suffixes.Contains(word)
                    && word is not ("my" or "no" or "most" or "least" or "highest" or "lowest")
            )
            .All(word => (Vocabulary.RoleOfWord(word) & (ChoiceWord | Role.Ordering)) != 0)
            ? rank
            : null;
    }

    /// <summary>
    /// The rank of the choice that a header asks for in so many words, as "What is your second choice?" does.
    /// </summary>
    public static int? OfChoice(string header)
    {
        string[] words = Split(header);
        return Only(header) ?? (Vocabulary.Mentions(words, ChoiceWord) ? Stated(words)?.Rank : null);
    }

    /// <summary>
    /// The ordinal, number or letter of a header, such as "Room 2" or "Option B", and the header without it.
    /// </summary>
    public static (int Number, string Stem)? Any(string header)
    {
        string[] words = Split(header);
        int at = Stated(words)?.At ?? Array.FindLastIndex(words, word => Number(word) is not null);
        if (at < 0)
        {
            return words is [_, .., [>= 'a' and <= 'z' and var letter]]
                ? (letter - 'a' + 1, string.Join(' ', words[..^1]))
                : null;
        }

        return (
            Stated(words)?.Rank ?? Number(words[at])!.Value,
            string.Join(' ', words.Where((word, index) => index != at && !(index == at + 1 && Suffixes.Contains(word))))
        );
    }

    /// <summary>An ordinal beside a word for a choice, else a number beside one, else any ordinal.</summary>
    private static (int Rank, int At)? Stated(string[] words)
    {
        bool IsChoice(int at) => at >= 0 && at < words.Length && (Vocabulary.RoleOfWord(words[at]) & ChoiceWord) != 0;
        int? Ordinal(int at) => OrdinalAt(words, at);
        Func<int, int?>[] rules =
        [
            at => IsChoice(at + 1) || IsChoice(at + 2) ? Ordinal(at) : null,
            at =>
                IsChoice(at - 1) || (at > 1 && words[at - 1] is "no" or "nr" or "n" or "number" && IsChoice(at - 2))
                    ? Number(words[at])
                    : null,
            Ordinal,
            at => IsChoice(at + 1) ? BeforeChoice(words, at) : null,
        ];
        foreach (Func<int, int?> rule in rules)
        {
            for (int at = words.Length - 1; at >= 0; at--)
            {
                if (rule(at) is { } rank)
                    return (rank, at);
            }
        }

        return null;
    }

    /// <summary>"Top choice" and "1. Wahl", but not "Top choices".</summary>
    private static int? BeforeChoice(string[] words, int at)
    {
        if (words[at] == "top" && !words[at + 1].EndsWith('s'))
        {
            return 1;
        }

        return at == 0 ? Figures(words[at]) : null;
    }

    private static int? OrdinalAt(string[] words, int at)
    {
        bool inWords = NumberOfOrdinal.TryGetValue(words[at], out int rank);
        if (
            words.ElementAtOrDefault(at + (inWords ? 1 : 2))
            is "floor"
                or "year"
                or "name"
                or "semester"
                or "term"
                or "week"
                or "shift"
        )
        {
            return null;
        }

        bool hasSuffix = at + 1 < words.Length && Suffixes.Contains(words[at + 1]);
        int? inFigures = hasSuffix ? Figures(words[at]) : null;
        return inWords ? rank : inFigures;
    }

    /// <summary>The words of a text, with German compounds such as "Erstwunsch" taken apart.</summary>
    private static string[] Split(string text) => [.. Vocabulary.Words(text).SelectMany(Uncompounded)];

    private static string[] Uncompounded(string word)
    {
        string? ending = Array.Find(["wunsch", "wahl"], ending =>
            word.Length > ending.Length && word.EndsWith(ending, StringComparison.Ordinal)
        );
        return ending is null ? [word] : [word[..^ending.Length], ending];
    }

    private static int? Number(string word) =>
        NumberOfCardinal.TryGetValue(word, out int number) ? number : Figures(word);

    private static int? Figures(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static Dictionary<string, int> Index(params string[] spellings)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int k = 0; k < spellings.Length; k++)
        {
            foreach (string spelling in spellings[k].Split(' '))
                index.Add(spelling, k + 1);
        }

        return index;
    }
}
