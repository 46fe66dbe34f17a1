using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats.SideTables;

/// <summary>
/// Finds each agent's row of a roster, by its key and by its names, in the reading's order. A row goes to one agent.
/// </summary>
internal sealed class RosterJoin
{
    private readonly List<Row> _rows;
    private readonly Table _table;
    private readonly DetailCells _details;
    private readonly Row?[] _rowOfAgent;
    private readonly HashSet<int> _takenRows = [];

    /// <summary>Does the join.</summary>
    /// <param name="details">Those of the roster, which tell namesakes apart where the answers have them too.</param>
    public RosterJoin(Table table, Reading reading, List<Row> rows, InstanceBuilder builder, DetailCells details)
    {
        _table = table;
        _rows = rows;
        _details = details;
        _rowOfAgent = new Row?[builder.Agents.Count];

        DetailTable answered = builder.Details.Agents;
        int[] keyColumns = [.. reading.AnswerKey.Select(answered.IndexOf)];
        Names = new Link(reading.Columns(ColumnRole.Agent), builder.Agents.Names);
        Key = new Link(
            reading.Columns(ColumnRole.Key),
            [
                .. builder.Agents.Names.Select(
                    (_, agent) => string.Join(' ', keyColumns.Select(column => answered.Cell(column, agent))).Trim()
                ),
            ]
        );
        Link[] links = reading.KeyComesFirst ? [Key, Names] : [Names, Key];
        foreach (Link link in links)
        {
            Join(link, NameTable.Key, mayChoose: false);
            Join(link, Loose, mayChoose: false);
        }

        foreach (Link link in links)
        {
            Join(link, Loose, mayChoose: true);
        }
    }

    /// <summary>The roster's names, beside the agents'.</summary>
    public Link Names { get; }

    /// <summary>The roster's key, beside the answers'. It has no columns if there is none.</summary>
    public Link Key { get; }

    /// <summary>The rows of those who did not answer.</summary>
    public IEnumerable<Row> FreeRows => _rows.Where(row => !_takenRows.Contains(row.Number));

    /// <summary>Null if the roster does not have her, or has several who may be she.</summary>
    public Row? RowOf(int agent) => _rowOfAgent[agent];

    /// <summary>The form in which 12.0 and a workbook's 0012 are 12, and "Li, Ana" is Ana Li.</summary>
    public string Loose(string value) => NameKeys.OfPerson(_table.Source.Unpadded(value));

    /// <summary>The rows that no agent has, by their value under a link.</summary>
    public ILookup<string, Row> FreeRowsBy(Link link) => FreeRows.ToLookup(row => Loose(link.Of(row)));

    private void Join(Link link, Func<string, string> form, bool mayChoose)
    {
        List<int> open =
        [
            .. Enumerable
                .Range(0, _rowOfAgent.Length)
                .Where(agent => _rowOfAgent[agent] is null && link.Values[agent].Length > 0),
        ];
        if (open.Count == 0 || link.Columns.Count == 0)
        {
            return;
        }

        ILookup<string, Row> rows = FreeRows
            .Where(row => !CellText.IsNoAnswer(link.Of(row)) || link == Names)
            .ToLookup(row => form(link.Of(row)));
        foreach (IGrouping<string, int> alike in open.GroupBy(agent => form(link.Values[agent])))
        {
            if (alike.ToList() is not [int agent])
            {
                continue;
            }

            IEnumerable<Row> found = mayChoose
                ? rows[alike.Key].Where(row => _details.Agrees(row, agent))
                : rows[alike.Key];
            if (found.Take(2).ToList() is [var only])
            {
                _rowOfAgent[agent] = only;
                _takenRows.Add(only.Number);
            }
        }
    }

    /// <summary>Columns of the roster, and what each agent's answers have for them.</summary>
    internal sealed record Link(List<Column> Columns, IReadOnlyList<string> Values)
    {
        /// <summary>The row's value; empty if there are no columns.</summary>
        public string Of(Row row) => row.Person(Columns);
    }
}
