using FairAlloc.Formats.Tables;
using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>Copies the details of a table's rows to the agents, houses or groups that the rows are about.</summary>
internal sealed class DetailCells
{
    private readonly DetailTable _details;
    private readonly List<(Column Column, int Index)> _columns = [];
    private readonly Dictionary<Column, DetailClash> _clashes = [];

    /// <summary>Adds the columns to the details.</summary>
    /// <param name="named">The role of the columns that name what a row is about.</param>
    public DetailCells(Table table, Reading reading, ColumnRole named, DetailTable details)
    {
        _details = details;
        List<Column> names = reading.Columns(named);
        if (names is [{ Index: >= 0, Header.Length: > 0 } only] && !only.Is(Role.Name))
        {
            details.NameHeader ??= only.Header;
        }

        // A part of a name is of use by itself, as the Class of "Ana 7a" is to a rule.
        IEnumerable<Column> kept = reading
            .Columns(ColumnRole.Detail)
            .Concat(reading.Columns(ColumnRole.Key))
            .Concat(names.Count > 1 ? names.Where(column => column.Index >= 0) : [])
            .OrderBy(column => column.Index);
        foreach (IGrouping<string, Column> alike in kept.GroupBy(column => NameTable.Key(column.Name)))
        {
            // Of columns with one header the fullest keeps it, and the others add their letter.
            Column fullest = alike.MaxBy(column => table.Answers(column).Count())!;
            foreach (Column column in alike)
            {
                string header = column == fullest ? column.Name : $"{column.Name} ({Column.Letter(column.Index)})";
                _columns.Add((column, details.AddColumn(header)));
            }
        }
    }

    /// <summary>For each column, the first row that contradicted what was known.</summary>
    public IEnumerable<DetailClash> Clashes => _clashes.Values;

    /// <summary>Takes the row's filled cells.</summary>
    /// <param name="replaces">Whether they count where the owner has another value already.</param>
    public void Read(Row row, int owner, bool replaces = false)
    {
        foreach ((Column column, int index) in _columns)
        {
            string cell = CellText.Unguard(row[column]);
            string known = _details.Cell(index, owner);
            if (cell.Length == 0 || cell == known)
            {
                continue;
            }

            bool isKnown = !CellText.IsNoAnswer(known);
            if (isKnown && CellText.IsNoAnswer(cell))
            {
                continue;
            }
            if (isKnown && NameKeys.Loose(cell) != NameKeys.Loose(known))
            {
                _clashes.TryAdd(column, new DetailClash(column, row, owner, known));
            }
            if (!isKnown || replaces)
            {
                _details.Set(index, owner, cell);
            }
        }
    }

    /// <summary>Whether nothing in the row contradicts what is known of the owner.</summary>
    public bool Agrees(Row row, int owner) =>
        _columns.TrueForAll(pair =>
            _details.Cell(pair.Index, owner) is var known
            && (
                CellText.IsNoAnswer(known)
                || CellText.IsNoAnswer(row[pair.Column])
                || NameKeys.Loose(known) == NameKeys.Loose(row[pair.Column])
            )
        );
}

/// <summary>A row whose cell is not the value that its agent, house or group had before.</summary>
internal sealed record DetailClash(Column Column, Row Row, int Owner, string Earlier)
{
    /// <summary>Such as "'Ana' has '8' under 'Year' in row 3".</summary>
    public string Describe(NameTable names) =>
        $"{Wording.Quote(names[Owner])} has {Wording.Quote(Row[Column])} under {Wording.Quote(Column.Name)} "
        + $"in row {Row.Number}";
}
