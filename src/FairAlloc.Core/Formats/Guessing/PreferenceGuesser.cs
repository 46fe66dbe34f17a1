using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>
/// Proposes the reading of a table of preferences. It finds the shape, the agents and the layout, and then tests each
/// against the cells. What they do not confirm gets a warning, and what they leave open is refused.
/// </summary>
internal static class PreferenceGuesser
{
    // So many headers show what a row is, however wide the table.
    private const int HeadersJudged = 50;

    // A column of a long table describes people if it stays the same for this share of them. The rest are slips.
    private const double LeastShareSteady = 0.9;

    /// <summary>The reading, with the table in its shape.</summary>
    public static (Table Table, Reading Reading) Guess(RowSample rows, HouseResolver houses, ImportContext context)
    {
        TableGuess guess = Orientation.Settle(
            new TableGuess(rows, TablePart.Preferences, context.Options.Stated, context),
            houses
        );
        SettleHeader(guess);

        var source = new PreferenceTable(guess, houses);
        context.Record(
            new OpenedTable(
                guess.Part,
                guess.Table,
                guess.Blank().With(source.Agents.Columns, ColumnRole.Agent, source.Agents.Why)
            )
        );
        Reading reading = LayoutDetector.Detect(source);
        if (AgentChecks.Replacement(source, reading) is { } agents)
        {
            source = new PreferenceTable(guess, houses, agents);
            reading = LayoutDetector.Detect(source);
        }

        reading = TestAgainstCells(source, reading);
        reading = AgentChecks.Review(source, reading);
        UnreadColumns.Warn(source, reading);
        WarnIfHeaderMayBeData(guess, reading);
        Reading whole = guess.Finish(reading, column =>
            reading.Layout != TableLayout.Long || IsOfAgent(source, column)
        );
        return (guess.Table, whole);
    }

    /// <summary>The houses that the first rows name under the likeliest layout, untested.</summary>
    public static IEnumerable<string> Houses(RowSample rows, HouseResolver houses, ImportContext context)
    {
        TableGuess guess = Orientation.Settle(
            new TableGuess(rows, TablePart.Preferences, context.Options.Stated, context),
            houses
        );
        SettleHeader(guess);
        var source = new PreferenceTable(guess, houses);
        Reading reading = LayoutDetector.Detect(source);
        return reading
            .Uses.Select(use => use.House)
            .OfType<string>()
            .Concat(HouseChecks.Lists(source, reading).SelectMany(list => list));
    }

    /// <summary>
    /// Whether the table shows by itself that it holds preferences, even if not which way up they are.
    /// </summary>
    public static bool FindsPreferences(RowSample rows, CancellationToken cancellation)
    {
        try
        {
            Guess(
                rows,
                new HouseResolver(new NameTable("houses"), null),
                new ImportContext(new ImportOptions(), cancellation)
            );
            return true;
        }
        catch (FairAllocException error)
        {
            return rows.Top.Exists(row => row.Filled > 2)
                && error.Remedy.Any(argument =>
                    argument.Value is TableLayout.Ranks or TableLayout.Scores
                    || argument.Name
                        is nameof(ImportOptions.Scale)
                            or nameof(ImportOptions.RankColumn)
                            or nameof(ImportOptions.ScoreColumn)
                );
        }
    }

    /// <summary>A column of a long table that changes between an agent's rows is about her choices, not her.</summary>
    private static bool IsOfAgent(PreferenceTable source, Column column)
    {
        List<bool> areSteady =
        [
            .. source
                .Table.Sample.Where(row => !CellText.IsNoAnswer(row[column]))
                .GroupBy(source.AgentOf, row => NameTable.Key(row[column]))
                .Where(cells => cells.Count() > 1)
                .Select(cells => cells.Distinct().Count() == 1),
        ];
        return areSteady.Count(isSteady => isSteady) >= areSteady.Count * LeastShareSteady;
    }

    private static Reading TestAgainstCells(PreferenceTable source, Reading reading)
    {
        if (reading.Layout != TableLayout.Long)
        {
            SummaryRows.Skip(source, reading);
        }

        Reading tested = reading.Layout switch
        {
            TableLayout.Long => LongChecks.Review(source, reading),
            TableLayout.Ranks or TableLayout.Scores => GridChecks.Review(source, reading),
            _ => reading,
        };
        HouseChecks.Warn(source, tested);
        return tested;
    }

    private static void SettleHeader(TableGuess guess)
    {
        if (guess.MayLackHeader && LacksHeader(guess.Table))
        {
            int taken = guess.Table.HeaderRow.Number;
            guess.DropHeader();
            guess.Context.Warn(
                WarningId.LayoutGuessed,
                $"{guess.Table.Name} has no header, so its first row was read as data. "
                    + $"Confirm that with -HeaderRow 0, or use -HeaderRow {taken}."
            );
        }

        guess.SettleRows();
        if (guess.Table is { Source: PipedRows, Columns: [var only] })
        {
            throw guess.Refuse($"it has only the column {Wording.Quote(only.Name)}. {PipedRows.LostColumns}");
        }
    }

    /// <summary>
    /// The first row has no usual header, and its cells recur below it as houses do. The numbered houses of a grid
    /// recur as ranks.
    /// </summary>
    private static bool LacksHeader(Table table)
    {
        Row header = table.HeaderRow;
        string[] first = [.. header.Cells.Skip(1).Take(HeadersJudged).Where(cell => cell.Length > 0)];
        bool hasUsualHeader = table
            .Columns.Take(HeadersJudged)
            .Any(column => column.Mentions(Role.Person | Role.Bookkeeping) && !column.Header.Any(char.IsAsciiDigit));
        if (first.Length == 0 || hasUsualHeader || header[0].Length == 0 || table.Shape.HeaderRows.Count > 1)
        {
            return false;
        }

        if (
            table.Sample.Exists(row => row[0] == header[0])
            || header.Cells.Any(cell => CellKind.IsAddress(cell) || CellKind.IsMoment(cell) && cell == header[0])
        )
        {
            return true;
        }

        List<string> names = [.. first.SelectMany(Parts).Where(cell => !NumberStyle.IsNumber(cell))];
        if (names.Count == 0)
        {
            return NumberStyle.IsNumber(header[0]) || first.Distinct().Count() < first.Length;
        }

        HashSet<string> below = [.. table.Sample.SelectMany(row => row.Cells.Skip(1)).SelectMany(Parts)];
        return names.Count(below.Contains) * 2 >= names.Count;
    }

    private static IEnumerable<string> Parts(string cell) =>
        cell.Split([';', '>', '|', ','], StringSplitOptions.RemoveEmptyEntries).Select(NameTable.Key);

    /// <summary>Nothing in the first row shows that it is a header, nor that it is not.</summary>
    private static void WarnIfHeaderMayBeData(TableGuess guess, Reading reading)
    {
        const Role Usual = Role.Person | Role.Choice | Role.Rank | Role.Score | Role.Bookkeeping;
        Row header = guess.Table.HeaderRow;
        if (!guess.MayLackHeader || header[0].Length == 0 || guess.Table.Columns.Any(column => column.Mentions(Usual)))
        {
            return;
        }

        List<Column> answers = reading.Answers;
        bool mayBeData = reading.Layout switch
        {
            TableLayout.Long => answers.Exists(column => NumberStyle.IsNumber(column.Header)),
            TableLayout.Ranks or TableLayout.Scores => answers.TrueForAll(column =>
                NumberStyle.IsNumber(column.Header)
            ),
            _ => Ordinals.Any(answers[0].Header)?.Number != 1,
        };
        if (mayBeData)
        {
            guess.Warn(
                WarningId.LayoutGuessed,
                $"row {header.Number} was read as the header. Confirm that with -HeaderRow {header.Number}; "
                    + $"if {Wording.Quote(header[0])} is a person, use -HeaderRow 0."
            );
        }
    }
}
