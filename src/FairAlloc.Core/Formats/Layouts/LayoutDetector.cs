using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>
/// Table to layout. The surest signs are tried first, and a table that they do not settle is refused.
/// </summary>
internal static class LayoutDetector
{
    // Enough cells to tell numbers from words, however wide the table is.
    private const int CellsJudgedPerColumn = 20;
    private const int CellsJudged = 500;

    // A table with more columns than this is a grid, even if two of them look like those of a long table.
    private const int MostColumnsOfLongTable = 9;

    // More different answers than this are free text, not the steps of a scale.
    private const int MostStepsOfScale = 12;

    /// <summary>The layout that the user asked for, or else the one that the table shows.</summary>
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

    /// <summary>Each step gives a layout, refuses the table, or leaves it to the next.</summary>
    private static Layout Unaided(PreferenceTable source)
    {
        Layout? byHeaders = PlainLong(source) ?? StatedChoices(source) ?? RecurringLong(source);
        if (byHeaders is not null)
        {
            return byHeaders;
        }

        PossibleGrid grid = FindGrid(source);
        return GridOfWords(source, grid)
            ?? Lists(source, grid)
            ?? NamedChoices(source)
            ?? NumberedChoices(source, grid)
            ?? OneStatedChoice(source, grid)
            ?? ShortLong(source, grid)
            ?? OneColumnOfChoices(source, grid)
            ?? throw Refusal(source, grid);
    }

    /// <summary>Nothing but an agent, a house and a rank or score, each under its usual header.</summary>
    private static LongLayout? PlainLong(PreferenceTable source)
    {
        LongColumns? columns = source.Others.Count <= 2 ? SureLong(source) : null;
        return HasUsualHeaders(columns) ? new LongLayout(source, columns!) : null;
    }

    private static bool HasUsualHeaders(LongColumns? columns) =>
        columns is { Number: not null } && columns.House.Is(Role.House) && columns.Number.Is(Role.Rank | Role.Score);

    private static Layout? StatedChoices(PreferenceTable source)
    {
        var stated = ChoiceColumns.Stated(source);
        if (stated.Count <= 1)
        {
            return null;
        }

        if (CouldBeGrid(source, stated))
        {
            throw ChoicesOrGrid(source, stated);
        }

        return RightWayUp(source, Choices(source, AllNamed(source) ?? stated));
    }

    private static LongLayout? RecurringLong(PreferenceTable source) =>
        SureLong(source) is { } columns ? new LongLayout(source, columns) : null;

    private static PossibleGrid FindGrid(PreferenceTable source)
    {
        var houses = GridColumns.Find(source);
        List<string> cells =
        [
            .. houses.SelectMany(house => source.Answers(house.Column).Take(CellsJudgedPerColumn)).Take(CellsJudged),
        ];
        bool hasNumbers = houses.Count(house => source.Answers(house.Column).Any()) > 1;
        return new PossibleGrid(houses, cells, hasNumbers);
    }

    /// <summary>A grid whose cells show which end is the best: ordinals, or the words of -Scale.</summary>
    private static GridLayout? GridOfWords(PreferenceTable source, PossibleGrid grid)
    {
        int ordinals = grid.Cells.Count(cell => NumberCells.Ordinal(cell) is not null);
        bool holdsOrdinals = grid.Houses.Count > 1 && ordinals * 2 > grid.Cells.Count;
        bool isInWords = grid.Cells.Count > 0 && (source.Options.Scale.Count > 0 || holdsOrdinals);
        return isInWords ? GridInWords(source, grid.Houses) : null;
    }

    private static Layout? Lists(PreferenceTable source, PossibleGrid grid)
    {
        if (ListLayout.Find(source, isRequested: false) is not { } list)
        {
            return null;
        }

        if (grid.HasNumbers && !list.NamesKnownHouses())
        {
            throw ListOrGrid(source, list);
        }

        return RightWayUp(source, list);
    }

    private static Layout? NamedChoices(PreferenceTable source) =>
        AllNamed(source) is [_, _, ..] named && ChoiceColumns.NameHouses(source, named)
            ? RightWayUp(source, Choices(source, named))
            : null;

    private static ChoicesLayout? NumberedChoices(PreferenceTable source, PossibleGrid grid)
    {
        var numbered = ChoiceColumns.Numbered(source);
        bool areChoices = !grid.HasNumbers && numbered.Count > 1 && ChoiceColumns.NameHouses(source, numbered);
        return areChoices ? Choices(source, numbered) : null;
    }

    private static ChoicesLayout? OneStatedChoice(PreferenceTable source, PossibleGrid grid)
    {
        var stated = ChoiceColumns.Stated(source);
        return !grid.HasNumbers && stated.Count == 1 ? Choices(source, stated) : null;
    }

    /// <summary>A long table in which few agents recur, and whose other columns hold no numbers.</summary>
    private static LongLayout? ShortLong(PreferenceTable source, PossibleGrid grid)
    {
        LongColumns? columns = LongColumns.Find(source);
        bool isLong =
            HasUsualHeaders(columns)
            && grid.Houses.TrueForAll(house => house.Column == columns!.House || house.Column == columns.Number);
        return isLong ? new LongLayout(source, columns!) : null;
    }

    private static Layout? OneColumnOfChoices(PreferenceTable source, PossibleGrid grid)
    {
        List<Column> open = source.Others.FindAll(column => !source.IsExtra(column));
        if (open is not [var only] || !only.Is(Role.Choice) || grid.Cells.Count > 0)
        {
            return null;
        }

        return ListLayout.Find(source, isRequested: true) ?? (Layout)Choices(source, [(only, 1)]);
    }

    private static FairAllocException Refusal(PreferenceTable source, PossibleGrid grid)
    {
        bool holdsOnlyWords =
            !grid.Cells.Exists(NumberStyle.IsNumber) && grid.Cells.Exists(cell => !NumberCells.IsNumberOrOrdinal(cell));
        if (holdsOnlyWords && InWords(source) is { } inWords)
        {
            return inWords;
        }

        bool hasNumbers = grid.HasNumbers || (grid.Cells.Count > 0 && source.Others.Count == 1);
        return Unsettled(source, hasNumbers, isNumbered: ChoiceColumns.Numbered(source).Count > 1);
    }

    /// <summary>
    /// A column of houses and one of numbers, with agents that recur or with nothing else that could hold preferences.
    /// </summary>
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
                $"{Wording.Quote(grid[0].Column.Question)} seems to put the worst house first. "
                    + "Give the answers from best to worst with -Scale."
            );

    private static ChoicesLayout Choices(PreferenceTable source, List<(Column Column, int Rank)> choices)
    {
        string remedy =
            $"{(source.Options.Layout is null ? "Add -Layout Choices, and name" : "Name")} the columns, best first, "
            + "with -PreferenceColumn.";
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
            source.Others.Count <= MostColumnsOfLongTable
            && SureLong(source) is { } columns
            && (columns.House.Is(Role.House) || columns.Number!.Is(Role.Rank | Role.Score))
        )
        {
            var layout = new LongLayout(source, columns);
            return layout.IsScored == (kind == TableLayout.Scores)
                ? layout
                : throw source.Table.Error(
                    ErrorId.AmbiguousLayout,
                    $"-Layout {kind} contradicts the header {Wording.Quote(columns.Number!.Name)}. "
                        + "Leave it out, or name that column with -RankColumn or -ScoreColumn."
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

    /// <summary>
    /// Under "Rank 1, Rank 2, Rank 3", the cells 2, 3, 1 may be houses in order, or the ranks of houses 1, 2 and 3.
    /// </summary>
    private static bool CouldBeGrid(PreferenceTable source, List<(Column Column, int Rank)> choices) =>
        choices.TrueForAll(choice => choice.Column.Words is ["rank" or "ranking", _])
        && choices
            .SelectMany(choice => source.Answers(choice.Column))
            .All(cell => NumberStyle.Plain(cell) <= choices.Count);

    private static FairAllocException ChoicesOrGrid(PreferenceTable source, List<(Column Column, int Rank)> choices) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"the numbers under {Table.Names(choices.Select(choice => choice.Column))} may be houses or ranks. "
                + "Add -Layout Choices if they are houses, or -Layout Ranks if each column is a house."
        );

    private static FairAllocException ListOrGrid(PreferenceTable source, ListLayout list) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"it has columns of numbers, and lists in {Table.Names(list.Columns)}. Add -Layout List for the lists, "
                + "-Layout Ranks if lower numbers are better, or -Layout Scores if higher ones are."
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
                $"{Wording.Quote(first.Name)} seems to ask for the worst house first. Add -Layout {layout.Kind} if "
                    + "the best does come first; "
                    + "otherwise reverse the order, or name other columns with -PreferenceColumn."
            );
    }

    private static FairAllocException Unsettled(PreferenceTable source, bool hasNumbers, bool isNumbered)
    {
        if (hasNumbers)
        {
            return source.Table.Error(
                ErrorId.AmbiguousLayout,
                "its numbers may be ranks or scores. "
                    + "Add -Layout Ranks if lower is better, or -Layout Scores if higher is better"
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
                    + "-Layout List for houses in order in one cell, or -Layout Long for a row a preference. "
                    + $"The columns are {Table.Names(source.Table.Columns)}."
            );
    }

    /// <summary>
    /// Only the user knows the order of answers such as Yes, Maybe and No, and which of them rule a house out.
    /// </summary>
    private static FairAllocException? InWords(PreferenceTable source)
    {
        List<string> answers =
        [
            .. source
                .Others.Where(column => !source.IsExtra(column) && source.Share(column, NumberCells.IsVerdict) > 0.3)
                .SelectMany(source.Answers)
                .DistinctBy(NameTable.Key),
        ];
        return answers.Count is 0 or > MostStepsOfScale
            ? null
            : source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"its answers are words: {Wording.List(answers)}. "
                    + "Give them from best to worst with -Scale, and those that rule a house out with -NoAnswer."
            );
    }

    private static FairAllocException Missing(PreferenceTable source, string what) =>
        source.Table.Error(
            ErrorId.AmbiguousLayout,
            $"no column seems to hold {what}. The columns are {Table.Names(source.Table.Columns)}."
        );

    /// <summary>The columns that would be the houses if the table were a grid, and a sample of their cells.</summary>
    private sealed record PossibleGrid(List<(Column Column, string House)> Houses, List<string> Cells, bool HasNumbers);
}
