using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>The columns of a long table. Without a number, an agent's rows are in her order of preference.</summary>
/// <param name="House">One column, or several whose cells are joined.</param>
internal sealed record LongColumns(List<Column> House, Column? Number)
{
    // Only so many columns are looked at, however wide the table.
    private const int MostJudged = 50;

    /// <summary>Whether the headers are just a word for a house, and one for a rank or score.</summary>
    public bool HasUsualHeaders => Number is not null && House[0].Is(Role.House) && Number.Is(Role.Rank | Role.Score);

    /// <summary>The stated columns, and the likeliest for the rest; null if none may name the houses.</summary>
    public static LongColumns? Find(PreferenceTable source)
    {
        if (source.Options is { RankColumn: not null, ScoreColumn: not null })
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "A table holds ranks or scores. Give -RankColumn or -ScoreColumn, not both."
            );
        }

        Column? Given(string? name, string parameter) =>
            name is null ? null : source.Guess.Fullest(source.Guess.Match([name], parameter)[0]);
        List<Column>? house = source.Guess.Named(TableKey.HouseColumn);
        Column? number = Given(source.Options.RankColumn, nameof(ImportOptions.RankColumn))
            ?? Given(source.Options.ScoreColumn, nameof(ImportOptions.ScoreColumn));
        bool MayBeUsed(Column column) =>
            !source.IsExtra(column)
            || column.Is(Role.Name)
            || (source.Others.Count == 2 && column.Words is ["number" or "level" or "grade"]);
        List<Column> open =
        [
            .. source
                .Others.Except(house ?? [])
                .Where(column => column != number && MayBeUsed(column))
                .Take(MostJudged),
        ];

        number ??= NumberByHeader(source, open);
        open.RemoveAll(column => column == number);
        if (house is null && FindHouse(source, open) is { } found)
        {
            house = [found];
        }

        return house is not [_, ..]
            ? null
            : new LongColumns(house, number ?? NumberByCells(source, [.. open.Except(house)]));
    }

    /// <summary>Whether the column is one of these.</summary>
    public bool Has(Column column) => column == Number || House.Contains(column);

    /// <summary>The reading of these columns. Refuses numbers that may be ranks or scores.</summary>
    public Reading Propose(PreferenceTable source)
    {
        string whyHouse = House[0].Mentions(Role.House | Role.Choice)
            ? "Its header is a word for a house."
            : "It is the likeliest column of names beside the people.";
        bool isStated = source.Guess.Stated[TableKey.HouseColumn] is not null;
        Reading reading = source
            .Propose(TableLayout.Long, [])
            .With(House, ColumnRole.House, isStated ? source.Guess.WhyStated(TableKey.HouseColumn) : whyHouse);
        if (Number is not null)
        {
            (bool areScores, string why) = Meaning(source, Number);
            return reading.With([Number], areScores ? ColumnRole.Score : ColumnRole.Rank, why);
        }

        if (source.Options.Unordered is null)
        {
            source.Warn(
                WarningId.RankingGuessed,
                "there is no column of ranks or scores, so each person's rows were read as her order of "
                    + "preference. Confirm that with -Unordered:$false, or tie them with -Unordered."
            );
        }

        return reading;
    }

    private static Column? NumberByHeader(PreferenceTable source, List<Column> open)
    {
        bool HoldsNumbers(Column column) => GridColumns.HoldsAnswers(source, column) && !HoldsLists(source, column);
        bool IsAnswered(Column column) => source.Answers(column).Any();

        return open.Find(column => column.Is(Role.Score) && IsAnswered(column))
            ?? open.Find(column => column.Is(Role.Rank) && HoldsNumbers(column))
            ?? open.Find(column => column.Mentions(Role.Rank | Role.Score) && HoldsNumbers(column))
            ?? open.FindLast(column => column.Mentions(Role.Choice) && HoldsNumbers(column))
            ?? open.Find(column => column.Is(Role.Rank | Role.Score) && !IsAnswered(column))
            ?? open.Find(column =>
                open.Count > 1
                && column.Is(Role.Rank)
                && column.Words is not ["place" or "position"]
                && !HoldsLists(source, column)
            );
    }

    private static bool HoldsLists(PreferenceTable source, Column column) =>
        source.Share(column, cell =>
            cell.AsSpan().ContainsAny(ListCells.Separators) && !NumberCells.IsNumberOrOrdinal(cell)
        ) > 0.5;

    /// <summary>The only column of numbers; of several, the only one that counts out each agent's rows.</summary>
    private static Column? NumberByCells(PreferenceTable source, List<Column> open)
    {
        List<Column> numbers = open.FindAll(column =>
            GridColumns.HoldsAnswers(source, column) && !HoldsLists(source, column)
        );
        List<Column> likely =
            numbers.Count > 1 && source.Options.Layout == TableLayout.Long
                ? numbers.FindAll(column => CountsOutRows(source, column))
                : numbers;
        return likely is [var only] ? only : null;
    }

    private static Column? FindHouse(PreferenceTable source, List<Column> open)
    {
        List<Column> texts = open.FindAll(column =>
            source.Answers(column).Any() && !GridColumns.HoldsAnswers(source, column)
        );
        List<Column> known = texts.FindAll(column => source.Share(column, source.Houses.IsInTable) > 0.5);
        Column? requested =
            source.Options.Layout == TableLayout.Long
                ? known.Concat(open.OrderBy(column => CountsOutRows(source, column))).FirstOrDefault()
                : null;
        return HouseAmong(source, open.FindAll(column => column.Words is ["house"]))
            ?? HouseAmong(source, open.FindAll(column => column.Is(Role.House)))
            ?? HouseAmong(
                source,
                open.FindAll(column =>
                    column.Mentions(Role.House | Role.Choice) && !GridColumns.HoldsAnswers(source, column)
                )
            )
            ?? (texts is [var text] ? text : requested);
    }

    /// <summary>
    /// "Project ID" and "Project title" are one house, and "Class" stays the same in all of a person's rows.
    /// </summary>
    private static Column? HouseAmong(PreferenceTable source, List<Column> columns)
    {
        if (columns.Count <= 1)
        {
            return columns.FirstOrDefault();
        }

        int Pairs(Column column) =>
            source
                .Table.Sample.Where(row => row[column].Length > 0)
                .DistinctBy(row => (source.AgentOf(row), row[column]))
                .Count();
        return source.Houses.HasTable
            ? columns.MaxBy(column => source.Share(column, source.Houses.IsInTable))
            : columns.MaxBy(column => (Pairs(column), source.Answers(column).Distinct().Count()));
    }

    private static IEnumerable<IEnumerable<decimal?>> ByAgent(PreferenceTable source, Column column) =>
        source
            .Table.Sample.Where(row => NumberStyle.Plain(row[column]) is not null)
            .GroupBy(row => NameTable.Key(source.AgentOf(row)), row => NumberStyle.Plain(row[column]));

    /// <summary>Whether each agent's numbers are 1, 2, 3 in some order.</summary>
    private static bool CountsOutRows(PreferenceTable source, Column column) =>
        ByAgent(source, column).Any()
        && ByAgent(source, column)
            .All(numbers => numbers.Order().Select((number, at) => number == at + 1).All(isInPlace => isInPlace));

    /// <summary>
    /// Whether higher is better, and why. A header that does not say so is never guessed at in silence.
    /// </summary>
    private (bool AreScores, string Why) Meaning(PreferenceTable source, Column number)
    {
        ImportOptions options = source.Options;
        if (options.RankColumn is not null || options.ScoreColumn is not null)
        {
            return options.ScoreColumn is null ? (false, "Named by -RankColumn.") : (true, "Named by -ScoreColumn.");
        }

        bool saysRank = number.Mentions(Role.Rank);
        bool saysScore = number.Mentions(Role.Score);
        if (saysScore)
        {
            WarnOfUnreadRanks(source, number);
        }

        bool? stated = Direction.HigherIsBetter(number.Header);
        if (saysRank != saysScore && stated != saysRank)
        {
            return (saysScore, $"Its header is a word for a {(saysScore ? "score" : "rank")}.");
        }

        if (options.Layout is TableLayout.Ranks or TableLayout.Scores)
        {
            return (options.Layout == TableLayout.Scores, $"-Layout {options.Layout} says which end is the best.");
        }

        if (stated is not null && !saysRank && !saysScore)
        {
            return (stated.Value, "Its header says which end is the best.");
        }

        if (options.Scale.Count > 0 || source.Share(number, cell => NumberCells.Ordinal(cell) is not null) > 0.5)
        {
            return (false, "Its cells say which end is the best.");
        }

        RequireCountFromOne(source, number, stated, isHeadedOtherwise: saysRank || saysScore);
        return (false, "Each person's numbers start at 1.");
    }

    private void RequireCountFromOne(
        PreferenceTable source,
        Column number,
        bool? higherIsBetter,
        bool isHeadedOtherwise
    )
    {
        var asRanks = new Argument(nameof(ImportOptions.RankColumn), source.Guess.Names.Of(number));
        var asScores = new Argument(nameof(ImportOptions.ScoreColumn), asRanks.Value);
        bool countsFromOne = ByAgent(source, number).All(numbers => numbers.Min() == 1);
        bool mayBeRanks = number.Mentions(Role.Choice)
            ? countsFromOne
            : source.Options.Layout == TableLayout.Long && number.Header.Length == 0 && CountsOutRows(source, number);
        if (isHeadedOtherwise || !mayBeRanks)
        {
            Argument likelier = higherIsBetter ?? !countsFromOne ? asScores : asRanks;
            throw source.Guess.Refuse(
                $"the column {Wording.Quote(number.Name)} may hold ranks or scores for {Table.Names(House)}. "
                    + $"Add {asRanks} if lower is better, or {asScores} if higher is.",
                likelier
            );
        }

        if (!number.Words.Contains("choice"))
        {
            source.Warn(
                WarningId.RankingGuessed,
                $"the column {Wording.Quote(number.Name)} was read as ranks, with 1 the best. "
                    + $"Confirm that with {asRanks}, or use {asScores} if higher is better."
            );
        }
    }

    private void WarnOfUnreadRanks(PreferenceTable source, Column scores)
    {
        Column? ranks = source.Others.Find(column =>
            !Has(column)
            && GridColumns.HoldsAnswers(source, column)
            && (
                column.Is(Role.Rank)
                || (column.Mentions(Role.Rank | Role.Choice) && Contradicts(source, column, scores))
            )
        );
        if (ranks is not null)
        {
            source.Warn(
                WarningId.RankingGuessed,
                $"the scores in {Wording.Quote(scores.Name)} were read, and not the ranks. "
                    + "To read those, add "
                    + $"{new Argument(nameof(ImportOptions.RankColumn), source.Guess.Names.Of(ranks))}."
            );
        }
    }

    /// <summary>Whether someone gives a higher score to a house that she ranks lower.</summary>
    private static bool Contradicts(PreferenceTable source, Column ranks, Column scores) =>
        source
            .Table.Sample.GroupBy(
                row => NameTable.Key(source.AgentOf(row)),
                row =>
                    (
                        Rank: NumberStyle.Plain(row[ranks]) ?? NumberCells.Ordinal(row[ranks]),
                        Score: NumberStyle.Plain(row[scores])
                    )
            )
            .Any(rows => rows.Any(better => rows.Any(worse => better.Rank < worse.Rank && better.Score < worse.Score)));
}
