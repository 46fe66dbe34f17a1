using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Words the error for a table whose layout is not settled, with the advice that its cells support.</summary>
internal static class LayoutRefusal
{
    // More different answers than this are free text, not the steps of a scale.
    private const int MostStepsOfScale = 12;

    /// <summary>The argument that states a layout.</summary>
    public static Argument Advise(TableLayout layout) => new(nameof(ImportOptions.Layout), layout);

    /// <summary>
    /// For a grid of bare numbers. The advice is the way up that the question or the numbers suggest.
    /// </summary>
    public static FairAllocException RanksOrScores(PreferenceTable source, List<Column> grid, bool mayBeChoices)
    {
        GridNumbers numbers = GridNumbers.Of(source, grid);
        bool lookLikeRanks =
            numbers.AreRankingsWithTies()
            || numbers.Transposed().AreRankings()
            || (grid.Count > 2 && (numbers.Without(0).AreRankings() || numbers.Without(grid.Count - 1).AreRankings()));
        bool areScores = Direction.OfQuestion(grid[0].Question) ?? !lookLikeRanks;
        bool nameHouses =
            source.Houses.HasTable
            && !grid.Exists(column => source.Houses.IsInTable(column.Item))
            && grid.SelectMany(source.Answers).All(source.Houses.IsInTable);
        TableLayout ofGrid = areScores ? TableLayout.Scores : TableLayout.Ranks;
        string choices = mayBeChoices || nameHouses ? ", or -Layout Choices if the numbers are houses." : ".";
        return source.Guess.Refuse(
            "its numbers may be ranks or scores. Add -Layout Ranks if lower is better, "
                + $"or -Layout Scores if higher is better{choices}",
            Advise(nameHouses ? TableLayout.Choices : ofGrid)
        );
    }

    /// <summary>For a table in which no header and no number shows the preferences.</summary>
    public static FairAllocException Unsettled(PreferenceTable source)
    {
        if (InWords(source) is { } inWords)
        {
            return inWords;
        }

        List<string> agents = [.. source.Table.Sample.Select(row => NameTable.Key(source.AgentOf(row)))];
        if (agents.Distinct().Count() * 4 <= agents.Count * 3 && LongColumns.Find(source) is { } columns)
        {
            return source.Guess.Refuse(
                $"each person seems to have a row for each house in {Table.Names(columns.House)}, "
                    + "with no ranks. Add -Layout Long if her rows are best first, "
                    + "and also -Unordered if they are all equal.",
                Advise(TableLayout.Long)
            );
        }

        if (ChoiceColumns.SharingHouses(source, ChoiceColumns.Open(source)) is [_, _, ..] choices)
        {
            choices = [.. choices.OrderBy(column => ReserveColumns.IsReserve(source, column))];
            return source.Guess.Refuse(
                $"{Table.Names(choices)} seem to name houses, but their headers do not show an order. "
                    + "Add -Layout Choices, and name them best first with -PreferenceColumn.",
                Advise(TableLayout.Choices),
                source.AdviseReading(choices)
            );
        }

        if (ListColumn.OfTicks(source) is { } list)
        {
            return source.Guess.Refuse(
                $"the lists in {Wording.Quote(list.Column.Name)} all keep one order, as ticked boxes do. "
                    + "Add -Layout List -Unordered to tie the houses of each cell, "
                    + "or -Layout List -Unordered:$false if they are best first.",
                Advise(TableLayout.List),
                source.AdviseReading([list.Column]),
                new Argument(nameof(ImportOptions.Unordered), true)
            );
        }

        return source.Guess.Refuse(
            "neither its headers nor its cells show where the preferences are. "
                + "Name their columns with -PreferenceColumn, and their shape with -Layout. "
                + $"The columns are {Table.Names(source.Table.Columns)}."
        );
    }

    /// <summary>
    /// Only the user knows the order of answers such as Yes, Maybe and No, and which of them rule a house out.
    /// </summary>
    public static FairAllocException? InWords(PreferenceTable source)
    {
        List<Column> open = source.Others.FindAll(column => !source.IsExtra(column));
        List<Column> columns = open.FindAll(column =>
            source.Share(column, NumberCells.IsVerdict) > GridColumns.LeastShareOfAnswers
        );
        List<Column> sharing = ChoiceColumns.SharingHouses(source, open);
        if (
            sharing.Count > columns.Count
            && !sharing.SelectMany(source.Answers).Any(source.Houses.IsInTable)
            && IsScale(source, sharing)
        )
        {
            columns = sharing;
        }

        List<string> answers = [.. columns.SelectMany(source.Answers).DistinctBy(NameTable.Key)];
        return answers.Count is 0 or > MostStepsOfScale
            ? null
            : source.Guess.Refuse(
                $"its answers are words: {Wording.List(answers, MostStepsOfScale)}. "
                    + "Give them from best to worst with -Scale, and those that rule a house out with -NoAnswer.",
                Scale(answers)
            );
    }

    /// <summary>Steps of a scale recur within a row, and houses do not. Or else the headers are the houses.</summary>
    private static bool IsScale(PreferenceTable source, List<Column> columns) =>
        !ChoiceColumns.NameHouses(source, ChoiceColumns.InOrder(columns))
        || columns.Exists(column => source.Houses.IsInTable(column.Item));

    /// <summary>
    /// Advised only where the words themselves give the order, since a wrong order would be read without a murmur.
    /// </summary>
    private static Argument[] Scale(List<string> answers)
    {
        static int? Warmth(string answer) =>
            (CellText.IsYes(answer), answer.ToUpperInvariant()) switch
            {
                (true, _) or (_, "X") => 2,
                (_, "MAYBE" or "IF NEED BE" or "VIELLEICHT" or "PEUT-ÊTRE") => 1,
                (false, _) => 0,
                _ => null,
            };

        string[] steps = [.. answers.Where(answer => Warmth(answer) > 0).OrderByDescending(Warmth)];
        string[] refusals = [.. answers.Where(answer => Warmth(answer) == 0)];
        if (steps.Length == 0 || steps.DistinctBy(Warmth).Count() + refusals.Length < answers.Count)
        {
            return [];
        }

        var scale = new Argument(nameof(ImportOptions.Scale), steps);
        return refusals.Length == 0 ? [scale] : [scale, new Argument(nameof(ImportOptions.NoAnswer), refusals)];
    }
}
