using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Layouts;

/// <summary>What a question says about which end is the best, as "(5 = best)" and "from worst to best" do.</summary>
internal static class Direction
{
    /// <summary>Null if the text does not say.</summary>
    public static bool? HigherIsBetter(string text)
    {
        string[] words = [.. Vocabulary.Words(text.Replace("=", " is ", StringComparison.Ordinal)).Where(word => word is not ("the" or "your" or "my"))];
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

    /// <summary>Whether a list of houses under this question would begin with the worst, or hold only those to avoid.</summary>
    public static bool StartsWithWorst(string text)
    {
        string[] words = Vocabulary.Words(text);
        int worst = Array.FindIndex(words, IsWorst);
        bool isCount = worst > 0 && words[worst - 1] == "at", comesLast = words.Contains("last") || words.Contains("bottom");
        return words.Any(word => word is "avoid" or "veto" or "unacceptable" or "dislike")
            || (worst >= 0 && !isCount && !comesLast && !words.Take(worst).Any(IsBest) && HigherIsBetter(text) != false);
    }

    private static bool IsBest(string word) => word is "best" or "most" or "highest" or "top" or "first" or "favourite" or "favorite";

    private static bool IsWorst(string word) => word is "worst" or "least" or "lowest";
}
