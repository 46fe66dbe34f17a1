using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>
/// Reads a roster into a builder that has the answers: it adds details, adds whoever did not answer, and refuses or
/// drops whoever is not in it.
/// </summary>
internal sealed class Roster
{
    private readonly Table _table;
    private readonly Reading _reading;
    private readonly InstanceBuilder _builder;
    private readonly ImportContext _context;
    private readonly DetailCells _details;
    private readonly List<Row> _rows;
    private readonly RosterJoin _join;

    private Roster(Table table, Reading reading, InstanceBuilder builder, ImportContext context)
    {
        _table = table;
        _reading = reading;
        _builder = builder;
        _context = context;
        _details = new DetailCells(table, reading, ColumnRole.Agent, builder.Details.Agents);
        _rows = DifferentRows();
        _join = new RosterJoin(table, reading, _rows, builder, _details);
    }

    /// <summary>Throws with all the unknown names at once.</summary>
    /// <param name="answers">What messages call the table of preferences.</param>
    public static void Read(
        Table table,
        Reading reading,
        InstanceBuilder builder,
        ImportContext context,
        string answers
    )
    {
        var roster = new Roster(table, reading, builder, context);
        List<int> known = roster.KnownAgents(answers);
        roster.WarnOfDisagreement(known);
        List<Row> rows = known.ConvertAll(agent => roster._join.RowOf(agent)!);
        bool changesPeople = known.Count < builder.Agents.Count || roster._join.FreeRows.Any();
        if (changesPeople && builder.Rules.Forms.Count > 0)
        {
            throw table.Error(
                ErrorId.InvalidArgument,
                $"it has other people than {answers}, whose stored rules were made for its own. "
                    + "Import the answers with this roster, and add the rules again."
            );
        }

        if (known.Count < builder.Agents.Count)
        {
            builder.KeepAgents(known);
        }
        rows.AddRange(roster.AddOthers());
        table.Errors.ThrowIfAny();
        roster.ReadDetails(rows);
    }

    /// <summary>Those who did not answer are named by the key if the roster has nothing better.</summary>
    private string NameOf(Row row) => _join.Names.Of(row) is { Length: > 0 } name ? name : _join.Key.Of(row);

    private void Warn(WarningId id, string message) => _context.Warn(id, $"{_table.Name}: {message}");

    private static Argument Skipping(Row row) =>
        new(Statement.Parameter(TablePart.Agents, TableKey.IgnoreRow), row.Number);

    /// <summary>A repeated row counts once. One that only repeats an address or number is refused.</summary>
    private List<Row> DifferentRows()
    {
        List<Column> names = _reading.Columns(ColumnRole.Agent);
        List<Column> keys = _reading.Columns(ColumnRole.Key);
        List<Column> read = _reading.Read;
        var firstOf = new Dictionary<(string Name, string Key), Row>();
        var seen = new HashSet<string>();
        List<Row> rows = [];
        List<string> repeated = [];
        foreach (Row row in _table.Rows().Where(row => !row.OnlyContinues(read)))
        {
            string name = row.Person(names);
            string key = CellText.IsNoAnswer(row.Person(keys)) ? "" : row.Person(keys);
            if (name.Length + key.Length == 0)
            {
                _table.Report(
                    ErrorId.InvalidCell,
                    row,
                    names.Concat(keys).First(),
                    $"the row names nobody. Fill in the name, or add {Skipping(row)}."
                );
            }
            else if (!seen.Add(string.Join('\0', row.Cells)))
            {
                repeated.Add(name.Length > 0 ? name : key);
            }
            else if (
                firstOf.TryAdd((NameTable.Key(name), NameTable.Key(key)), row)
                || (key.Length == 0 && !CellText.IsIdentifier(name))
            )
            {
                rows.Add(row);
            }
            else
            {
                _table.Errors.Add(
                    ErrorId.DuplicateAgent,
                    $"row {row.Number}",
                    $"{Wording.Quote(name.Length > 0 ? name : key)} is already in row "
                        + $"{firstOf[(NameTable.Key(name), NameTable.Key(key))].Number}, with other details. "
                        + $"Give each person one row, or leave one out, as with {Skipping(row)}."
                );
            }
        }

        _table.Errors.ThrowIfAny();
        if (repeated.Count > 0)
        {
            Warn(WarningId.AnswerRepeated, $"a repeated row was counted once for {Wording.List(repeated)}.");
        }
        return rows;
    }

    private List<int> KnownAgents(string answers)
    {
        var errors = new InputErrors(answers);
        ILookup<string, Row> namesakes = _join.FreeRowsBy(_join.Names);
        List<string> absent = [.. _join.FreeRows.Select(NameOf)];
        List<int> known = [];
        for (int agent = 0; agent < _builder.Agents.Count; agent++)
        {
            string name = _builder.Agents[agent];
            if (_join.RowOf(agent) is not null)
            {
                known.Add(agent);
            }
            else if (namesakes[_join.Loose(name)].ToList() is [var one, var other, ..])
            {
                errors.Add(
                    ErrorId.DuplicateAgent,
                    $"person {Wording.Quote(name)}",
                    $"{_table.Name} has that name in rows {one.Number} and {other.Number}, and nothing shows who "
                        + "answered. Give the answers a column that tells them apart, such as a class or an address."
                );
            }
            else
            {
                _context.Unknown.Add(name, answers, errors, $"person {Wording.Quote(name)}", () =>
                    $"she is not in {_table.Name}.{(errors.HasRoom ? NearestName.Hint(name, absent) : "")} "
                    + "Correct the name, add her there, or drop such rows with -SkipUnknown."
                );
            }
        }

        errors.ThrowIfAny();
        return known;
    }

    /// <summary>Warns where an address or number does not lead to the row that the name does.</summary>
    private void WarnOfDisagreement(List<int> agents)
    {
        if (_join.Key.Columns.Count == 0 || _join.Names.Columns.Count == 0)
        {
            return;
        }

        (RosterJoin.Link first, RosterJoin.Link second) = _reading.KeyComesFirst
            ? (_join.Key, _join.Names)
            : (_join.Names, _join.Key);
        bool Differs(RosterJoin.Link link, int agent) =>
            !CellText.IsNoAnswer(link.Values[agent])
            && !CellText.IsNoAnswer(link.Of(_join.RowOf(agent)!))
            && _join.Loose(link.Values[agent]) != _join.Loose(link.Of(_join.RowOf(agent)!));
        string Describe(int agent) => $"{Wording.Quote(_builder.Agents[agent])} (row {_join.RowOf(agent)!.Number})";

        if (agents.FindAll(agent => Differs(first, agent)) is [_, ..] fallen)
        {
            Warn(
                WarningId.AgentNameDoubtful,
                $"{Wording.Join(fallen.Select(Describe))} was found by {Table.Names(second.Columns)}, since "
                    + $"{Table.Names(first.Columns)} does not match the answers. Check that it is the same person."
            );
        }

        // A name that is merely spelt otherwise is what a key is for. One that is somebody else's is a doubt.
        HashSet<string> others = [.. _rows.Select(row => _join.Loose(second.Of(row)))];
        bool IsCrossed(int agent) => Differs(second, agent) && others.Contains(_join.Loose(second.Values[agent]));
        if (agents.FindAll(IsCrossed) is [_, ..] crossed)
        {
            Warn(
                WarningId.AgentNameDoubtful,
                $"{Wording.Join(crossed.Select(Describe))} was found by {Table.Names(first.Columns)}, "
                    + $"though {Table.Names(second.Columns)} points to another row. Check which is right."
            );
        }
    }

    /// <summary>Adds those who did not answer, and returns their rows in the order of their indices.</summary>
    private List<Row> AddOthers()
    {
        ILookup<string, Row> bearers = _rows.ToLookup(row => NameTable.Key(NameOf(row)));
        List<Row> added = [];
        List<string> renamed = [];
        foreach (Row row in _join.FreeRows)
        {
            string name = NameOf(row);
            if (_table.ReportFailure(name, row, _join.Names.Columns.Concat(_join.Key.Columns).First()))
            {
                continue;
            }

            List<Row> namesakes = [.. bearers[NameTable.Key(name)]];
            if (namesakes.Count > 1 || _builder.Agents.IndexOf(name) != NameTable.Missing)
            {
                name = DistinctName(row, namesakes);
                renamed.Add(name);
            }

            _builder.Agents.Add(name);
            added.Add(row);
        }

        if (renamed.Count > 0)
        {
            Warn(
                WarningId.AgentNameDoubtful,
                $"those who share a name and did not answer are called {Wording.List(renamed)}."
            );
        }
        return added;
    }

    /// <summary>Her name, with a cell that no namesake has.</summary>
    private string DistinctName(Row row, List<Row> namesakes)
    {
        bool IsHers(Column column) =>
            !CellText.IsNoAnswer(row[column])
            && namesakes.Count(other => NameTable.Key(other[column]) == NameTable.Key(row[column])) == 1;
        IEnumerable<string> marks = _join
            .Key.Columns.Concat(_reading.Columns(ColumnRole.Detail))
            .Where(IsHers)
            .Select(column => row[column]);
        IEnumerable<string> numbers = Enumerable.Range(row.Number, Limits.Names).Select(number => $"row {number}");
        return marks
            .Concat(numbers)
            .Select(mark => $"{NameOf(row)} ({mark})")
            .First(name => _builder.Agents.IndexOf(name) == NameTable.Missing);
    }

    /// <param name="rows">By agent.</param>
    private void ReadDetails(List<Row> rows)
    {
        ILookup<string, Row> bearers = rows.ToLookup(row => NameTable.Key(NameOf(row)));
        for (int agent = 0; agent < rows.Count; agent++)
        {
            _details.Read(rows[agent], agent, replaces: true);

            // Pins and exclusions may call her what the roster does.
            if (bearers[NameTable.Key(NameOf(rows[agent]))].Count() == 1)
            {
                _builder.Agents.AddSpelling(NameOf(rows[agent]), agent);
            }
        }

        _builder.Agents.LearnSpellings(_table.Source);
        foreach (
            DetailClash clash in _details.Clashes.Where(clash =>
                !clash.Column.Mentions(Role.Person | Role.Remark | Role.Bookkeeping)
                && !_join.Key.Columns.Contains(clash.Column)
            )
        )
        {
            var ignore = new Argument(Statement.Parameter(TablePart.Agents, TableKey.IgnoreColumn), clash.Column.Name);
            Warn(
                WarningId.DetailsDiffer,
                $"{clash.Describe(_builder.Agents)}, and {Wording.Quote(clash.Earlier)} in the answers. "
                    + $"Wherever they differ, the roster counts; to use the answers, add {ignore}."
            );
        }
    }
}
