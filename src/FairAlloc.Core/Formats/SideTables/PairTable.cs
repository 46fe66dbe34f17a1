using FairAlloc.Formats.Layouts;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>An agent beside a house, and where that house stands. No agent is empty, and no house is null.</summary>
internal readonly record struct Pair(Row Row, string Agent, string? House, Column HouseColumn);

/// <summary>Reads pins, exclusions, eligibility or an allocation as pairs of names, just as the reading says.</summary>
internal sealed class PairTable(Table table, Reading reading, NameTable agents, NameTable houses)
{
    /// <summary>What may stand between the houses of one cell.</summary>
    public const string Separators = ";|\n,/";

    private readonly List<Column> _agentColumns = reading.Columns(ColumnRole.Agent);
    private readonly List<Column> _houseColumns = reading.Columns(ColumnRole.House);
    private readonly List<Column> _lists = reading.Columns(ColumnRole.List);
    private readonly List<ColumnUse> _grid = reading.Of(ColumnRole.Mark);
    private readonly HashSet<string> _marks = new(reading.Marks, StringComparer.OrdinalIgnoreCase);
    private readonly HouseCells _cells = new(new HouseResolver(houses, "the round") { Source = table.Source }, []);

    /// <summary>The first of the columns that name the agents.</summary>
    public Column AgentColumn => _agentColumns[0];

    /// <summary>The agents of a cell that lists several; null for any other cell.</summary>
    public static List<string>? ListedAgents(string cell, NameTable agents, RowSource source)
    {
        if (!cell.AsSpan().ContainsAny(Separators))
        {
            return null;
        }

        // A comma may stand within a name, so it parts only names that are all known.
        var names = new HouseResolver(agents, "the round") { Source = source };
        var cells = new HouseCells(names, []);
        List<string>? listed = cells.SplitIntoKnown(cell, Separators)
            ?? (cell.Contains(';') ? cells.Split(cell, ';') : null);
        return listed is not null && listed.Exists(names.IsInTable) ? listed : null;
    }

    /// <summary>Every house of every row with each of its agents, and each agent who stands beside none.</summary>
    public IEnumerable<Pair> Pairs()
    {
        List<Column> read = reading.Read;
        foreach (Row row in table.Rows().Where(row => !row.OnlyContinues(read)))
        {
            foreach (string agent in Agents(row))
            {
                bool hasHouse = false;
                foreach ((string cell, Column column) in Cells(row))
                {
                    if (House(cell) is { } house)
                    {
                        hasHouse = true;
                        yield return new Pair(row, agent, house, column);
                    }
                }

                if (!hasHouse && agent.Length > 0)
                {
                    yield return new Pair(row, agent, null, AgentColumn);
                }
            }
        }
    }

    private IEnumerable<string> Agents(Row row)
    {
        if (reading.HasAgentPerColumn)
        {
            return _agentColumns
                .Select(column => Known(agents, row.Person([column]), row[column]))
                .Where(name => !CellText.IsNoAnswer(name) || agents.IndexOf(name) != NameTable.Missing);
        }

        string agent = Known(agents, row.Person(_agentColumns), row[AgentColumn]);
        return agents.IndexOf(agent) == NameTable.Missing
            ? ListedAgents(agent, agents, table.Source) ?? [agent]
            : [agent];
    }

    private IEnumerable<(string Cell, Column Column)> Cells(Row row)
    {
        if (_houseColumns.Count > 0)
        {
            yield return (row.Join(_houseColumns), _houseColumns[0]);
        }
        foreach (Column column in _lists)
        {
            foreach (string part in Parts(row[column]))
            {
                yield return (part, column);
            }
        }

        foreach (ColumnUse use in _grid.Where(use => _marks.Contains(row[use.Column])))
        {
            yield return (use.House!, use.Column);
        }
    }

    private List<string> Parts(string cell)
    {
        if (CellText.IsNoAnswer(cell) || houses.IndexOf(cell) != NameTable.Missing)
        {
            return [cell];
        }
        return _cells.SplitIntoKnown(cell, Separators)
            ?? _cells.Split(cell, Separators.FirstOrDefault(cell.Contains, ';'));
    }

    /// <summary>Rows that did not pass through a file may hold a name with an apostrophe of its own.</summary>
    private string Known(NameTable names, string unguarded, string cell)
    {
        if (names.IndexOf(unguarded) != NameTable.Missing)
        {
            return unguarded;
        }

        int index = cell is ['\'', ..] ? names.IndexOf(cell) : names.Find(unguarded, table.Source);
        return index == NameTable.Missing ? unguarded : names[index];
    }

    private string? House(string cell)
    {
        string name = Known(houses, CellText.Unguard(cell), cell);
        bool isNone =
            CellText.IsNoAnswer(cell)
            || cell.ToUpperInvariant().Trim('(', ')')
                is "UNPLACED"
                    or "UNASSIGNED"
                    or "UNALLOCATED"
                    or "NOT PLACED"
                    or "NOT ASSIGNED";
        return isNone && houses.IndexOf(name) == NameTable.Missing ? null : name;
    }
}
