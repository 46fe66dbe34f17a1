using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.Guessing;

/// <summary>What the answers say of each agent, by which a roster could find her: her name, or some details.</summary>
internal sealed class AnswerSide
{
    private readonly Dictionary<string, int> _agentOfValue = [];

    /// <param name="headers">The details that are joined; none for the agents' names.</param>
    /// <param name="values">By agent.</param>
    public AnswerSide(string[] headers, IReadOnlyList<string> values)
    {
        Headers = headers;
        for (int agent = 0; agent < values.Count; agent++)
        {
            if (CellText.IsNoAnswer(values[agent]))
            {
                continue;
            }

            Values.Add(values[agent]);
            string key = NameKeys.OfPerson(values[agent]);
            _agentOfValue[key] = _agentOfValue.ContainsKey(key) ? NameTable.Missing : agent;
        }
    }

    /// <summary>Empty for the agents' names.</summary>
    public string[] Headers { get; }

    /// <summary>Those that are filled.</summary>
    public List<string> Values { get; } = [];

    /// <summary>How many of them are different.</summary>
    public int Distinct => _agentOfValue.Count;

    /// <summary>Whether they are addresses or numbers, which are surer than names.</summary>
    public bool AreIdentifiers => CellKind.Mostly(Values, CellText.IsIdentifier);

    /// <summary>The agent whose value this is, if it is hers alone.</summary>
    public int Find(string cell) => _agentOfValue.GetValueOrDefault(NameKeys.OfPerson(cell), NameTable.Missing);
}

/// <summary>One way to join a roster to the answers, tried on some of the roster's rows.</summary>
internal sealed class RosterLink
{
    private readonly int[] _agentOfRow;

    /// <summary>Looks each row up.</summary>
    public RosterLink(AnswerSide side, List<Column> columns, List<Row> rows, RowSource source)
    {
        Side = side;
        Columns = columns;
        int Find(string cell) =>
            side.Find(cell) is var agent and not NameTable.Missing ? agent : side.Find(source.Unpadded(cell));
        _agentOfRow = [.. rows.Select(row => Find(row.Person(columns)))];
        Matches = _agentOfRow.Where(agent => agent != NameTable.Missing).Distinct().Count();
    }

    /// <summary>The answers' part of it.</summary>
    public AnswerSide Side { get; }

    /// <summary>The roster's part: one column, or several whose cells are joined.</summary>
    public List<Column> Columns { get; }

    /// <summary>How many agents it finds.</summary>
    public int Matches { get; }

    /// <summary>Whether the two give most of the rows that both place to different agents.</summary>
    public bool Contradicts(RosterLink other)
    {
        List<(int First, int Second)> both =
        [
            .. _agentOfRow
                .Zip(other._agentOfRow)
                .Where(pair => pair.First != NameTable.Missing && pair.Second != NameTable.Missing),
        ];
        return both.Count(pair => pair.First != pair.Second) * 2 > both.Count;
    }
}
