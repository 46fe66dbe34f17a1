using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Importing;

/// <summary>Turns a reading into the arguments that state it, so that nothing is left to the guesser.</summary>
internal sealed class ReadingArguments
{
    private readonly Table _table;
    private readonly Reading _reading;
    private readonly ColumnNames _names;

    private ReadingArguments(Table table, Reading reading)
    {
        _table = table;
        _reading = reading;
        _names = new ColumnNames(table);
    }

    /// <summary>They add to the arguments that the reading came from, and replace those of the same name.</summary>
    public static List<Argument> Of(Table table, Reading reading)
    {
        var arguments = new ReadingArguments(table, reading);
        if (reading.Read.Count == 0)
        {
            return [.. arguments.OfFile()];
        }

        IEnumerable<Argument> roles =
            reading.Part == TablePart.Preferences ? arguments.OfPreferences() : arguments.OfSideTable();
        return
        [
            .. arguments.OfFile(),
            .. arguments.OfRows(),
            .. roles,
            arguments.Stating(
                TableKey.UnreadColumn,
                arguments._names.Of(reading.Spare.OrderBy(column => column.Index))
            ),
        ];
    }

    private Argument Stating(TableKey key, object value) => new(Statement.Parameter(_reading.Part, key), value);

    private Argument Naming(TableKey key, ColumnRole role) => Stating(key, _names.Of(_reading.Columns(role)));

    private IEnumerable<Argument> OfFile()
    {
        RowSource source = _table.Source;
        if (source.Worksheet is not null)
        {
            yield return new Argument($"{Statement.Prefix(_reading.Part)}Worksheet", source.Worksheet);
        }

        // Unicode shows itself, and plain ASCII does not show what next year's accents will be saved in.
        if (source.Encoding is { } encoding && !encoding.StartsWith("utf", StringComparison.Ordinal))
        {
            yield return Stating(TableKey.Encoding, encoding);
        }
        if (source.Delimiter is not null)
        {
            yield return Stating(TableKey.Delimiter, source.Delimiter == "\t" ? "Tab" : source.Delimiter);
        }
    }

    private IEnumerable<Argument> OfRows()
    {
        TableShape shape = _reading.Shape;
        if (shape.IsTransposed)
        {
            yield return Stating(TableKey.Transpose, true);
        }
        yield return Stating(TableKey.HeaderRow, shape.HeaderRows.DefaultIfEmpty(0).ToArray());
        if (shape.FilledDown.Count > 0)
        {
            yield return Stating(TableKey.FillDown, _names.Of(shape.FilledDown.Select(index => _table.Columns[index])));
        }

        // Next year a row's number may be somebody's, so a row among the data is named by its label if it has one.
        RowSample rows = shape.IsTransposed ? _table.Upright.Transposed : _table.Upright;
        object Name(int number) =>
            number > _table.Sample[0].Number && rows.Top.Find(row => row.Number == number) is { } row
                ? (object?)_table.LabelOf(row) ?? number
                : number;
        object[] skipped = [.. shape.SkippedLabels, .. shape.SkippedRows.Distinct().Select(Name)];
        if (skipped.Length > 0)
        {
            yield return Stating(TableKey.IgnoreRow, skipped);
        }
    }

    private IEnumerable<Argument> OfPreferences()
    {
        yield return new Argument(nameof(ImportOptions.Layout), _reading.Layout);
        yield return Naming(TableKey.AgentColumn, ColumnRole.Agent);
        Column? numbers = _reading.One(ColumnRole.Rank) ?? _reading.One(ColumnRole.Score);
        if (_reading.Layout != TableLayout.Long)
        {
            IEnumerable<Column> bestFirst = _reading
                .Uses.OrderBy(use => use.Rank)
                .Select(use => use.Column)
                .Intersect(_reading.Answers);
            yield return new Argument(nameof(ImportOptions.PreferenceColumn), _names.Of(bestFirst));
        }
        else
        {
            yield return Naming(TableKey.HouseColumn, ColumnRole.House);
            if (numbers is not null)
            {
                yield return new Argument(
                    _reading.IsScored ? nameof(ImportOptions.ScoreColumn) : nameof(ImportOptions.RankColumn),
                    _names.Of(numbers)
                );
            }
        }

        if (numbers is null && _reading.Layout != TableLayout.Choices)
        {
            yield return new Argument(nameof(ImportOptions.Unordered), _reading.IsUnordered);
        }
        if (_reading is { Layout: TableLayout.Ranks, Zero: ZeroMeaning.NoAnswer })
        {
            yield return new Argument(nameof(ImportOptions.NoAnswer), _reading.NoAnswer.Append("0").ToArray());
        }
    }

    private IEnumerable<Argument> OfSideTable()
    {
        (TableKey Key, ColumnRole Role)[] roles = _reading.Part switch
        {
            TablePart.Houses =>
            [
                (TableKey.NameColumn, ColumnRole.House),
                (TableKey.CapacityColumn, ColumnRole.Capacity),
                (TableKey.MinimumColumn, ColumnRole.Minimum),
                (TableKey.GroupColumn, ColumnRole.Group),
                (TableKey.OpenColumn, ColumnRole.Open),
            ],
            TablePart.Groups =>
            [
                (TableKey.NameColumn, ColumnRole.Group),
                (TableKey.QuotaColumn, ColumnRole.Quota),
                (TableKey.ListColumn, ColumnRole.List),
            ],
            TablePart.Agents => [(TableKey.NameColumn, ColumnRole.Agent)],
            _ =>
            [
                (TableKey.AgentColumn, ColumnRole.Agent),
                (TableKey.HouseColumn, ColumnRole.House),
                (TableKey.ListColumn, ColumnRole.List),
            ],
        };
        foreach ((TableKey key, ColumnRole role) in roles.Where(pair => _reading.One(pair.Role) is not null))
        {
            yield return Naming(key, role);
        }
        if (_reading.HasRanges)
        {
            yield return Naming(TableKey.MinimumColumn, ColumnRole.Capacity);
        }
        if (_reading.Part == TablePart.Agents)
        {
            yield return Naming(TableKey.KeyColumn, ColumnRole.Key);
        }
        if (_reading.AnswerKey.Count > 0)
        {
            yield return Stating(TableKey.AnswerColumn, _reading.AnswerKey);
        }
        if (_reading.Marks.Count > 0 && _reading.Part != TablePart.Allocation)
        {
            yield return Stating(TableKey.Mark, _reading.Marks);
        }
    }
}
