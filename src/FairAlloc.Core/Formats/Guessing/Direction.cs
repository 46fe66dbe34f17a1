using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>What a question says about which end is the best, as "(5 = best)" and "from worst to best" do.</summary>
internal static class Direction
{
    /// <summary>Null if the text does not say.</summary>
    public static bool? HigherIsBetter(string text)
    {
        string[] words =
        [
            .. Vocabulary
                .Words(text.Replace("=", " is ", StringComparison.Ordinal))
                .Where(word => word is not ("the" or "your" or "my" or "st" or "nd" or "rd" or "th")),
        ];
        for (int at = 0; at + 2 < words.Length; at++)
        {
            if (words[at + 1] is not ("is" or "being" or "means" or "for" or "as"))
                continue;
            if (words[at] is "higher" or "lower" && words[at + 2] == "better")
                return words[at] == "higher";
            if (char.IsAsciiDigit(words[at][0]) && (IsBest(words[at + 2]) || IsWorst(words[at + 2])))
                return (words[at] is "0" or "1") != IsBest(words[at + 2]);
        }

        return null;
    }

    /// <summary>
    /// Whether a list of houses under this question would begin with the worst, or hold only those to avoid.
    /// </summary>
    public static bool StartsWithWorst(string text)
    {
        string[] words = Vocabulary.Words(text);
        int worst = Array.FindIndex(words, IsWorst);
        bool isCount = worst > 0 && words[worst - 1] == "at";
        bool comesLast = words.Contains("last") || words.Contains("bottom");
        return words.Any(word => word is "avoid" or "veto" or "unacceptable" or "dislike")
            || PutsBestLast(words)
            || AsksForUnwanted(text)
            || (
                worst >= 0 && !isCount && !comesLast && !words.Take(worst).Any(IsBest) && HigherIsBetter(text) != false
            );
    }

    /// <summary>
    /// Whether the first choice is labelled as the worst, or the last as the best, as in "Priority 1 (lowest)".
    /// </summary>
    public static bool RunsBackwards(List<(Column Column, int Rank)> choices)
    {
        if (choices.Count < 2)
            return false;

        bool? first = IsLabelledBest(choices.MinBy(choice => choice.Rank).Column);
        bool? last = IsLabelledBest(choices.MaxBy(choice => choice.Rank).Column);
        return first != last && (first == false || last == true);
    }

    /// <summary>
    /// Whether a grid's question makes higher better, in so many words or by asking to rank or to rate. Null if it does
    /// not say.
    /// </summary>
    public static bool? OfQuestion(string question)
    {
        string[] words = Vocabulary.Words(question);
        bool saysRank = Vocabulary.Mentions(words, Role.Rank);
        bool saysScore = Vocabulary.Mentions(words, Role.Score);
        return HigherIsBetter(question) ?? (saysRank != saysScore ? saysScore : null);
    }

    private static bool? IsLabelledBest(Column column) =>
        Vocabulary.Words(column.Item[(column.Item.LastIndexOf('(') + 1)..]) switch
        {
            { Length: > 3 } or [_, "alternative" or "other" or "backup", ..] => null,
            ["best" or "most" or "highest", ..] => true,
            [var word, ..] when IsWorst(word) => false,
            _ => null,
        };

    /// <summary>"Favourite last", but not "least favourite last".</summary>
    private static bool PutsBestLast(string[] words) =>
        words
            .Where(word =>
                word is not ("preferred" or "wanted" or "choice" or "one" or "at" or "the" or "goes" or "comes" or "is")
            )
            .ToArray()
            is [.., var before, "best" or "most" or "highest" or "favourite" or "favorite", "last" or "bottom" or "end"]
        && !IsWorst(before)
        && before != "less";

    /// <summary>"Rooms you do not want", but not "Rank the rooms, and leave out those you do not want".</summary>
    private static bool AsksForUnwanted(string text)
    {
        string[] words = Vocabulary.Words(
            text.Split(['(', '.', ',', ';', '?', ':', '-']).FirstOrDefault(clause => clause.Count(char.IsLetter) > 2)
                ?? ""
        );
        int not = Array.FindIndex(words, word => word is "not" or "t" or "dont" or "never");
        return not > 0
            && words.ElementAtOrDefault(not + 1) is "want" or "like" or "wish" or "accept"
            && !words.Any(word =>
                word is "leave" or "leaving" or "omit" or "omitting" or "skip" or "except" or "if" or "last" or "bottom"
            );
    }

    private static bool IsBest(string word) =>
        word is "best" or "most" or "highest" or "top" or "first" or "favourite" or "favorite";

    private static bool IsWorst(string word) => word is "worst" or "least" or "lowest";
}
