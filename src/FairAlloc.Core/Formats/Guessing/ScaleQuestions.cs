using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// A question for each house, as in "How much do you like the Attic?". The houses are the words in which the questions
/// differ.
/// </summary>
internal static class ScaleQuestions
{
    private const int LeastSharedWords = 3;

    public static List<(Column Column, string House)> Find(PreferenceTable source)
    {
        List<List<Column>> families =
        [
            .. source
                .Others.Where(column =>
                    column.Header.EndsWith('?')
                    && Words(column).Length > LeastSharedWords
                    && GridColumns.HoldsAnswers(source, column)
                )
                .GroupBy(column => string.Join(' ', Words(column)[..LeastSharedWords]))
                .Select(family => family.ToList())
                .Where(family => family.Count > 1),
        ];
        if (families is not [var columns])
            return [];

        List<string[]> questions = columns.ConvertAll(Words);
        int start = 0;
        int end = 0;
        int shortest = questions.Min(words => words.Length);
        while (start < shortest - 1 && questions.TrueForAll(words => words[start] == questions[0][start]))
            start++;
        while (
            start + end < shortest - 1 && questions.TrueForAll(words => words[^(end + 1)] == questions[0][^(end + 1)])
        )
        {
            end++;
        }

        // In "Room 1" and "Room 2", the shared word belongs to the name.
        if (
            start > 0
            && (
                Vocabulary.RoleOf(Vocabulary.Words(questions[0][start - 1])) == Role.House
                || char.IsUpper(questions[0][start - 1][0])
            )
        )
        {
            start--;
        }

        return [.. columns.Zip(questions, (column, words) => (column, string.Join(' ', words[start..^end])))];
    }

    private static string[] Words(Column column) =>
        column.Header.TrimEnd('?').Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
