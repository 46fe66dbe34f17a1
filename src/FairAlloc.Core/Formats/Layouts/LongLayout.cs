using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Layouts;

/// <summary>A row a preference. A row with only an agent, or only a house, makes that one known.</summary>
internal sealed class LongLayout : Layout
{
    // A table with more houses than this repeats few cells, and would only pay for remembering them.
    private const int MostRemembered = 1 << 13;

    private readonly Dictionary<string, int> _houseOfCell = [];
    private readonly List<Column> _houseColumns;
    private readonly Column? _numberColumn;
    private readonly NumberCells _numbers;
    private readonly IdentityCheck _identities;
    private readonly bool _isScored;
    private bool _hasWarnedOfMissingHouse;

    /// <summary>Without a column of numbers, an agent's rows are in her order of preference.</summary>
    public LongLayout(AnswerTable source)
        : base(source)
    {
        _houseColumns = source.Reading.Columns(ColumnRole.House);
        _numberColumn = source.Reading.One(ColumnRole.Rank) ?? source.Reading.One(ColumnRole.Score);
        _numbers = new NumberCells(source, _numberColumn is null ? [] : [_numberColumn]);
        _identities = new IdentityCheck(source);
        _isScored = source.Reading.IsScored;
    }

    protected override int CellsPerPreference => 3;

    public override int Read(InstanceBuilder builder)
    {
        int count = 0;
        RestartedLists? restarts = _isScored || _numberColumn is null ? null : new RestartedLists();
        DetailCells details = DetailsFor(builder);
        foreach (LongRow row in Rows(builder, details))
        {
            count++;
            if (row.House != NameTable.Missing)
            {
                builder.AddPreference(row.Agent, row.House, row.Value);
                restarts?.See(row);
            }
        }

        Table.Errors.ThrowIfAny();
        HashSet<int> repeaters = builder.Preferences.AgentsWithRepeats(builder.Agents.Count, builder.Houses.Count);
        if (
            restarts?.Warning(builder.Agents, agent =>
                repeaters.Contains(agent) || _identities.IsShared(builder.Agents[agent])
            ) is
            { } warning
        )
        {
            Source.Warn(WarningId.AnswerRepeated, warning);
        }

        if (
            Source.OnDuplicate == DuplicatePolicy.Error
            && repeaters.Any(agent => _identities.IsShared(builder.Agents[agent]))
        )
        {
            _identities.RefuseNamesakes();
        }

        _identities.Warn();
        WarnOfChangedDetail(details, builder.Agents);
        if (repeaters.Count > 0)
        {
            // Repeats are rare, so their rows are read again instead of keeping the number of every row.
            builder.Preferences.Forget(repeaters);
            new RepeatedRows(Source, builder, _isScored, _numberColumn).Settle(
                Rows(builder, details: null)
                    .Where(row => row.House != NameTable.Missing && repeaters.Contains(row.Agent))
            );
        }

        return count;
    }

    protected override int CountIn(Row row) => 1;

    /// <summary>A second answer may well change a detail, and namesakes have been warned of already.</summary>
    private void WarnOfChangedDetail(DetailCells details, NameTable agents)
    {
        DetailClash? clash = details.Clashes.FirstOrDefault(clash =>
            !clash.Column.Mentions(Role.Bookkeeping | Role.Remark) && !_identities.IsShared(agents[clash.Owner])
        );
        if (clash is not null && Source.OnDuplicate == DuplicatePolicy.Error)
        {
            Source.Warn(
                WarningId.DetailsDiffer,
                $"{clash.Describe(agents)}, but keeps the {Wording.Quote(clash.Earlier)} of an earlier row. "
                    + $"If these are two people, add {Source.AsAgents([.. Source.AgentColumns.Union([clash.Column])])}."
            );
        }
    }

    private IEnumerable<LongRow> Rows(InstanceBuilder builder, DetailCells? details)
    {
        string above = "";
        int agent = NameTable.Missing;
        int position = 0;
        foreach (Row row in Table.Rows())
        {
            string name = Source.AgentOf(row);
            string cell = row.Join(_houseColumns);
            if ((cell.Length == 0 && SkipsAsTotals(name, row)) || row.OnlyContinues(Columns))
            {
                continue;
            }

            if (name != above)
            {
                above = name;
                agent = name.Length > 0 ? builder.Agents.Add(name) : NameTable.Missing;
            }

            if (agent != NameTable.Missing)
            {
                _identities.See(name, row);
                details?.Read(row, agent, replaces: Source.OnDuplicate == DuplicatePolicy.Last);
            }

            yield return Preference(row, position, agent, cell);
            position++;
        }
    }

    private LongRow Preference(Row row, int position, int agent, string cell)
    {
        decimal? value = _numberColumn is null ? row.Number : _numbers.Read(row, _numberColumn);
        int house = House(cell, row);
        if (value is not null && house != NameTable.Missing && agent == NameTable.Missing)
        {
            Source.ReportNoAgent(row);
        }
        else if (value is not null && cell.Length == 0 && _numberColumn is not null)
        {
            NoteMissingHouse(row);
        }

        bool isPreference = value is not null && agent != NameTable.Missing;
        decimal number = Source.Reading.IsUnordered ? 1 : value.GetValueOrDefault();
        return new LongRow(row.Number, position, agent, isPreference ? house : NameTable.Missing, number);
    }

    /// <summary>Most cells were seen before, and an exact match is cheaper than a name's.</summary>
    private int House(string cell, Row row)
    {
        if (_houseOfCell.TryGetValue(cell, out int house))
        {
            return house;
        }

        house = Source.Marks.IsNoHouse(cell) ? NameTable.Missing : Source.House(cell, row, _houseColumns[0]);
        if (house != NameTable.Missing && _houseOfCell.Count < MostRemembered)
        {
            _houseOfCell.Add(cell, house);
        }

        return house;
    }

    /// <summary>A row without a house states no preference. This only keeps its label from becoming an agent.</summary>
    private bool SkipsAsTotals(string name, Row row)
    {
        bool isTotals = _numberColumn is not null && row[_numberColumn].Length > 0 && CellText.IsSummaryLabel(name);
        if (isTotals)
        {
            Source.Warn(
                WarningId.RowsIgnored,
                $"row {row.Number}, {Wording.Quote(name)}, was taken for totals and left out. "
                    + $"Confirm that with {new Argument(nameof(TableKey.IgnoreRow), name)}."
            );
        }

        return isTotals;
    }

    /// <summary>
    /// Turning columns of choices into rows leaves a rank without a house for each unused choice. Nothing leaves such a
    /// score.
    /// </summary>
    private void NoteMissingHouse(Row row)
    {
        if (_isScored)
        {
            Table.Report(
                ErrorId.InvalidCell,
                row,
                _houseColumns[0],
                $"the row has a score but no house. Fill in the house, or add -IgnoreRow {row.Number} if it "
                    + "holds totals."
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
}

/// <summary>
/// One row of a long table. <paramref name="Position"/> counts rows of data. It states no preference if its house is
/// missing.
/// </summary>
internal readonly record struct LongRow(int Number, int Position, int Agent, int House, decimal Value);
