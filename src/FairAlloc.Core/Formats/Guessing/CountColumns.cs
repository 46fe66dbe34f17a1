using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>What the guessers of houses and of groups share: a column of names, and columns that count seats.</summary>
internal sealed class CountColumns(TableGuess guess, Role thing)
{
    // Only so many columns are looked at, however wide the table.
    private const int MostJudged = 50;

    // With fewer rows above it, a house may have the sum of their seats by chance.
    private const int LeastRowsForSum = 3;

    private static readonly TableKey[] OtherRoles =
    [
        TableKey.CapacityColumn,
        TableKey.QuotaColumn,
        TableKey.MinimumColumn,
        TableKey.GroupColumn,
        TableKey.OpenColumn,
        TableKey.ListColumn,
    ];

    private Table Table => guess.Table;

    /// <summary>Whether a sheet looks like a table of such things.</summary>
    public static bool Fits(Table table, Role thing) =>
        table.Columns.Any(column => column.Mentions(Role.Capacity))
        && (thing == Role.Group) == (table.Columns[0].Mentions(Role.Group) && !table.Columns[0].Mentions(Role.House));

    /// <summary>Every word of the header is one that a count of people could have.</summary>
    public static bool CountsAgents(Column column) =>
        Array.TrueForAll(column.Words, word =>
            Vocabulary.Mentions(
                [word, word.TrimEnd('s')],
                Role.Minimum | Role.Capacity | Role.Agent | Role.House | Role.Group
            )
            || word
                is "number"
                    or "no"
                    or "of"
                    or "at"
                    or "to"
                    or "run"
                    or "per"
                    or "required"
                    or "needed"
                    or "bound"
                    or "enrolment"
                    or "enrollment"
                    or "occupants"
                    or "members"
        );

    /// <summary>A supervisor's capacity is a quota, not the house's own. A group size is the house's.</summary>
    public static bool IsAboutGroup(Column column) =>
        Array.Exists(column.Words, word =>
            word is not ("group" or "groups") && Vocabulary.RoleOfWord(word) == Role.Group
        );

    /// <summary>Such as a rent, an age or a floor area.</summary>
    public static bool CountsOtherThings(Column column) =>
        Array.Exists(column.Words, word =>
            word is "m" or "sqm" or "sq" or "ft" or "duration" or "weeks" or "hours" or "days"
            || (
                word is not ("number" or "no" or "nr")
                && (Vocabulary.RoleOfWord(word) & (Role.Detail | Role.Score)) != 0
            )
        );

    /// <summary>Settles whether there is a header, and which rows there are.</summary>
    public void SettleRows()
    {
        if (
            guess.MayLackHeader
            && Table.Columns.Count > 1
            && NumberStyle.IsNumber(Table.HeaderRow[1])
            && !Table.Columns[0].Is(Role.House | Role.Group | Role.Name)
        )
        {
            guess.DropHeader();
        }
        guess.SettleRows();
    }

    /// <summary>The columns that have no role yet, and to which the user gives none.</summary>
    public List<Column> Open(Reading reading) =>
        [.. guess.Columns.Except(reading.Read).Except(OtherRoles.SelectMany(guess.All)).Take(MostJudged)];

    /// <summary>Whether it has numbers and nothing else.</summary>
    public bool HoldsNumbers(Column column) =>
        Table.Answers(column).Any() && Table.Answers(column).All(NumberStyle.IsNumber);

    /// <summary>
    /// The reading with the column that the user names under the key, or else with the guess, if any.
    /// </summary>
    public Reading With(
        Reading reading,
        TableKey key,
        ColumnRole role,
        Func<List<Column>, (Column? Column, string Why)> find
    )
    {
        if (guess.Named(key) is { } named)
        {
            return named.Count <= 1
                ? reading.With(named, role, guess.WhyStated(key))
                : throw Table.Error(ErrorId.InvalidArgument, $"-{guess.Parameter(key)} takes one column.");
        }

        (Column? column, string why) = find(Open(reading));
        return column is null ? reading : reading.With([column], role, why);
    }

    /// <summary>The first column, unless it is plainly something else and another is headed as the names are.</summary>
    public Column LikeliestName()
    {
        List<Column> filled = Open(guess.Blank()).FindAll(column => Table.Sample.Exists(row => row[column].Length > 0));
        Column first = filled.FirstOrDefault(Table.Columns[0]);
        bool isCount =
            first.Mentions(Role.Capacity | Role.Minimum)
            && Table.Answers(first).Any(NumberStyle.IsNumber)
            && !first.Mentions(Role.Name | Role.Identifier)
            && !first.Is(thing);
        bool isOther =
            isCount
            || first.Header.Length == 0
            || first.Is(Role.Bookkeeping | Role.Remark)
            || (!first.Is(thing) && first.Is(Role.Group | Role.House))
            || (
                thing == Role.House
                && !first.Is(thing)
                && Table.Answers(first).Distinct().Count() < Table.Answers(first).Count()
            );
        if (!isOther)
        {
            return first;
        }

        Column? headed = filled.Find(column => column.Is(thing)) ?? filled.Find(column => column.Is(Role.Name));
        return headed ?? (isCount && filled.Count > 1 ? filled[1] : first);
    }

    /// <summary>The column of capacities or quotas. Refuses a table in which several may be it.</summary>
    public (Column? Column, string Why) Limit(List<Column> open, TableKey key)
    {
        string things = thing == Role.Group ? "quotas" : "capacities";
        List<Column> headed = HeadedAsLimit(open);
        if (headed.Count > 1)
        {
            throw guess.Refuse(
                $"more than one column may hold the {things}: {Table.Names(headed)}. "
                    + $"Name the right one with -{guess.Parameter(key)}.",
                guess.AdviseColumns(key, headed.MaxBy(Year)!)
            );
        }

        if (headed is [var only])
        {
            if (CountsTaken(only))
            {
                guess.Warn(
                    WarningId.LayoutGuessed,
                    $"{Wording.Quote(only.Name)} was read as the {things}, but may count the places that are taken. "
                        + $"Confirm it with {guess.AdviseColumns(key, only)}, or name another column there."
                );
            }

            return (only, "Its header is a word for a limit.");
        }

        bool isLoneNumber =
            open is [var second, ..]
            && HoldsNumbers(second)
            && !second.Mentions(Role.Detail | Role.Group | Role.Identifier)
            && (second.Header.Length == 0 || thing == Role.Group || open.Count(HoldsNumbers) == 1);
        if (isLoneNumber && open[0].Header.Length > 0)
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"the column {Wording.Quote(open[0].Name)} was read as the {things}. "
                    + $"Confirm that with {guess.AdviseColumns(key, open[0])}, or make it a detail with "
                    + $"{guess.AdviseDetails(open[0])}."
            );
        }

        return (isLoneNumber ? open[0] : null, "It holds the first numbers beside the names.");
    }

    /// <summary>Leaves out rows of totals, with a warning.</summary>
    /// <param name="isWanted">Tells a name that another table uses, whose row is therefore no total.</param>
    public void SkipTotals(List<Column> names, Column? limit, Func<string, bool> isWanted)
    {
        if (!guess.MaySkipRows || Table.Source.Path is null)
        {
            return;
        }

        var totals = new List<Row>();
        var doubtful = new List<Row>();
        var above = new List<decimal?>();
        foreach (Row row in Table.Sample)
        {
            string name = row.Join(names);
            decimal? seats = limit is null ? null : NumberStyle.Plain(row[limit]);
            bool isLast = Table.IsWhole && row.Number == Table.Sample[^1].Number;
            bool SumsLast(int rows) => seats > 0 && GridNumbers.Sum([seats]) == GridNumbers.Sum(above.TakeLast(rows));
            bool isSum = isLast && above.Count > 1 && SumsLast(above.Count);
            bool isLabelled = row
                .Cells.Take(Headers.MostCellsJudged)
                .Any(cell => Vocabulary.Mentions(Vocabulary.Words(cell), Role.Total));
            bool isSubtotal = isLabelled && Enumerable.Range(1, above.Count).Any(SumsLast) && !isWanted(name);
            if ((isLast && Vocabulary.IsTotal(name)) || (isSum && name.Length == 0) || isSubtotal)
            {
                totals.Add(row);
                continue;
            }

            if (isSum && above.Count >= LeastRowsForSum && !isWanted(name))
            {
                doubtful.Add(row);
            }
            above.Add(seats);
        }

        List<Row> rest = [.. Table.Sample.Except(totals)];
        if (
            limit is not null
            && Table.IsWhole
            && Subtotals.Find(rest, limit, row => isWanted(row.Join(names))) is [_, ..] sums
        )
        {
            sums = [.. sums.OrderBy(row => row.Number)];
            guess.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.List(sums.Select(row => row.Join(names)))} each have the sum of the rows beside them. "
                    + $"If they are rows of totals, add {guess.AdviseSkipping(sums)}."
            );
        }
        else if (doubtful is [var last])
        {
            guess.Warn(
                WarningId.HouseNameDoubtful,
                $"{Wording.Quote(last.Join(names))} in row {last.Number} has the sum of the rows above it. "
                    + $"If it is a row of totals, add {guess.AdviseSkipping(doubtful)}."
            );
        }

        if (totals.Count > 0)
        {
            guess.Warn(
                WarningId.RowsIgnored,
                $"{Wording.Join(totals.Select(row => $"row {row.Number}"))} was taken for a row of totals and "
                    + $"left out. Confirm that with {guess.AdviseSkipping(totals)}."
            );
            guess.Skip(totals);
        }
    }

    /// <summary>Warns of a cell that is merged over several rows, since they may as well share its seats.</summary>
    public void WarnOfSharedLimit(Reading reading, Column? limit)
    {
        if (
            limit is not null
            && Table.Sample.Find(row =>
                row.Inherited?.Contains(limit.Index) == true && !row.OnlyContinues(reading.Read)
            )
                is { } row
            && !Table.Shape.FilledDown.Contains(limit.Index)
        )
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"row {row.Number} shares its cell of {Wording.Quote(limit.Name)} with the row above, "
                    + "and each got the whole number. Confirm that with "
                    + $"{guess.AdviseColumns(TableKey.FillDown, limit)}; "
                    + "seats that houses share are a group's quota."
            );
        }
    }

    /// <summary>The finished reading, with the cells that the user has given a meaning.</summary>
    public Reading Finish(Reading reading) =>
        guess.Finish(
            reading with
            {
                Closed = guess.Stated[TableKey.Closed] ?? [],
                NoAnswer = guess.Stated[TableKey.Blank] ?? [],
            },
            isDetail: _ => true
        );

    /// <summary>The latest year in a header such as "Places 2026", or 0.</summary>
    private static decimal Year(Column column) =>
        column.Words.Where(word => word is ['2', '0', _, _]).Max(word => NumberStyle.Plain(word)) ?? 0;

    /// <summary>Such as "Current load" or "Seats taken".</summary>
    private static bool CountsTaken(Column column) =>
        column.Words.Any(word =>
            word is "current" or "already" or "taken" or "used" or "filled" or "occupied" or "booked"
        ) && !column.Words.Any(word => word is "capacity" or "max" or "maximum" or "quota" or "limit");

    private List<Column> HeadedAsLimit(List<Column> open)
    {
        if (open.Find(column => column.Words is ["capacity"]) is { } exact)
        {
            return [exact];
        }

        List<Column> headed = open.FindAll(column =>
            column.Is(Role.Capacity) && (HoldsNumbers(column) || column.Words is not ["available" or "size"])
        );
        if (headed.Count == 0)
        {
            headed = open.FindAll(column =>
                column.Mentions(Role.Capacity | Role.Agent)
                && Table.Answers(column).Any(cell => NumberStyle.IsNumber(cell) || cell == CellText.Uncalculated)
                && !CountsOtherThings(column)
                && !column.Mentions(Role.Minimum)
                && (thing == Role.Group || !IsAboutGroup(column))
            );
        }

        // A supervisor may have a limit on her projects beside the one on her students.
        if (
            thing == Role.Group
            && open.Exists(column =>
                column.Mentions(Role.Agent)
                && column.Mentions(Role.Capacity)
                && !column.Mentions(Role.Minimum | Role.House)
            )
            && headed.Exists(column => column.Mentions(Role.House))
        )
        {
            headed = open.FindAll(column =>
                column.Mentions(Role.Agent)
                && column.Mentions(Role.Capacity)
                && !column.Mentions(Role.Minimum | Role.House)
            );
        }

        List<Column> sure = headed.FindAll(column => column.Words is not ["size" or "count" or "available"]);
        return sure.Count > 0 ? sure : headed;
    }
}
