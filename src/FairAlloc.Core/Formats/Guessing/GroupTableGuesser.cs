using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Proposes the reading of a table of groups, once the houses are known.</summary>
internal static class GroupTableGuesser
{
    /// <summary>The reading, with the table in its shape. Refuses a table that shows no purpose.</summary>
    public static (Table Table, Reading Reading) Guess(TableGuess guess, InstanceBuilder builder)
    {
        var counts = new CountColumns(guess, Role.Group);
        counts.SettleRows();
        Reading reading = Names(guess, counts, builder.Groups);
        Column? minimum = counts
            .Open(reading)
            .Find(column => column.Mentions(Role.Minimum) && CountColumns.CountsAgents(column));
        reading = counts.With(reading, TableKey.QuotaColumn, ColumnRole.Quota, open =>
            counts.Limit(open.FindAll(column => column != minimum), TableKey.QuotaColumn)
        );
        Column? quota = reading.One(ColumnRole.Quota);
        if (quota is null && minimum is null && !HasStatedPurpose(guess))
        {
            Column? numbers = counts.Open(reading).Find(counts.HoldsNumbers);
            throw guess.Refuse(
                "no column holds the quotas. Name it with -QuotaColumn, or say what the table is for with "
                    + $"-{guess.Parameter(TableKey.DetailColumn)}. The columns are {Table.Names(guess.Table.Columns)}.",
                numbers is null ? [] : [guess.AdviseColumns(TableKey.QuotaColumn, numbers)]
            );
        }

        reading = counts.With(reading, TableKey.ListColumn, ColumnRole.List, open =>
            (
                Members(guess.Table, counts, open.FindAll(column => column != minimum), builder),
                "It lists each group's houses."
            )
        );
        counts.SkipTotals(reading.Columns(ColumnRole.Group), quota ?? minimum, name =>
            builder.Groups.IndexOf(name) != NameTable.Missing
        );
        counts.WarnOfSharedLimit(reading, quota);
        if (minimum is not null && minimum != quota)
        {
            reading = reading.With(
                [minimum],
                ColumnRole.Unread,
                "Its header is a word for a minimum, which -GroupMinimum applies."
            );
        }
        WarnOfRival(guess, counts, reading, minimum);

        Reading whole = counts.Finish(reading);
        return (guess.Table, whole);
    }

    private static bool HasStatedPurpose(TableGuess guess) =>
        (guess.Stated[TableKey.DetailColumn] ?? guess.Stated[TableKey.UnreadColumn]) is [_, ..]
        || guess.Stated[TableKey.QuotaColumn] is [];

    private static void WarnOfRival(TableGuess guess, CountColumns counts, Reading reading, Column? minimum)
    {
        Column? quota = reading.One(ColumnRole.Quota);
        Column? rival = counts
            .Open(reading)
            .Find(column =>
                column != minimum
                && (quota is null || column.Mentions(Role.Capacity))
                && counts.HoldsNumbers(column)
                && !CountColumns.CountsOtherThings(column)
            );
        if (rival is null || guess.Stated[TableKey.QuotaColumn] is not null)
        {
            return;
        }

        guess.Warn(
            WarningId.ColumnIgnored,
            quota is null
                ? $"no column was read as the quotas. If {Wording.Quote(rival.Name)} holds them, add "
                    + $"{guess.AdviseColumns(TableKey.QuotaColumn, rival)}; if not, {guess.AdviseDetails(rival)}."
                : $"{Wording.Quote(quota.Name)} was read as the most people of a group, "
                    + $"and {Wording.Quote(rival.Name)} does not apply. "
                    + $"Confirm that with {guess.AdviseColumns(TableKey.QuotaColumn, quota)}, or name the other."
        );
    }

    /// <summary>The column that has the most of the groups that the house table names.</summary>
    private static Reading Names(TableGuess guess, CountColumns counts, NameTable groups)
    {
        if (guess.Named(TableKey.NameColumn) is [_, ..] named)
        {
            return guess.Blank().With(named, ColumnRole.Group, guess.WhyStated(TableKey.NameColumn));
        }

        int Known(Column column) =>
            guess
                .Table.Answers(column)
                .Select(groups.IndexOf)
                .Where(group => group != NameTable.Missing)
                .Distinct()
                .Count();
        Column first = counts.LikeliestName();
        Column best = counts
            .Open(guess.Blank())
            .Where(column => !column.Mentions(Role.Capacity))
            .Prepend(first)
            .MaxBy(Known)!;
        return guess
            .Blank()
            .With(
                [best],
                ColumnRole.Group,
                Known(best) > 0 ? "The house table uses its names." : "It is the first column of names."
            );
    }

    /// <summary>
    /// Where the house table has the groups already, such a column may just hold an office or a count.
    /// </summary>
    private static Column? Members(Table table, CountColumns counts, List<Column> open, InstanceBuilder builder)
    {
        bool needsMembers = builder.GroupOfHouse.Count == 0;
        bool ListsHouses(Column column) =>
            column.Words is ["houses"]
            || (
                !counts.HoldsNumbers(column)
                && table
                    .Answers(column)
                    .Any(cell =>
                        cell.Split([';', '|', ',', '\n'])
                            .Append(cell)
                            .Any(name => builder.Houses.IndexOf(name) != NameTable.Missing)
                    )
            );
        return open.Find(column => column.Is(Role.House) && (needsMembers || ListsHouses(column)))
            ?? open.Find(column => needsMembers && column.Mentions(Role.House) && !column.Mentions(Role.Capacity))
            ?? open.Find(column => needsMembers && ListsHouses(column));
    }
}
