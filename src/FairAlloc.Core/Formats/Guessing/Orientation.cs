using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats.Guessing;

/// <summary>Notices a table of preferences that has its people in columns.</summary>
internal static class Orientation
{
    /// <summary>The table, turned if its first column plainly holds the houses or the choices.</summary>
    public static TableGuess Settle(TableGuess guess, HouseResolver houses)
    {
        Table table = guess.Table;
        if (!guess.MayTranspose || table.Sample.Count < 2 || table.Columns.Count < 2 || !table.IsWhole)
        {
            return guess;
        }

        Column first = table.Columns.FirstOrDefault(column => table.Answers(column).Any(), table.Columns[0]);
        List<string> labels = [.. table.Answers(first)];
        List<Column> rest = [.. table.Columns.Skip(first.Index + 1)];
        if (
            labels.Distinct().Count() < labels.Count
            || labels.Count < 2
            || rest.Exists(column => column.Is(Role.Person | Role.House | Role.Rank | Role.Score | Role.Capacity))
        )
        {
            return guess;
        }

        // Numbers match by chance, and a house may be called "Option 1".
        bool areHouses =
            Most(labels, label => houses.IsInTable(label) && !NumberStyle.IsNumber(label))
            && !rest.Exists(column =>
                houses.IsInTable(column.Item)
                || table.Answers(column).Any(cell => houses.IsInTable(cell) && !NumberStyle.IsNumber(cell))
            );
        bool areChoices =
            Most(labels, label => Ordinals.Only(label) is not null && !label.StartsWith('#'))
            && !rest.Exists(column => Ordinals.Any(column.Item) is not null && column.Mentions(Role.Choice));
        return areHouses || areChoices ? guess.Transposed() : guess;
    }

    private static bool Most(List<string> labels, Func<string, bool> test) => labels.Count(test) * 2 > labels.Count;
}
