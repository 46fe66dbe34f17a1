using FairAlloc.Formats.SideTables;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Proposes the reading of a table that pairs known agents with known houses: pins, exclusions, eligibility or an
/// allocation.
/// </summary>
internal sealed class PairGuesser
{
    // Only so many columns are looked at, however wide the table.
    private const int MostJudged = 50;

    // Only so many columns are tried in pairs, as the two halves of a name.
    private const int MostPaired = 8;

    private readonly TableGuess _guess;
    private readonly NameTable _agents;
    private readonly NameTable _houses;

    private PairGuesser(TableGuess guess, NameTable agents, NameTable houses)
    {
        _guess = guess;
        _agents = agents;
        _houses = houses;
    }

    private Table Table => _guess.Table;

    /// <summary>Whether an agent may stand beside several houses.</summary>
    private bool TakesLists => _guess.Part is TablePart.Exclusions or TablePart.Eligibility;

    /// <summary>Whether a sheet looks like such a table.</summary>
    public static bool Fits(Table table) =>
        table.Columns.Any(column => column.Is(Role.Person)) && table.Columns.Any(column => column.Is(Role.House));

    /// <summary>
    /// The reading, with the table in its shape. A table of rules without rows gets a reading without roles.
    /// </summary>
    public static (Table Table, Reading Reading) Guess(TableGuess guess, NameTable agents, NameTable houses)
    {
        var guesser = new PairGuesser(guess, agents, houses);
        if (guesser.HasAgentsAcross())
        {
            guesser = new PairGuesser(guess.Transposed(), agents, houses);
        }

        Reading reading = guesser._guess.Finish(guesser.Propose());
        return (guesser.Table, reading);
    }

    private bool IsAgent(string name) => _agents.Find(name, Table.Source) != NameTable.Missing;

    private bool NamesAgents(string cell) =>
        IsAgent(cell) || PairTable.ListedAgents(cell, _agents, Table.Source) is not null;

    /// <summary>The corner of a turned table heads the houses, which now run across.</summary>
    private bool IsTurnedCorner(Column column) => Table.Shape.IsTransposed && column.Index == 0;

    private bool IsHouse(string name) => _houses.Find(name, Table.Source) != NameTable.Missing;

    private bool NamesHouse(string cell) =>
        IsHouse(cell) || (TakesLists && cell.Split(PairTable.Separators.ToCharArray()).Any(IsHouse));

    private bool HasAgentsAcross() =>
        _guess.MayTranspose
        && Table.Columns.Count > 2
        && Table.Columns.Skip(1).All(column => IsAgent(column.Header) && !IsHouse(column.Header))
        && CellKind.Mostly(Table.Answers(Table.Columns[0]), IsHouse)
        && !IsHouse(Table.HeaderRow[0]);

    private Reading Propose()
    {
        Row header = Table.HeaderRow;
        bool isGrid =
            header.Cells.Count(IsHouse) > 1 || (header[0].Length == 0 && Table.Sample.Exists(row => IsAgent(row[0])));
        bool headsGrid =
            isGrid
            || (
                Table.Sample.Count > 0
                && Table.Sample.TrueForAll(row => row[1].Length == 0 || PairGrid.Says(row[1]) is not null)
                && Headers.IsKnown(header[0])
            );
        if (
            _guess.MayLackHeader
            && Headers.Known(header.Cells) < 2
            && (IsAgent(header[0]) || (IsHouse(header[1]) && !headsGrid) || (IsHouse(header[0]) && IsAgent(header[1])))
        )
        {
            _guess.DropHeader();
        }

        if (
            _guess.Part != TablePart.Allocation
            && Table.Sample.Count == 0
            && (Table.Columns.Count == 0 || Headers.Known(header.Cells) > 0 || isGrid)
        )
        {
            if (Table.Columns.Count == 0 && Table.Source.Path is not null)
            {
                _guess.Warn(
                    WarningId.FileIncomplete,
                    "it is empty, without even a header, so it states no rule. Check that it was saved whole."
                );
            }
            return _guess.Blank();
        }

        _guess.SettleRows();
        Reading reading = WithHouses(WithAgents(_guess.Blank()));
        if (!OwnTables.IsAllocation(Table))
        {
            WarnOfUnread(reading);
        }
        PairGrid.WarnIfReversed(_guess, reading);
        return reading;
    }

    /// <summary>
    /// Of the columns headed as people, the one with the most known names; failing those, any column with known names.
    /// </summary>
    private Reading WithAgents(Reading reading)
    {
        if (_guess.Named(TableKey.AgentColumn) is [_, ..] named)
        {
            return reading.With(named, ColumnRole.Agent, _guess.WhyStated(TableKey.AgentColumn)) with
            {
                HasAgentPerColumn = named.Count > 1 && EachNamesAgents(named),
            };
        }

        List<Column> open =
        [
            .. _guess.Columns.Except(_guess.All(TableKey.HouseColumn)).Except(_guess.All(TableKey.ListColumn)),
        ];
        if (open.Find(column => column.Words is ["agent"]) is { } exact)
        {
            return reading.With([exact], ColumnRole.Agent, "Its header is Agent.");
        }

        int Known(List<Column> columns) => Table.Sample.Count(row => NamesAgents(row.Person(columns)));
        List<List<Column>> headed =
        [
            .. open.Where(column => column.Mentions(Role.Person) && !column.Is(Role.House))
                .Select(column => new List<Column> { column }),
        ];
        if (AgentColumns.ByHeader(Table, open) is { } likeliest)
        {
            headed.Insert(0, likeliest);
        }

        List<Column> others =
        [
            .. open.Where(column => !column.Is(Role.House | Role.Rank | Role.Score) || IsTurnedCorner(column))
                .Take(MostJudged),
        ];
        IEnumerable<List<Column>> all = headed
            .Concat(others.Select(column => new List<Column> { column }))
            .Concat(Pairs(others));
        List<Column> best = (headed.Exists(columns => Known(columns) > 0) ? headed : all).MaxBy(Known)
            ?? throw Unsettled("no column names the people", TableKey.AgentColumn, []);
        List<Column> occupants =
            best is [var first] && Ordinals.Any(first.Header)?.Stem is { } stem
                ? open.FindAll(column => Ordinals.Any(column.Header)?.Stem == stem)
                : [];
        return occupants.Count > 1 && EachNamesAgents(occupants)
            ? reading.With(occupants, ColumnRole.Agent, "It is one of several like columns that name people.") with
            {
                HasAgentPerColumn = true,
            }
            : reading.With(best, ColumnRole.Agent, "Its cells name the most people of the round.");
    }

    /// <summary>As "Occupant 1" and "Occupant 2" do, and as the halves of a name do not.</summary>
    private bool EachNamesAgents(List<Column> columns) =>
        columns.Count(column => Table.Answers(column).Any(IsAgent)) > 1
        && !Table.Sample.Exists(row =>
            columns.Count(column => row[column].Length > 0) > 1 && IsAgent(row.Person(columns))
        );

    private static IEnumerable<List<Column>> Pairs(List<Column> columns) =>
        columns
            .Take(MostPaired)
            .SelectMany(one =>
                columns.Take(MostPaired).Where(other => other != one).Select(other => new List<Column> { one, other })
            );

    private Reading WithHouses(Reading reading)
    {
        if (_guess.Named(TableKey.HouseColumn) is [_, ..] named)
        {
            return reading.With(named, ColumnRole.House, _guess.WhyStated(TableKey.HouseColumn));
        }
        if (_guess.All(TableKey.ListColumn) is [_, ..] lists)
        {
            return reading.With(lists, ColumnRole.List, _guess.WhyStated(TableKey.ListColumn));
        }

        List<Column> rest = [.. _guess.Columns.Except(reading.Read)];
        Column? exact = rest.Find(column => column.Words is ["house"]);
        if (exact is null && PairGrid.Propose(_guess, reading, IsHouse) is { } grid)
        {
            return grid;
        }

        List<Column> open =
        [
            .. rest.Where(column => !column.Is(Role.Bookkeeping | Role.Remark | Role.Identifier)).Take(MostJudged),
        ];
        List<Column> known = open.FindAll(column => Table.Answers(column).Any(NamesHouse));
        if (
            known.Count == 0
            && Pairs([.. rest.Take(MostPaired)])
                .FirstOrDefault(pair =>
                    CellKind.Mostly(Table.Sample.Select(row => row.Join(pair)).Where(name => name.Length > 0), IsHouse)
                )
                is { } halves
        )
        {
            return reading.With(
                halves,
                ColumnRole.House,
                "Together with another column, it names houses of the round."
            );
        }

        List<Column> headed = open.FindAll(column => column.Mentions(Role.House));
        List<Column> found = exact is not null
            ? [exact]
            : new[] { [.. headed.Intersect(known)], known, headed, open }.FirstOrDefault(
                columns => columns.Count > 0,
                []
            );
        List<Column> family =
            TakesLists && found.Count > 0
                ? open.FindAll(column =>
                    AreAlike(column, found[0]) && (column.Header.Length > 0 || known.Contains(column))
                )
                : [];
        if (family.Count > 1 && !found.Except(family).Any())
        {
            return reading.With(family, ColumnRole.List, "It is one of several like columns that name houses.");
        }
        if (found is not [var only])
        {
            throw Unsettled(
                found.Count == 0
                    ? "no column names the houses"
                    : $"more than one column may name the houses: {Table.Names(found)}",
                TakesLists ? TableKey.ListColumn : TableKey.HouseColumn,
                TakesLists ? [.. found.Intersect(known)] : [.. found.Intersect(known).TakeLast(1)]
            );
        }

        bool holdsLists = Table.Answers(only).Any(cell => !IsHouse(cell) && NamesHouse(cell));
        return reading.With(
            [only],
            holdsLists ? ColumnRole.List : ColumnRole.House,
            "Its cells name houses of the round."
        );
    }

    /// <summary>Such as "Not 1" and "Not 2", or a column without a header after either.</summary>
    private static bool AreAlike(Column column, Column first)
    {
        static string Stem(Column of) => Ordinals.Any(of.Header)?.Stem ?? string.Join(' ', of.Words);
        return Stem(column) == Stem(first) || (column.Header.Length == 0 && column.Index > first.Index);
    }

    private void WarnOfUnread(Reading reading)
    {
        // Choices beside an allocation are usual, and numbers match names by chance.
        List<Column> unread =
        [
            .. _guess
                .Columns.Except(reading.Read)
                .Where(column => !column.Mentions(Role.Choice) && !column.Is(Role.Remark | Role.Group))
                .Take(MostJudged),
        ];
        Column[] Holding(Func<string, bool> isName) =>
            [.. unread.Where(column => Table.Answers(column).Any(cell => !NumberStyle.IsNumber(cell) && isName(cell)))];
        Column[] agents = _guess.Stated[TableKey.AgentColumn] is null ? Holding(IsAgent) : [];
        Column[] houses = (_guess.Stated[TableKey.HouseColumn] ?? _guess.Stated[TableKey.ListColumn]) is null
            ? Holding(NamesHouse)
            : [];
        if (agents.Length == 0 && !TakesLists && houses is [var rival] && reading.One(ColumnRole.House) is { } taken)
        {
            // A person has one house here, so the two columns cannot both count.
            _guess.Warn(
                WarningId.ColumnIgnored,
                $"{Wording.Quote(taken.Name)} was read as the houses, though {Wording.Quote(rival.Name)} names houses "
                    + $"too. Confirm that with {_guess.AdviseIgnoring(rival)}, "
                    + $"or use {_guess.AdviseColumns(TableKey.HouseColumn, rival)}."
            );
        }
        else if (agents.Length + houses.Length > 0)
        {
            string remedy =
                agents.Length == 0 && TakesLists
                    ? $"add {_guess.AdviseColumns(TableKey.ListColumn, [.. reading.Answers, .. houses])}"
                    : "give each person and house a row of their own";
            _guess.Warn(
                WarningId.ColumnIgnored,
                $"only {Table.Names(reading.Read)} were read, though people or houses also stand in "
                    + $"{Table.Names(agents.Union(houses))}. If those count too, {remedy}; "
                    + $"if not, add {_guess.AdviseIgnoring([.. agents.Union(houses)])}."
            );
        }

        // A column of yes and no may say which of the rows hold.
        Column? verdicts =
            _guess.Part == TablePart.Allocation
                ? null
                : unread.Find(column =>
                    Table.Answers(column).All(cell => CellText.IsYes(cell) is not null)
                    && Table.Answers(column).Any(cell => CellText.IsYes(cell) == false)
                );
        if (verdicts is not null)
        {
            _guess.Warn(
                WarningId.ColumnIgnored,
                $"every row was read as a rule, whatever {Wording.Quote(verdicts.Name)} says. "
                    + $"Confirm that with {_guess.AdviseIgnoring(verdicts)}, or name the rows to leave out with "
                    + $"-{_guess.Parameter(TableKey.IgnoreRow)}."
            );
        }
    }

    private FairAllocException Unsettled(string fault, TableKey key, Column[] likeliest) =>
        likeliest.Length == 0
            ? _guess.Refuse(
                $"{fault}. Name it with -{_guess.Parameter(key)}. The columns are {Table.Names(Table.Columns)}."
            )
            : _guess.Refuse(
                $"{fault}. Say which count, as in {_guess.AdviseColumns(key, likeliest)}.",
                _guess.AdviseColumns(key, likeliest)
            );
}
