using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Finds which columns of a house table name the houses, by the names that the answers use.</summary>
internal static class HouseNameColumns
{
    // Only so many columns are tried, alone and in pairs.
    private const int MostTried = 8;

    // A column names the houses only if it has more than this share of those in the answers.
    private const double LeastShare = 0.5;

    /// <summary>Whether the houses stand in the first row, over a row that is labelled as their capacities.</summary>
    public static bool RunAcross(TableGuess guess, AnsweredHouses answered)
    {
        List<Row> top = guess.Table.Upright.Top;
        if (!guess.MayTranspose || guess.Table.Source.Path is null || top.Count < 2)
            return false;

        bool isLabelled = top.Skip(1).Any(row => Vocabulary.RoleOf(Vocabulary.Words(row[0])) == Role.Capacity);
        bool isWide = top[0].Filled > top.Count && !guess.Table.Columns.Any(column => column.Is(Role.Capacity));
        return (isLabelled || isWide)
            && answered.ShareAmong(top[0].Cells.Skip(1))
                > Math.Max(LeastShare, answered.ShareAmong(top.Select(row => row[0])));
    }

    /// <summary>A reading with only these columns.</summary>
    public static Reading Find(TableGuess guess, CountColumns counts, AnsweredHouses answered)
    {
        Reading Naming(IEnumerable<Column> columns, string why) => guess.Blank().With(columns, ColumnRole.House, why);
        IEnumerable<string> Names(params Column[] columns) =>
            guess.Table.Sample.Select(row => CellText.UnguardHouse(row.Join(columns)));
        if (guess.Named(TableKey.NameColumn) is [_, ..] named)
            return Naming(named, guess.WhyStated(TableKey.NameColumn));

        Column first = counts.LikeliestName();
        List<Column> others =
        [
            .. counts
                .Open(guess.Blank())
                .Where(column =>
                    column != first
                    && guess.Table.Answers(column).Any()
                    && !(column.Mentions(Role.Capacity | Role.Minimum) && counts.HoldsNumbers(column))
                )
                .Take(MostTried),
        ];
        Reading likeliest = Naming(
            [first],
            first.Is(Role.House | Role.Name) ? "Its header is a word for a house." : "It is the first column of names."
        );
        if (others.Count == 0)
            return likeliest;

        double share = answered.ShareAmong(Names(first));
        if (share == 1)
        {
            Column? rival = others.Find(column =>
                Names(column).Distinct().Count() == guess.Table.Sample.Count
                && !Names(column).SequenceEqual(Names(first))
                && answered.ShareAmong(Names(column)) == 1
                && (column.Mentions(Role.House | Role.Name | Role.Identifier) || CellKind.CountsRows(Names(first)))
                && !first.Is(Role.House)
            );
            return rival is null
                ? likeliest
                : Naming(
                    [OneOfTwo(guess, first, rival)],
                    "The answers use its names, but those of another column too."
                );
        }

        List<Column> all = [first, .. others];
        IEnumerable<Column[]> pairs = all.SelectMany(one =>
            all.Where(other => other != one).Select(other => new[] { one, other })
        );
        Column[] best = others
            .Select(column => new[] { column })
            .Concat(pairs)
            .MaxBy(columns => answered.ShareAmong(Names(columns)))!;
        double bestShare = answered.ShareAmong(Names(best));
        bool isBetter = bestShare > Math.Max(LeastShare, share) && bestShare > answered.ShareBeside(Names(first));
        return isBetter ? Naming(best, "The answers use its names.") : likeliest;
    }

    /// <summary>Row numbers give way to a column that is headed as the houses are.</summary>
    private static Column OneOfTwo(TableGuess guess, Column first, Column rival)
    {
        bool givesWay =
            rival.Is(Role.House) && !first.Is(Role.Identifier) && CellKind.CountsRows(guess.Table.Answers(first));
        Column taken = givesWay ? rival : first;
        Column other = givesWay ? first : rival;
        guess.Warn(
            WarningId.HouseNameDoubtful,
            $"{Wording.Quote(taken.Name)} was taken to name the houses, "
                + $"though the answers fit {Wording.Quote(other.Name)} too. "
                + $"Confirm that with {guess.AdviseColumns(TableKey.NameColumn, taken)}, "
                + $"or use {guess.AdviseColumns(TableKey.NameColumn, other)}."
        );
        return taken;
    }
}
