using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>Table to layout. The surest signs are tried first, and a table that they do not settle is refused.</summary>
internal static class LayoutDetector
{
    public static Layout Detect(PreferenceTable source) =>
        source.Options switch
        {
            { Layout: TableLayout.Long }
            or { Layout: null, HouseColumn: not null }
            or { RankColumn: not null }
            or { ScoreColumn: not null } => new LongLayout(
                source,
                LongColumns.Find(source) ?? throw Missing(source, "the houses. Name it with -HouseColumn")
            ),
            { Layout: TableLayout.Choices } => RequestedChoices(source),
            { Layout: TableLayout.List } => ListLayout.Find(source, isRequested: true)
                ?? throw Missing(source, "lists of houses. Name it with -PreferenceColumn"),
            { Layout: TableLayout.Ranks or TableLayout.Scores } => RequestedGrid(source, source.Options.Layout.Value),
            _ => Unaided(source),
        };

    private static Layout Unaided(PreferenceTable source)
    {
        if (
            source.Others.Count <= 2
            && SureLong(source) is { } plain
            && plain.House.Is(Role.House)
            && plain.Number!.Is(Role.Rank | Role.Score)
        )
        {
            return new LongLayout(source, plain);
        }

        var stated = ChoiceColumns.Stated(source);
        if (stated.Count > 1)
        {
            return CouldBeGrid(source, stated)
                ? throw ChoicesOrGrid(source, stated)
                : RightWayUp(source, Choices(source, AllNamed(source) ?? stated));
        }

        if (SureLong(source) is { } columns)
            return new LongLayout(source, columns);

        var grid = GridColumns.Find(source);
        List<string> cells = [.. grid.SelectMany(house => source.Answers(house.Column).Take(20)).Take(500)];
        if (
            cells.Count > 0
            && (
                source.Options.Scale.Count > 0
                || (grid.Count > 1 && cells.Count(cell => NumberCells.Ordinal(cell) is not null) * 2 > cells.Count)
            )
        )
        {
            return GridInWords(source, grid);
        }

        bool hasNumbers = grid.Count(house => source.Answers(house.Column).Any()) > 1;
        if (ListLayout.Find(source, isRequested: false) is { } list)
            return hasNumbers && !list.NamesKnownHouses() ? throw ListOrGrid(source, list) : RightWayUp(source, list);

        if (AllNamed(source) is [_, _, ..] all && ChoiceColumns.NameHouses(source, all))
            return RightWayUp(source, Choices(source, all));

        var numbered = ChoiceColumns.Numbered(source);
        if (!hasNumbers && numbered.Count > 1 && ChoiceColumns.NameHouses(source, numbered))
            return Choices(source, numbered);
        if (!hasNumbers && stated.Count == 1)
            return Choices(source, stated);
        if (
            LongColumns.Find(source) is { Number: not null } named
            && named.House.Is(Role.House)
            && named.Number.Is(Role.Rank | Role.Score)
            && grid.TrueForAll(house => house.Column == named.House || house.Column == named.Number)
        )
        {
            return new LongLayout(source, named);
        }

        if (
            source.Others.FindAll(column => !source.IsExtra(column)) is [var only]
            && only.Is(Role.Choice)
            && cells.Count == 0
        )
        {
            return ListLayout.Find(source, isRequested: true) ?? (Layout)Choices(source, [(only, 1)]);
        }

        if (
            !cells.Exists(NumberStyle.IsNumber)
            && cells.Exists(cell => !NumberCells.IsNumberOrOrdinal(cell))
            && InWords(source) is { } inWords
        )
        {
            throw inWords;
        }

        throw Unsettled(source, hasNumbers || (cells.Count > 0 && source.Others.Count == 1), numbered.Count > 1);
    }

    /// <summary>A column of houses and one of numbers, with agents that recur or with nothing else that could hold preferences.</summary>
    private static LongColumns? SureLong(PreferenceTable source)
    {
        if (LongColumns.Find(source) is not { Number: not null } columns)
            return null;

        List<string> agents = [.. source.Table.Sample.Select(row => NameTable.Key(source.AgentOf(row)))];
        bool isNamed =
            columns.House.Mentions(Role.House | Role.Choice)
            && columns.Number.Mentions(Role.Rank | Role.Score | Role.Choice);
        bool isAlone = source.Others.TrueForAll(column =>
            column == columns.House
            || column == columns.Number
            || source.IsExtra(column)
            || !source.Answers(column).Any()
        );
        return agents.Distinct().Count() * 4 <= agents.Count * 3 || (isNamed && isAlone) ? columns : null;
    }

    private static List<(Column Column, int Rank)>? AllNamed(PreferenceTable source) =>
        source.Chosen is { } chosen ? ChoiceColumns.Named(source, chosen) : null;

    private static GridLayout GridInWords(PreferenceTable source, List<(Column Column, string House)> grid) =>
        source.Options.Scale.Count > 0 || Direction.HigherIsBetter(grid[0].Column.Question) != true
            ? new(source, TableLayout.Ranks, grid)
            : throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"{Wording.Quote(grid[0].Column.Question)} seems to put the worst house first. Give the answers from best to worst with -Scale."
            );

    private static ChoicesLayout Choices(PreferenceTable source, List<(Column Column, int Rank)> choices)
    {
        string remedy =
            $"{(source.Options.Layout is null ? "Add -Layout Choices, and name" : "Name")} the columns, best first, with -PreferenceColumn.";
        string names = Table.Names(choices.Select(choice => choice.Column));
        if (!source.NamesEachColumn && Direction.RunsBackwards(choices))
            throw source.Table.Error(ErrorId.AmbiguousLayout, $"{names} seem to put the worst house first. {remedy}");

        // Were the column of first choices missed, everyone's second would pass for her first.
        return source.Chosen is not null || choices.Exists(choice => choice.Rank <= 1)
            ? new(source, choices)
            : throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"no header shows the first choice, which comes before {names}. {remedy}"
            );
    }

    private static ChoicesLayout RequestedChoices(PreferenceTable source)
    {
        if (AllNamed(source) is [_, ..] named)
            return Choices(source, named);

        var choices =
            ChoiceColumns.Stated(source) is [_, _, ..] stated ? stated
            : ChoiceColumns.Numbered(source) is [_, _, ..] numbered ? numbered
            : ChoiceColumns.InOrder(
                source.Others.Where(column => !source.IsExtra(column) && !column.Mentions(Role.Remark))
            );
        return choices.Count > 0
            ? Choices(source, choices)
            : throw Missing(source, "choices. Name those that do with -PreferenceColumn");
    }

    private static Layout RequestedGrid(PreferenceTable source, TableLayout kind)
    {
        // People also say Ranks or Scores of a long table.
        if (
            source.Others.Count < 10
            && SureLong(source) is { } columns
            && (columns.House.Is(Role.House) || columns.Number!.Is(Role.Rank | Role.Score))
        )
        {
            var layout = new LongLayout(source, columns);
            return layout.IsScored == (kind == TableLayout.Scores)
                ? layout
                : throw source.Table.Error(
                    ErrorId.AmbiguousLayout,
                    $"-Layout {kind} contradicts the header {Wording.Quote(columns.Number!.Name)}. Leave it out, or name that column with -RankColumn or -ScoreColumn."
                );
        }

        var grid = GridColumns.Find(source);
        if (
            !grid.Exists(house => source.Answers(house.Column).Any())
            && ScaleQuestions.Find(source) is [_, ..] questions
        )
        {
            grid = questions;
        }

        if (source.Table.Source is PipedRows && grid is [{ Column: { HasMarkedItem: true, Alias: not null } only }])
        {
            throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"the question {Wording.Quote(only.Question)} has only one column. {PipedRows.LostColumns}"
            );
        }

        if (
            grid.Exists(house => source.Answers(house.Column).Any())
            || (
                grid.Count > 0
                && source.Others.TrueForAll(column => source.IsExtra(column) || !source.Answers(column).Any())
            )
        )
        {
            return new GridLayout(source, kind, grid);
        }

        throw InWords(source)
            ?? Missing(
                source,
                "ranks or scores. Leave out -Layout, or name the houses' columns with -PreferenceColumn"
            );
    }

    /// <summary>Under "Rank 1, Rank 2, Rank 3", the cells 2, 3, 1 may be houses in order, or the ranks of houses 1, 2 and 3.</summary>
    private static bool CouldBeGrid(PreferenceTable source, List<(Column Column, int Rank)> choices) =>
        choices.TrueForAll(choice => choice.Column.Words is ["rank" or "ranking", _])
        && choices
            .SelectMany(choice => source.Answers(choice.Column))
            .All(cell => NumberStyle.Plain(cell) <= choices.Count);

    private static FairAllocException ChoicesOrGrid(PreferenceTable source, List<(Column Column, int Rank)> choices) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"the numbers under {Table.Names(choices.Select(choice => choice.Column))} may be houses or ranks. Add -Layout Choices if they are houses, or -Layout Ranks if each column is a house."
        );

    private static FairAllocException ListOrGrid(PreferenceTable source, ListLayout list) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"it has columns of numbers, and lists in {Table.Names(list.Columns)}. Add -Layout List for the lists, -Layout Ranks if lower numbers are better, or -Layout Scores if higher ones are."
        );

    private static Layout RightWayUp(PreferenceTable source, Layout layout)
    {
        Column first = layout.Columns[0];
        return !layout.Columns.All(column =>
            Direction.StartsWithWorst(column.Header) || Direction.HigherIsBetter(column.Header) == true
        )
            ? layout
            : throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"{Wording.Quote(first.Name)} seems to ask for the worst house first. Add -Layout {layout.Kind} if the best does come first; otherwise reverse the order, or name other columns with -PreferenceColumn."
            );
    }

    private static FairAllocException Unsettled(PreferenceTable source, bool hasNumbers, bool isNumbered)
    {
        if (hasNumbers)
        {
            return source.Table.Error(
                ErrorId.AmbiguousLayout,
                "its numbers may be ranks or scores. Add -Layout Ranks if lower is better, or -Layout Scores if higher is better"
                    + (
                        isNumbered || source.Table.HeaderRow.Cells.Length == 0
                            ? ", or -Layout Choices if the numbers are houses."
                            : "."
                    )
            );
        }

        return InWords(source)
            ?? source.Table.Error(
                ErrorId.AmbiguousLayout,
                "its headers do not show where the preferences are. Add -Layout Choices for a column a choice, "
                    + $"-Layout List for houses in order in one cell, or -Layout Long for a row a preference. The columns are {Table.Names(source.Table.Columns)}."
            );
    }

    /// <summary>Only the user knows the order of answers such as Yes, Maybe and No, and which of them rule a house out.</summary>
    private static FairAllocException? InWords(PreferenceTable source)
    {
        List<string> answers =
        [
            .. source
                .Others.Where(column => !source.IsExtra(column) && source.Share(column, NumberCells.IsVerdict) > 0.3)
                .SelectMany(source.Answers)
                .DistinctBy(NameTable.Key),
        ];
        return answers.Count is 0 or > 12
            ? null
            : source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"its answers are words: {Wording.List(answers)}. Give them from best to worst with -Scale, and those that rule a house out with -NoAnswer."
            );
    }

    private static FairAllocException Missing(PreferenceTable source, string what) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"no column seems to hold {what}. The columns are {Table.Names(source.Table.Columns)}."
        );
}
