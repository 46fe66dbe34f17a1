using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Proposes a layout and its columns. The surest signs are tried first, and a table that they do not settle is refused.
/// </summary>
internal static class LayoutDetector
{
    // Enough cells to tell numbers from words, however wide the table is.
    private const int CellsJudgedPerColumn = 20;
    private const int CellsJudged = 500;

    // A table with more columns than this is a grid, even if two of them look like those of a long table.
    private const int MostColumnsOfLongTable = 9;

    /// <summary>The layout that the user asked for, or else the one that the table shows.</summary>
    public static Reading Detect(PreferenceTable source)
    {
        ImportOptions options = source.Options;
        bool namesHouseColumn = options.Layout is null && source.Guess.Stated[TableKey.HouseColumn] is not null;
        if (
            options.Layout == TableLayout.Long
            || namesHouseColumn
            || options.RankColumn is not null
            || options.ScoreColumn is not null
        )
        {
            return LongColumns.Find(source)?.Propose(source)
                ?? throw Missing(source, "the houses. Name it with -HouseColumn");
        }

        if (options.Layout is null && source.Chosen is null && OwnTables.IsLongTable(source.Table))
            return new LongColumns([source.Table.Columns[1]], source.Table.Columns[2]).Propose(source);

        return MoodleExport.Propose(source)
            ?? options.Layout switch
            {
                TableLayout.Choices => RequestedChoices(source),
                TableLayout.List => ListColumn.Find(source, isRequested: true)?.Propose()
                    ?? throw Missing(source, "lists of houses. Name it with -PreferenceColumn"),
                TableLayout.Ranks or TableLayout.Scores => RequestedGrid(source, options.Layout.Value),
                _ => Unaided(source),
            };
    }

    /// <summary>Each step gives a reading, refuses the table, or leaves it to the next.</summary>
    private static Reading Unaided(PreferenceTable source)
    {
        Reading? byHeaders = PlainLong(source) ?? StatedChoices(source) ?? SureLong(source)?.Propose(source);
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
    private static Reading? PlainLong(PreferenceTable source)
    {
        LongColumns? columns = source.Others.Count <= 2 ? SureLong(source) : null;
        return columns is { HasUsualHeaders: true } ? columns.Propose(source) : null;
    }

    private static Reading? StatedChoices(PreferenceTable source)
    {
        var stated = ChoiceColumns.Stated(source);
        if (stated.Count <= 1)
        {
            return null;
        }

        if (CouldBeGrid(source, stated))
        {
            throw source.Guess.Refuse(
                $"the numbers under {Table.Names(stated.Select(choice => choice.Column))} may be houses or "
                    + "ranks. Add -Layout Choices if they are houses, or -Layout Ranks if each column is a house.",
                LayoutRefusal.Advise(TableLayout.Choices)
            );
        }

        return RightWayUp(source, Choices(source, AllNamed(source) ?? stated, "Its header says which choice it is."));
    }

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
    private static Reading? GridOfWords(PreferenceTable source, PossibleGrid grid)
    {
        int ordinals = grid.Cells.Count(cell => NumberCells.Ordinal(cell) is not null);
        bool holdsOrdinals = grid.Houses.Count > 1 && ordinals * 2 > grid.Cells.Count;
        if (grid.Cells.Count == 0 || !(source.Options.Scale.Count > 0 || holdsOrdinals))
        {
            return null;
        }

        string question = grid.Houses[0].Column.Question;
        if (source.Options.Scale.Count == 0 && Direction.HigherIsBetter(question) == true)
        {
            string[] steps =
            [
                .. grid
                    .Houses.SelectMany(house => source.Answers(house.Column))
                    .DistinctBy(NameTable.Key)
                    .OrderByDescending(NumberCells.Ordinal),
            ];
            throw source.Guess.Refuse(
                $"{Wording.Quote(question)} seems to put the worst house first. "
                    + "Give the answers from best to worst with -Scale.",
                new Argument(nameof(ImportOptions.Scale), steps)
            );
        }

        return Grid(source, TableLayout.Ranks, grid.Houses);
    }

    private static Reading? Lists(PreferenceTable source, PossibleGrid grid)
    {
        if (ListColumn.Find(source, isRequested: false) is not { } list)
        {
            return null;
        }

        if (grid.HasNumbers && !list.NamesKnownHouses())
        {
            bool countsOut = GridNumbers.Of(source, grid.Houses.Select(house => house.Column)).AreRankings();
            throw source.Guess.Refuse(
                $"it has columns of numbers, and lists in {Wording.Quote(list.Column.Name)}. "
                    + "Add -Layout List for the lists, -Layout Ranks if lower numbers are better, "
                    + "or -Layout Scores if higher ones are.",
                LayoutRefusal.Advise(countsOut ? TableLayout.Ranks : TableLayout.List)
            );
        }

        return RightWayUp(source, list.Propose());
    }

    private static Reading? NamedChoices(PreferenceTable source) =>
        AllNamed(source) is [_, _, ..] named && ChoiceColumns.NameHouses(source, named)
            ? RightWayUp(source, Choices(source, named, ""))
            : null;

    private static Reading? NumberedChoices(PreferenceTable source, PossibleGrid grid)
    {
        var numbered = ChoiceColumns.Numbered(source);
        bool areChoices = !grid.HasNumbers && numbered.Count > 1 && ChoiceColumns.NameHouses(source, numbered);
        return areChoices ? Choices(source, numbered, "Its header is numbered, and its cells name houses.") : null;
    }

    private static Reading? OneStatedChoice(PreferenceTable source, PossibleGrid grid)
    {
        var stated = ChoiceColumns.Stated(source);
        return !grid.HasNumbers && stated.Count == 1
            ? Choices(source, stated, "Its header says which choice it is.")
            : null;
    }

    /// <summary>A long table in which few agents recur, and whose other columns hold no numbers.</summary>
    private static Reading? ShortLong(PreferenceTable source, PossibleGrid grid) =>
        LongColumns.Find(source) is { HasUsualHeaders: true } columns
        && grid.Houses.TrueForAll(house => columns.Has(house.Column))
            ? columns.Propose(source)
            : null;

    private static Reading? OneColumnOfChoices(PreferenceTable source, PossibleGrid grid)
    {
        List<Column> open = source.Others.FindAll(column => !source.IsExtra(column));
        if (open is not [var only] || !only.Is(Role.Choice) || grid.Cells.Count > 0)
        {
            return null;
        }

        return ListColumn.Find(source, isRequested: true)?.Propose()
            ?? Choices(source, [(only, 1)], "Its header asks for a choice.");
    }

    private static FairAllocException Refusal(PreferenceTable source, PossibleGrid grid)
    {
        bool holdsOnlyWords =
            !grid.Cells.Exists(NumberStyle.IsNumber) && grid.Cells.Exists(cell => !NumberCells.IsNumberOrOrdinal(cell));
        if (holdsOnlyWords && LayoutRefusal.InWords(source) is { } inWords)
        {
            return inWords;
        }

        bool hasNumbers = grid.HasNumbers || (grid.Cells.Count > 0 && source.Others.Count == 1);
        bool mayBeChoices = ChoiceColumns.Numbered(source).Count > 1 || source.Table.Shape.HeaderRows.Count == 0;
        return hasNumbers
            ? LayoutRefusal.RanksOrScores(source, grid.Houses.ConvertAll(house => house.Column), mayBeChoices)
            : LayoutRefusal.Unsettled(source);
    }

    /// <summary>
    /// A column of houses and one of numbers, with agents that recur or with nothing else that could hold preferences.
    /// </summary>
    private static LongColumns? SureLong(PreferenceTable source)
    {
        if (LongColumns.Find(source) is not { Number: not null } columns)
        {
            return null;
        }

        List<string> agents = [.. source.Table.Sample.Select(row => NameTable.Key(source.AgentOf(row)))];
        bool isNamed =
            columns.House[0].Mentions(Role.House | Role.Choice)
            && columns.Number.Mentions(Role.Rank | Role.Score | Role.Choice);
        bool isAlone = source.Others.TrueForAll(column =>
            columns.Has(column) || source.IsExtra(column) || !source.Answers(column).Any()
        );
        return agents.Distinct().Count() * 4 <= agents.Count * 3 || (isNamed && isAlone) ? columns : null;
    }

    private static List<(Column Column, int Rank)>? AllNamed(PreferenceTable source) =>
        source.Chosen is { } chosen ? ChoiceColumns.Named(source, chosen) : null;

    private static Reading Grid(PreferenceTable source, TableLayout kind, List<(Column Column, string House)> houses)
    {
        ColumnRole role = kind == TableLayout.Scores ? ColumnRole.Score : ColumnRole.Rank;
        string Why(string house) =>
            source.Why(
                source.Houses.IsInTable(house)
                    ? "Its header is in the house table."
                    : "Its header names a house, and its cells hold answers."
            );
        return source.Propose(
            kind,
            houses.Select(house => new ColumnUse(house.Column, role, Why(house.House)) { House = house.House })
        );
    }

    private static Reading Choices(PreferenceTable source, List<(Column Column, int Rank)> choices, string evidence)
    {
        string advice =
            $"{(source.Options.Layout is null ? "Add -Layout Choices, and name" : "Name")} the columns, "
            + "best first, with -PreferenceColumn.";
        List<Column> columns = [.. choices.OrderBy(choice => choice.Rank).Select(choice => choice.Column)];
        if (!source.NamesEachColumn && Direction.RunsBackwards(choices))
        {
            throw source.Guess.Refuse(
                $"{Table.Names(columns)} seem to put the worst house first. {advice}",
                LayoutRefusal.Advise(TableLayout.Choices),
                source.AdviseReading(Enumerable.Reverse(columns))
            );
        }

        // Were the column of first choices missed, everyone's second would pass for her first.
        if (source.Chosen is null && !choices.Exists(choice => choice.Rank <= 1))
        {
            Column? before = ChoiceColumns.Open(source).FindLast(column => column.Index < columns[0].Index);
            throw source.Guess.Refuse(
                $"no header shows the first choice, which comes before {Table.Names(columns)}. {advice}",
                before is null
                    ? []
                    : [LayoutRefusal.Advise(TableLayout.Choices), source.AdviseReading(columns.Prepend(before))]
            );
        }

        ChoiceColumns.WarnOfDoubts(source, columns);

        // A formula that copies an empty cell shows 0. That is a house only among other numbered houses.
        bool zeroIsBlank = source.Houses.HasTable
            ? !source.Houses.IsInTable("0")
            : !columns.SelectMany(source.Answers).Any(cell => cell != "0" && NumberStyle.IsNumber(cell));
        IEnumerable<ColumnUse> uses = choices.Select(choice => new ColumnUse(
            choice.Column,
            ColumnRole.Choice,
            source.Why(evidence)
        )
        {
            Rank = choice.Rank,
        });
        return source.Propose(TableLayout.Choices, uses) with
        {
            Zero = zeroIsBlank ? ZeroMeaning.NoAnswer : ZeroMeaning.Itself,
        };
    }

    private static Reading RequestedChoices(PreferenceTable source)
    {
        if (AllNamed(source) is [_, ..] named)
        {
            return Choices(source, named, "");
        }

        if (ChoiceColumns.Stated(source) is [_, _, ..] stated)
        {
            return Choices(source, stated, "Its header says which choice it is.");
        }

        if (ChoiceColumns.Numbered(source) is [_, _, ..] numbered)
        {
            return Choices(source, numbered, "Its header is numbered.");
        }

        return ChoiceColumns.ByCells(source) is [_, ..] choices
            ? Choices(source, choices, "-Layout Choices takes the columns from left to right.")
            : throw Missing(source, "choices. Name those that do with -PreferenceColumn");
    }

    private static Reading RequestedGrid(PreferenceTable source, TableLayout kind)
    {
        // People also say Ranks or Scores of a long table.
        if (
            source.Others.Count <= MostColumnsOfLongTable
            && SureLong(source) is { } columns
            && (columns.House[0].Is(Role.House) || columns.Number!.Is(Role.Rank | Role.Score))
        )
        {
            Reading reading = columns.Propose(source);
            return reading.IsScored == (kind == TableLayout.Scores)
                ? reading
                : throw source.Guess.Refuse(
                    $"-Layout {kind} contradicts the header {Wording.Quote(columns.Number!.Name)}. "
                        + "Leave it out, or name that column with -RankColumn or -ScoreColumn.",
                    new Argument(nameof(ImportOptions.Layout), null)
                );
        }

        var grid = GridColumns.Find(source);
        bool isAnswered = grid.Exists(house => source.Answers(house.Column).Any());
        if (
            (!isAnswered || source.Chosen is not null)
            && ScaleQuestions.Find(source) is [_, ..] questions
            && (!isAnswered || questions.Count == grid.Count)
            && !grid.Exists(house => source.Houses.IsInTable(house.House))
        )
        {
            return Grid(source, kind, questions);
        }

        if (source.Table.Source is PipedRows && grid is [{ Column: { HasMarkedItem: true, Alias: not null } only }])
        {
            throw source.Guess.Refuse(
                $"the question {Wording.Quote(only.Question)} has only one column. {PipedRows.LostColumns}"
            );
        }

        if (
            isAnswered
            || (
                grid.Count > 0
                && source.Others.TrueForAll(column => source.IsExtra(column) || !source.Answers(column).Any())
            )
        )
        {
            return Grid(source, kind, grid);
        }

        throw LayoutRefusal.InWords(source)
            ?? Missing(
                source,
                "ranks or scores. Leave out -Layout, or name the houses' columns with -PreferenceColumn",
                new Argument(nameof(ImportOptions.Layout), null)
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

    /// <summary>No command is advised, since the list may as well be of houses to avoid.</summary>
    private static Reading RightWayUp(PreferenceTable source, Reading reading)
    {
        if (
            reading.Answers.TrueForAll(column =>
                Direction.StartsWithWorst(column.Header) || Direction.HigherIsBetter(column.Header) == true
            )
        )
        {
            throw source.Guess.Refuse(
                $"{Wording.Quote(reading.Answers[0].Name)} seems to ask for the worst house first. "
                    + $"Add -Layout {reading.Layout} if the best does come first; "
                    + "otherwise reverse the order, or name other columns with -PreferenceColumn."
            );
        }

        return reading;
    }

    private static FairAllocException Missing(PreferenceTable source, string what, params Argument[] remedy) =>
        source.Guess.Refuse(
            $"no column seems to hold {what}. The columns are {Table.Names(source.Table.Columns)}.",
            remedy
        );

    /// <summary>The columns that would be the houses if the table were a grid, and a sample of their cells.</summary>
    private sealed record PossibleGrid(List<(Column Column, string House)> Houses, List<string> Cells, bool HasNumbers);
}
