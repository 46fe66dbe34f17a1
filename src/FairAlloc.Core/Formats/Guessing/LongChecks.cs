using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Tests a long table against its rows: whether names are left unsaid, what 0 means, and whether a house needs a second
/// column.
/// </summary>
internal static class LongChecks
{
    // Only so many unread columns are looked at, however wide the table.
    private const int MostJudged = 50;

    /// <summary>The reading with what the rows add to it.</summary>
    public static Reading Review(PreferenceTable source, Reading reading)
    {
        Column? number = reading.One(ColumnRole.Rank) ?? reading.One(ColumnRole.Score);
        if (source.Guess.Stated[TableKey.FillDown] is null && NamesEachAgentOnce(source, number))
        {
            source.Guess.Reshape(
                source.Table.Shape with
                {
                    FilledDown = [.. source.Agents.Columns.Select(column => column.Index)],
                }
            );
            source.Warn(
                WarningId.LayoutGuessed,
                "rows without a name were given to the person above them. "
                    + "Confirm that with "
                    + $"{source.Guess.AdviseColumns(TableKey.FillDown, [.. source.Agents.Columns])}."
            );
        }

        if (reading.One(ColumnRole.Rank) is { } ranks)
        {
            reading = JudgeRanks(source, reading, ranks);
        }

        return source.Guess.Stated[TableKey.HouseColumn] is null ? WithWholeHouse(source, reading, number) : reading;
    }

    /// <summary>As in a sheet with merged cells, where a name stands only beside the first of its rows.</summary>
    private static bool NamesEachAgentOnce(PreferenceTable source, Column? number)
    {
        List<string> names =
        [
            .. source.Table.Sample.Where(row => number is null || row[number].Length > 0).Select(source.AgentOf),
        ];
        int blanks = names.Count(name => name.Length == 0);
        return blanks > 1
            && blanks * 4 >= names.Count
            && names[0].Length > 0
            && names.Distinct().Count() - 1 == names.Count - blanks;
    }

    private static Reading JudgeRanks(PreferenceTable source, Reading reading, Column ranks)
    {
        var lists = source
            .Table.Sample.Where(row => NumberStyle.Plain(row[ranks]) is not null)
            .GroupBy(row => NameTable.Key(source.AgentOf(row)), row => NumberStyle.Plain(row[ranks]))
            .ToList();

        // A column that numbers the rows would make every preference an agent of its own.
        Column agents = source.Agents.Columns[0];
        bool hasOnlyLoneRows =
            lists.Count > 3
            && lists.TrueForAll(list => list.Count() == 1)
            && lists.Count(list => list.First() > 1) * 3 > lists.Count;
        if (
            hasOnlyLoneRows
            && source.Agents.Evidence != AgentEvidence.Stated
            && agents.Words is not ["agent"]
            && source.Table.IsWhole
        )
        {
            Column? better = Unread(source, reading)
                .FirstOrDefault(column =>
                    source.Table.Sample.DistinctBy(row => (row[column], row[ranks])).Count()
                        == source.Table.Sample.Count
                    && source.Answers(column).Distinct().Count() < lists.Count
                );
            throw source.Guess.Refuse(
                $"no name recurs in the column {Wording.Quote(agents.Name)}, though there are second choices. "
                    + "Name the people's column with -AgentColumn.",
                better is null ? [] : [source.Guess.AdviseColumns(TableKey.AgentColumn, better)]
            );
        }

        if (lists.Count < 2 || !lists.TrueForAll(list => list.Count(rank => rank == 0) == 1))
        {
            return reading;
        }

        if (source.Options.NoAnswer.Count == 0)
        {
            source.Warn(
                WarningId.RankingGuessed,
                "everyone has a rank of 0, which was read as her best. If it means no answer, add -NoAnswer 0."
            );
        }

        return reading with
        {
            Zero = ZeroMeaning.Best,
        };
    }

    private static IEnumerable<Column> Unread(PreferenceTable source, Reading reading) =>
        source.Guess.Columns.Except(reading.Read).Take(MostJudged);

    /// <summary>A shift on two dates is two houses, and so is room 1 of two buildings.</summary>
    private static Reading WithWholeHouse(PreferenceTable source, Reading reading, Column? number)
    {
        Column house = reading.One(ColumnRole.House)!;
        List<Row> rows = source.Table.Sample.FindAll(row => !source.Marks.IsNoHouse(row[house]));
        List<Column> unread = [.. Unread(source, reading)];
        if (rows.Count == 0)
        {
            return reading;
        }

        if (source.Houses.HasTable && rows.Count(row => source.Houses.IsInTable(row[house])) * 2 <= rows.Count)
        {
            IEnumerable<Column[]> names = unread.SelectMany(column =>
                (Column[][])
                    [
                        [column],
                        [column, house],
                        [house, column],
                    ]
            );
            Column[]? known = names.FirstOrDefault(name =>
                name[0] != number
                && rows.Count(row => source.Houses.IsInTable(row.Join(name)) && !NumberStyle.IsNumber(row.Join(name)))
                    * 2
                    > rows.Count
            );
            return known is null
                ? reading
                : reading
                    .With([house], ColumnRole.Unread, "Its cells are not in the house table.")
                    .With(known, ColumnRole.House, "Its cells give the names of the house table.");
        }

        int Pairs(Column? also) =>
            rows.DistinctBy(row => (source.AgentOf(row), row[house], also is null ? "" : row[also])).Count();
        bool hasRepeats = Pairs(null) < rows.Count;
        Column? splitter = unread.Find(column =>
            Splits(source, rows, house, column, hasRepeats && Pairs(column) == rows.Count)
        );
        if (splitter is null || (source.Houses.HasTable && !hasRepeats))
        {
            return reading;
        }

        Argument both = source.Guess.AdviseColumns(
            TableKey.HouseColumn,
            [.. new[] { house, splitter }.OrderBy(column => column.Index)]
        );
        string example = rows.GroupBy(row => row[house])
            .First(same => same.DistinctBy(row => row[splitter]).Count() > 1)
            .Key;
        string doubt = $"{Wording.Quote(example)} stands beside more than one {Wording.Quote(splitter.Name)}";
        string choice =
            $"If those are different houses, add {both}; if not, "
            + $"{source.Guess.AdviseColumns(TableKey.HouseColumn, house)}.";
        if (
            hasRepeats
            && Pairs(splitter) == rows.Count
            && !source.Houses.HasTable
            && source.Options.OnDuplicate == DuplicatePolicy.Error
        )
        {
            throw source.Guess.Refuse($"{doubt}, and a person answers for each. {choice}", both);
        }

        source.Warn(WarningId.HouseNameDoubtful, $"{doubt}, but was read as one house. {choice}");
        return reading;
    }

    /// <summary>
    /// Whether a column varies under one house and within one agent's rows, with values that several agents share.
    /// </summary>
    private static bool Splits(
        PreferenceTable source,
        List<Row> rows,
        Column house,
        Column column,
        bool explainsRepeats
    )
    {
        bool VariesWithin(Func<Row, string> key) =>
            rows.GroupBy(key, row => row[column]).Any(cells => cells.Distinct().Count() > 1);
        if (
            column.Mentions(Role.Remark | Role.Rank | Role.Score | Role.Choice | Role.Person)
            || rows.Exists(row => row[column].Length == 0)
            || !VariesWithin(row => row[house])
            || !VariesWithin(source.AgentOf)
        )
        {
            return false;
        }

        // A mark or a yes for each row varies in the same way, but never makes an agent name a house twice.
        bool isAboutTheRow =
            source.Share(column, cell =>
                NumberStyle.IsNumber(cell) || NumberCells.IsVerdict(cell) || CellText.IsYes(cell) is not null
            ) > 0.5;
        List<int> agentsPerValue =
        [
            .. rows.GroupBy(row => row[column], source.AgentOf).Select(agents => agents.Distinct().Count()),
        ];
        return (explainsRepeats || !isAboutTheRow)
            && agentsPerValue.Count(agents => agents > 1) * 2 >= agentsPerValue.Count;
    }
}
