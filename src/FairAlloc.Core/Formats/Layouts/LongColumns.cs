using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>The columns of a long table. Without a number, an agent's rows are in her order of preference.</summary>
internal sealed record LongColumns(Column House, Column? Number)
{
    public static LongColumns? Find(PreferenceTable source)
    {
        Column? Given(string? name, string parameter) => name is null ? null : source.Table.MatchOne(name, parameter);
        Column? house = Given(source.Options.HouseColumn, "HouseColumn");
        Column? number = Given(source.Options.RankColumn, "RankColumn")
            ?? Given(source.Options.ScoreColumn, "ScoreColumn");
        if (source.Options is { RankColumn: not null, ScoreColumn: not null })
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "A table holds ranks or scores. Give -RankColumn or -ScoreColumn, not both."
            );
        }

        bool MayBeUsed(Column column) =>
            !source.IsExtra(column)
            || column.Is(Role.Name)
            || (source.Others.Count == 2 && column.Words is ["number" or "level" or "grade"]);
        List<Column> open =
        [
            .. source.Others.Where(column => column != house && column != number && MayBeUsed(column)).Take(50),
        ];
        bool HoldsNumbers(Column column) => GridColumns.HoldsAnswers(source, column);
        bool IsAnswered(Column column) => source.Answers(column).Any();
        number ??= open.Find(column => column.Is(Role.Score) && IsAnswered(column))
            ?? open.Find(column => column.Is(Role.Rank) && HoldsNumbers(column))
            ?? open.Find(column => column.Mentions(Role.Rank | Role.Score) && HoldsNumbers(column))
            ?? open.FindLast(column => column.Mentions(Role.Choice) && HoldsNumbers(column))
            ?? open.Find(column => column.Is(Role.Rank | Role.Score) && !IsAnswered(column))
            ?? (
                open.Count > 1
                    ? open.Find(column => column.Is(Role.Rank) && column.Words is not ["place" or "position"])
                    : null
            );
        open.RemoveAll(column => column == number);
        house ??= HouseAmong(source, open.FindAll(column => column.Words is ["house"]))
            ?? HouseAmong(source, open.FindAll(column => column.Is(Role.House)))
            ?? HouseAmong(
                source,
                open.FindAll(column => column.Mentions(Role.House | Role.Choice) && !HoldsNumbers(column))
            )
            ?? (open.FindAll(column => IsAnswered(column) && !HoldsNumbers(column)) is [var text] ? text : null)
            ?? (source.Options.Layout == TableLayout.Long ? open.FirstOrDefault() : null);
        return house is null
            ? null
            : new LongColumns(
                house,
                number ?? (open.FindAll(column => column != house && HoldsNumbers(column)) is [var only] ? only : null)
            );
    }

    /// <summary>Whether higher is better. A header that does not say so is never guessed at in silence.</summary>
    public bool AreScores(PreferenceTable source)
    {
        if (source.Options.RankColumn is not null || source.Options.ScoreColumn is not null)
            return source.Options.ScoreColumn is not null;
        if (Number is null)
        {
            source.Warn(
                WarningId.RankingGuessed,
                "there is no column of ranks or scores, so each agent's rows were read as her order of preference."
            );
            return false;
        }

        string name = Wording.Quote(Number.Name);
        bool saysRank = Number.Mentions(Role.Rank),
            saysScore = Number.Mentions(Role.Score);
        if (
            saysScore
            && source.Others.Find(column =>
                column != Number
                && column != House
                && GridColumns.HoldsAnswers(source, column)
                && (column.Is(Role.Rank) || (column.Mentions(Role.Rank | Role.Choice) && Contradicts(source, column)))
            )
                is { } ranks
        )
        {
            source.Warn(
                WarningId.RankingGuessed,
                $"the scores in {name} were read, and not the ranks. "
                    + $"To read those, add -RankColumn {Wording.Quote(ranks.Name)}."
            );
        }

        bool? stated = Direction.HigherIsBetter(Number.Header);
        if (saysRank != saysScore && stated != saysRank)
            return saysScore;
        if (source.Options.Layout is TableLayout.Ranks or TableLayout.Scores)
            return source.Options.Layout == TableLayout.Scores;
        if (stated is not null && !saysRank && !saysScore)
            return stated.Value;
        if (source.Options.Scale.Count > 0 || source.Share(Number, cell => NumberCells.Ordinal(cell) is not null) > 0.5)
            return false;
        if (saysRank || saysScore || !Number.Mentions(Role.Choice) || !CountsFromOne(source))
        {
            throw source.Table.Error(
                ErrorId.AmbiguousLayout,
                $"the column {name} may hold ranks or scores. "
                    + $"Add -RankColumn {name} if lower is better, or -ScoreColumn {name} if higher is."
            );
        }

        if (!Number.Words.Contains("choice"))
        {
            source.Warn(
                WarningId.RankingGuessed,
                $"the column {name} was read as ranks, with 1 the best. "
                    + $"Confirm that with -RankColumn {name}, or use -ScoreColumn {name} if higher is better."
            );
        }

        return false;
    }

    /// <summary>"Project ID" and "Project title" are one house; "Room" and "Course" are two questions.</summary>
    private static Column? HouseAmong(PreferenceTable source, List<Column> columns)
    {
        if (columns.Count <= 1)
            return columns.FirstOrDefault();
        if (source.Houses.HasTable)
            return columns.MaxBy(column => source.Share(column, source.Houses.IsInTable));
        return columns.MaxBy(column => source.Answers(column).Distinct().Count());
    }

    /// <summary>Whether someone gives a higher score to a house that she ranks lower.</summary>
    private bool Contradicts(PreferenceTable source, Column ranks) =>
        source
            .Table.Sample.GroupBy(
                row => NameTable.Key(source.AgentOf(row)),
                row =>
                    (
                        Rank: NumberStyle.Plain(row[ranks]) ?? NumberCells.Ordinal(row[ranks]),
                        Score: NumberStyle.Plain(row[Number!])
                    )
            )
            .Any(rows => rows.Any(better => rows.Any(worse => better.Rank < worse.Rank && better.Score < worse.Score)));

    private bool CountsFromOne(PreferenceTable source) =>
        source
            .Table.Sample.Where(row => NumberStyle.Plain(row[Number!]) is not null)
            .GroupBy(row => NameTable.Key(source.AgentOf(row)), row => NumberStyle.Plain(row[Number!]))
            .All(numbers => numbers.Min() == 1);
}
