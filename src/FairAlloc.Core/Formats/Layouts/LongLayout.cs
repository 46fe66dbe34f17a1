using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A row a preference. A row with only an agent, or only a house, makes that one known.</summary>
internal sealed class LongLayout : Layout
{
    private const int MostRemembered = 1 << 13;

    private readonly Dictionary<string, int> _houseOfCell = [];
    private readonly LongColumns _columns;
    private readonly NumberCells _numbers;
    private readonly bool _fillsDown;
    private bool _hasWarnedOfMissingHouse;

    public LongLayout(PreferenceTable source, LongColumns columns)
        : base(source, TableLayout.Long, columns.Number is null ? [columns.House] : [columns.House, columns.Number])
    {
        _columns = columns;
        IsScored = columns.AreScores(source);
        _numbers = new NumberCells(source, Columns.Skip(1), IsScored);
        _fillsDown = NamesEachAgentOnce();
        if (!IsScored && columns.Number is { } ranks)
            JudgeRanks(ranks);
    }

    public override bool IsScored { get; }

    public override int Read(InstanceBuilder builder)
    {
        if (_fillsDown)
            Source.Warn(WarningId.LayoutGuessed, "rows without an agent were given to the agent above them.");

        int count = 0;
        RestartedLists? restarts = IsScored || _columns.Number is null ? null : new RestartedLists();
        foreach (LongRow row in Rows(builder))
        {
            count++;
            if (row.House == NameTable.Missing)
                continue;
            builder.AddPreference(row.Agent, row.House, row.Value);
            restarts?.See(row);
        }

        Table.Errors.ThrowIfAny();
        HashSet<int> repeaters = builder.Preferences.AgentsWithRepeats(builder.Agents.Count, builder.Houses.Count);
        if (restarts?.Warning(builder.Agents, repeaters) is { } warning)
            Source.Warn(WarningId.AnswerRepeated, warning);
        if (repeaters.Count > 0)
        {
            // Repeats are rare, so their rows are read again instead of keeping the number of every row.
            builder.Preferences.Forget(repeaters);
            new RepeatedRows(Source, builder, IsScored, _columns.Number).Settle(
                Rows(builder).Where(row => row.House != NameTable.Missing && repeaters.Contains(row.Agent))
            );
        }

        return count;
    }

    protected override int CountIn(Row row) => 1;

    private IEnumerable<LongRow> Rows(InstanceBuilder builder)
    {
        string above = "";
        int agent = NameTable.Missing,
            position = 0;
        foreach (Row row in Table.Rows())
        {
            string name = Source.AgentOf(row),
                cell = row[_columns.House];
            if (cell.Length == 0 && IsTotals(name, row))
                continue;
            if (name != above && (name.Length > 0 || !_fillsDown))
                (above, agent) = (name, name.Length > 0 ? builder.Agents.Add(name) : NameTable.Missing);

            decimal? value = _columns.Number is null ? row.Number : _numbers.Read(row, _columns.Number);
            int house = House(cell, row);
            if (value is not null && house != NameTable.Missing && agent == NameTable.Missing)
                Source.ReportNoAgent(row);
            else if (value is not null && cell.Length == 0 && _columns.Number is not null)
                NoteMissingHouse(row);
            yield return new LongRow(
                row.Number,
                position,
                agent,
                value is null || agent == NameTable.Missing ? NameTable.Missing : house,
                value ?? 0
            );
            position++;
        }
    }

    /// <summary>Most cells were seen before, and an exact match is cheaper than a name's.</summary>
    private int House(string cell, Row row)
    {
        if (_houseOfCell.TryGetValue(cell, out int house))
            return house;

        house = Source.IsNoHouse(cell) ? NameTable.Missing : Source.House(cell, row, _columns.House);
        if (house != NameTable.Missing && _houseOfCell.Count < MostRemembered)
            _houseOfCell.Add(cell, house);
        return house;
    }

    private bool IsTotals(string name, Row row) =>
        _columns.Number is not null && row[_columns.Number].Length > 0 && Source.SkipsAsTotals(name, row);

    /// <summary>
    /// Turning columns of choices into rows leaves a rank without a house for each unused choice. Nothing leaves such a
    /// score.
    /// </summary>
    private void NoteMissingHouse(Row row)
    {
        if (IsScored)
        {
            Table.Report(
                ErrorId.InvalidCell,
                row,
                _columns.House,
                "the row has a score but no house. Fill in the house, or delete the row."
            );
        }
        else if (!_hasWarnedOfMissingHouse)
        {
            Source.Warn(
                WarningId.RowsIgnored,
                $"rows with a rank but no house, such as row {row.Number}, were read as unused choices."
            );
        }
        _hasWarnedOfMissingHouse = true;
    }

    /// <summary>As in a sheet with merged cells, where a name stands only beside the first of its rows.</summary>
    private bool NamesEachAgentOnce()
    {
        List<string> names =
        [
            .. Table
                .Sample.Where(row => _columns.Number is null || row[_columns.Number].Length > 0)
                .Select(Source.AgentOf),
        ];
        int blanks = names.Count(name => name.Length == 0);
        return blanks > 1
            && blanks * 4 >= names.Count
            && names[0].Length > 0
            && names.Distinct().Count() - 1 == names.Count - blanks;
    }

    private void JudgeRanks(Column ranks)
    {
        var lists = Table
            .Sample.Where(row => NumberStyle.Plain(row[ranks]) is not null)
            .GroupBy(row => NameTable.Key(Source.AgentOf(row)), row => NumberStyle.Plain(row[ranks]))
            .ToList();
        _numbers.ZeroIsBest = lists.Count > 1 && lists.TrueForAll(list => list.Count(rank => rank == 0) == 1);
        if (_numbers.ZeroIsBest && Source.Options.NoAnswer.Count == 0)
        {
            Source.Warn(
                WarningId.RankingGuessed,
                "every agent has a rank of 0, which was read as her best. If it means no answer, add -NoAnswer 0."
            );
        }

        // A column that numbers the rows would make every preference an agent of its own.
        if (
            lists.Count > 3
            && Source.Options.AgentColumn.Count == 0
            && Source.AgentColumns[0].Words is not ["agent"]
            && lists.TrueForAll(list => list.Count() == 1)
            && lists.Count(list => list.First() > 1) * 3 > lists.Count
            && Table.IsWhole
        )
        {
            throw Table.Error(
                ErrorId.AmbiguousLayout,
                $"no name recurs in the column {Wording.Quote(Source.AgentColumns[0].Name)}, though there are second "
                    + "choices. Name the agents' column with -AgentColumn."
            );
        }
    }
}

/// <summary>
/// One row of a long table. <paramref name="Position"/> counts rows of data. It states no preference if its house is
/// missing.
/// </summary>
internal readonly record struct LongRow(int Number, int Position, int Agent, int House, decimal Value);
