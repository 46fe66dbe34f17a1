using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>Proposes the reading of a table of houses, and warns of each unread column that may limit them.</summary>
internal sealed class HouseTableGuesser
{
    private readonly TableGuess _guess;
    private readonly CountColumns _counts;

    private HouseTableGuesser(TableGuess guess)
    {
        _guess = guess;
        _counts = new CountColumns(guess, Role.House);
    }

    private Table Table => _guess.Table;

    /// <summary>
    /// The options file of Moodle's Fair Allocation plug-in, whose headers are the same in any language.
    /// </summary>
    private bool IsFromMoodle =>
        !((string[])["title", "maxsize", "active"]).Except(Table.Columns.Select(column => column.Header)).Any();

    /// <summary>The reading, with the table in its shape.</summary>
    /// <param name="groups">The group table as it stands, if there is one.</param>
    public static (Table Table, Reading Reading) Guess(TableGuess guess, AnsweredHouses answered, Table? groups)
    {
        var guesser = new HouseTableGuesser(HouseNameColumns.RunAcross(guess, answered) ? guess.Transposed() : guess);
        Reading reading = guesser.Propose(answered, groups);
        return (guesser.Table, reading);
    }

    private static IEnumerable<string> Subject(Column column) =>
        column.Words.Where(word => word is not ("min" or "max" or "minimum" or "maximum"));

    private Reading Propose(AnsweredHouses answered, Table? groups)
    {
        _counts.SettleRows();
        Reading reading = HouseNameColumns.Find(_guess, _counts, answered);
        reading = _counts.With(reading, TableKey.MinimumColumn, ColumnRole.Minimum, Minimum);
        reading = _counts.With(reading, TableKey.CapacityColumn, ColumnRole.Capacity, open =>
            _counts.Limit(open, TableKey.CapacityColumn)
        );
        reading = reading with
        {
            HasRanges =
                _guess.Named(TableKey.MinimumColumn) is [var least] && least == reading.One(ColumnRole.Capacity),
        };
        reading = _counts.With(reading, TableKey.GroupColumn, ColumnRole.Group, open => Group(open, groups));
        reading = _counts.With(reading, TableKey.OpenColumn, ColumnRole.Open, open =>
            (open.Find(column => column.Header == "active" && IsFromMoodle), "Moodle offers only its active options.")
        );
        RefuseRowPerSeat(reading, answered);
        _counts.SkipTotals(reading.Columns(ColumnRole.House), reading.One(ColumnRole.Capacity), answered.Has);
        _counts.WarnOfSharedLimit(reading, reading.One(ColumnRole.Capacity));
        WarnOfEmptyCells(reading, groups is not null);
        WarnOfUnread(reading);
        if (groups is null)
        {
            WarnOfQuotas(reading);
        }

        return _counts.Finish(reading);
    }

    private (Column?, string) Minimum(List<Column> open)
    {
        // "Min. TN" beside "Max. TN" counts the same thing, whatever that is called.
        bool HasTwin(Column column) =>
            !CountColumns.CountsOtherThings(column)
            && _counts.HoldsNumbers(column)
            && !open.Exists(other => other.Is(Role.Capacity))
            && open.FindAll(other =>
                other.Mentions(Role.Capacity) && !other.Mentions(Role.Minimum) && !CountColumns.CountsOtherThings(other)
            )
                is [var twin]
            && Subject(twin).SequenceEqual(Subject(column));
        return (
            open.Find(column =>
                column.Mentions(Role.Minimum) && (CountColumns.CountsAgents(column) || HasTwin(column))
            ),
            "Its header is a word for a minimum."
        );
    }

    private (Column?, string) Group(List<Column> open, Table? groups)
    {
        Column? exact = open.Find(column => column.Words is ["group"]);
        if (groups is null)
        {
            return (exact, "Its header is Group.");
        }

        HashSet<string> names =
        [
            .. groups
                .Upright.Top.SelectMany(row => row.Cells)
                .Where(cell => !NumberStyle.IsNumber(cell))
                .Select(NameTable.Key),
        ];
        bool NamesGroups(Column column) =>
            CellKind.Mostly(Table.Answers(column), cell => names.Contains(NameTable.Key(cell)));
        bool SharesHeader(Column column) =>
            groups.Columns.Count > 0
            && column.Header.Length > 0
            && NameTable.Key(column.Header) == NameTable.Key(groups.Columns[0].Header);
        List<Column> headed =
        [
            .. open.Where(column => column == exact),
            .. open.Where(SharesHeader),
            .. open.Where(column => column.Mentions(Role.Group)),
        ];
        Column? confirmed = headed.Find(NamesGroups) ?? (headed.Count == 0 ? open.Find(NamesGroups) : null);
        return confirmed is null
            ? (headed.FirstOrDefault(), "Its header is a word for a group.")
            : (confirmed, "Its cells are in the group table.");
    }

    /// <summary>
    /// A list of beds repeats each room. Its bed numbers are no capacities, and no part of the names that people chose.
    /// </summary>
    private void RefuseRowPerSeat(Reading reading, AnsweredHouses answered)
    {
        List<Column> names = reading.Columns(ColumnRole.House);
        List<Column> read = reading.Read;
        List<IGrouping<string, Row>> houses =
        [
            .. Table
                .Sample.Where(row => !row.OnlyContinues(read))
                .GroupBy(row => row.Join(names))
                .Where(rows => rows.Key.Length > 0),
        ];
        if (
            reading.One(ColumnRole.Capacity) is not { } seats
            || houses.Find(rows => rows.Count() > 1) is not { } repeated
        )
        {
            return;
        }

        bool numbersSeats = houses.TrueForAll(rows =>
            rows.Select((row, at) => NumberStyle.Plain(row[seats]) == at + 1).All(isInPlace => isInPlace)
        );
        if (numbersSeats && houses.Exists(rows => answered.Has(rows.Key)))
        {
            throw Table.Error(
                ErrorId.InvalidCell,
                $"it seems to have a row for each seat, since {Wording.Quote(seats.Name)} counts the rows of each "
                    + "house. Give each house one row, and its number of seats in a column Capacity: "
                    + $"{repeated.Count()} for {Wording.Quote(repeated.Key)}."
            );
        }
    }

    private void WarnOfEmptyCells(Reading reading, bool hasQuotas)
    {
        List<Column> names = reading.Columns(ColumnRole.House);
        List<Row> rows = Table.Sample.FindAll(row => row.Join(names).Length > 0);
        if (Table.Source.Path is null)
        {
            return;
        }

        if (
            reading.One(ColumnRole.Capacity) is { } capacity
            && _guess.Context.Options.Capacity is null
            && rows.FindAll(row => row[capacity].Length == 0) is [_, ..] empty
        )
        {
            _guess.Warn(
                WarningId.LayoutGuessed,
                $"{Wording.List(empty.Select(row => row.Join(names)))} has nothing under "
                    + $"{Wording.Quote(capacity.Name)}, and got one seat. "
                    + "Confirm that with -Capacity 1, or give another number there."
            );
        }

        // Merged cells that were saved as text leave each group's name beside only its first house.
        if (
            hasQuotas
            && reading.One(ColumnRole.Group) is { } group
            && _guess.Stated[TableKey.FillDown] is null
            && rows.Count > 0
        )
        {
            List<string> named = [.. rows.Select(row => row[group]).Where(cell => cell.Length > 0)];
            if (
                rows[0][group].Length > 0
                && named.Count > 1
                && named.Count < rows.Count
                && named.Distinct().Count() == named.Count
            )
            {
                _guess.Warn(
                    WarningId.LayoutGuessed,
                    $"a house with nothing under {Wording.Quote(group.Name)} is in no group. "
                        + "If an empty cell repeats the one above, add "
                        + $"{_guess.AdviseColumns(TableKey.FillDown, group)}; "
                        + $"if not, {_guess.AdviseColumns(TableKey.FillDown)}."
                );
            }
        }
    }

    private void WarnOfUnread(Reading reading)
    {
        List<Column> open = _counts.Open(reading);
        List<Column> numbers = open.FindAll(column => _counts.HoldsNumbers(column));
        void Warn(Column column, string doubt, TableKey key) =>
            _guess.Warn(
                WarningId.ColumnIgnored,
                $"the column {Wording.Quote(column.Name)} was not read. "
                    + $"If it {doubt}, add {_guess.AdviseColumns(key, column)}; "
                    + $"if not, {_guess.AdviseDetails(column)}."
            );

        ClosedHouses.Warn(_guess, open);
        if (IsFromMoodle && open.Find(column => column.Header == "groups" && Table.Answers(column).Any()) is { } groups)
        {
            _guess.Warn(
                WarningId.ColumnIgnored,
                "the column 'groups' was not read, so anyone who rated an option may get it. "
                    + $"Confirm that with {_guess.AdviseIgnoring(groups)}, or give a table for -EligiblePath."
            );
        }

        if (reading.One(ColumnRole.Capacity) is not { } capacity)
        {
            List<Column> sizes = open.FindAll(column => numbers.Contains(column) || DescribesSize(column));
            if (
                sizes.Count > 0
                && _guess.Context.Options.Capacity is null
                && _guess.Stated[TableKey.CapacityColumn] is null
            )
            {
                _guess.Warn(
                    WarningId.ColumnIgnored,
                    "there is no column Capacity, so every house has one seat. "
                        + $"Confirm that with -Capacity 1; {AdviseSizes(sizes)}."
                );
            }
        }
        else if (_guess.Stated[TableKey.CapacityColumn] is null && OtherCapacity(capacity, numbers) is { } rival)
        {
            Warn(
                rival,
                $"holds the seats on offer, and {Wording.Quote(capacity.Name)} does not",
                TableKey.CapacityColumn
            );
            return;
        }

        if (
            reading.One(ColumnRole.Minimum) is null
            && _guess.Stated[TableKey.MinimumColumn] is null
            && numbers.Find(column => MayBeMinimum(column, reading.One(ColumnRole.Capacity))) is { } least
        )
        {
            Warn(least, "holds the fewest people that a house needs", TableKey.MinimumColumn);
        }
    }

    /// <summary>A supervisor's limit beside each of her projects holds only if it is given as a quota.</summary>
    private void WarnOfQuotas(Reading reading)
    {
        Column? quotas = _counts
            .Open(reading)
            .Find(column =>
                CountColumns.IsAboutGroup(column) && column.Mentions(Role.Capacity) && _counts.HoldsNumbers(column)
            );
        if (quotas is not null)
        {
            _guess.Warn(
                WarningId.ColumnIgnored,
                $"the column {Wording.Quote(quotas.Name)} was not read. If it limits several houses together, give "
                    + $"-GroupPath a table with each group's limit; if not, add {_guess.AdviseDetails(quotas)}."
            );
        }
    }

    private string AdviseSizes(List<Column> sizes) =>
        sizes.Find(column => Table.Answers(column).Any(cell => CellText.Range(cell) is not null)) is { } ranges
            ? $"if {Wording.Quote(ranges.Name)} holds the fewest and the most people, add "
                + $"{_guess.AdviseColumns(TableKey.CapacityColumn, ranges)} "
                + $"{_guess.AdviseColumns(TableKey.MinimumColumn, ranges)}"
            : $"if {Table.Names(sizes)} holds the capacities, name it with -CapacityColumn";

    /// <summary>Such as "2-4" or "Double".</summary>
    private bool DescribesSize(Column column) =>
        Table
            .Answers(column)
            .Any(cell => (char.IsAsciiDigit(cell[0]) && column.Mentions(Role.Capacity)) || CellText.Beds(cell) > 1);

    private bool Always(Func<Func<Column, decimal>, bool> test) =>
        Table.Sample.TrueForAll(row => test(column => NumberStyle.Plain(row[column]) ?? 0));

    /// <summary>
    /// A column that is headed as seats too, or one of two that add up to the capacity, as taken and free do.
    /// </summary>
    private Column? OtherCapacity(Column capacity, List<Column> numbers)
    {
        List<Column> counts = numbers.FindAll(column =>
            !CountColumns.CountsOtherThings(column)
            && !column.Mentions(Role.Minimum | Role.Group)
            && !Always(number => number(column) == number(capacity))
        );
        bool SaysFree(Column column) =>
            column.Words.Any(word =>
                word is "available" or "free" or "remaining" or "left" or "vacant" or "frei" or "freie" or "libres"
            );
        bool IsFlag(Column column) => Always(number => number(column) is 0 or 1) && column.Words is ["available"];
        return counts.Find(column => SaysFree(column) && !IsFlag(column))
            ?? counts.FindLast(column =>
                Table.Sample.Count > 1
                && counts.Exists(other =>
                    other != column && Always(number => number(column) == number(capacity) - number(other))
                )
            )
            ?? counts.Find(column =>
                capacity.Words is not ["capacity"]
                && column.Mentions(Role.Capacity)
                && column.Words is not ["size" or "count"]
            );
    }

    /// <summary>
    /// By its header; or, under a header that says nothing, by whole numbers that never pass the capacity.
    /// </summary>
    private bool MayBeMinimum(Column column, Column? capacity)
    {
        if (CountColumns.CountsOtherThings(column))
        {
            return false;
        }
        if (column.Mentions(Role.Minimum))
        {
            return true;
        }

        bool isUnknown = !column.Mentions(~Role.Agent) && !CellKind.CountsRows(Table.Answers(column));
        return isUnknown
            && capacity is not null
            && Math.Abs(column.Index - capacity.Index) == 1
            && Table.Sample.Count > 1
            && !Always(number => number(column) <= 1)
            && Always(number => decimal.IsInteger(number(column)) && number(column) <= number(capacity));
    }
}
