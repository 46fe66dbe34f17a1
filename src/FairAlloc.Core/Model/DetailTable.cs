namespace FairAlloc.Model;

/// <summary>
/// The other columns of the agents', the houses' or the groups' table, as text. Details are personal data: only a
/// rule that needs them, or -Property, may put them into a file. It never changes once its instance is built.
/// </summary>
internal sealed class DetailTable
{
    private readonly NameTable _columns = new("columns");
    private readonly List<List<string>> _cells = [];

    /// <summary>The headers, as first written.</summary>
    public IReadOnlyList<string> Columns => _columns.Names;

    /// <summary>The header over the names, such as "Pupil" or "Room". Null if no table gave one.</summary>
    public string? NameHeader { get; set; }

    /// <summary>The column that is headed as a minimum, which only a rule can apply. Null if there is none.</summary>
    public string? MinimumHeader { get; set; }

    /// <summary>Headers match as names do. <see cref="NameTable.Missing"/> if there is no such column.</summary>
    public int IndexOf(string column) => _columns.IndexOf(column);

    /// <summary>The text of that agent, house or group, which is empty if it has none.</summary>
    public string Cell(int column, int row) => row < _cells[column].Count ? _cells[column][row] : "";

    /// <summary>The filled cells of a column, by agent, house or group.</summary>
    public Dictionary<int, string> Filled(int column) =>
        Enumerable
            .Range(0, _cells[column].Count)
            .Where(row => _cells[column][row].Length > 0)
            .ToDictionary(row => row, row => _cells[column][row]);

    /// <summary>The index of the column, which is added if it is new.</summary>
    public int AddColumn(string header)
    {
        int column = _columns.Add(header);
        if (column == _cells.Count)
        {
            _cells.Add([]);
        }
        return column;
    }

    /// <summary>Fills a cell, without the spaces around the text.</summary>
    public void Set(int column, int row, string text)
    {
        List<string> cells = _cells[column];
        while (cells.Count <= row)
        {
            cells.Add("");
        }
        cells[row] = text.Trim();
    }

    /// <summary>Keeps only these rows, which then count from 0.</summary>
    public void Keep(List<int> rows)
    {
        for (int column = 0; column < _cells.Count; column++)
        {
            _cells[column] = rows.ConvertAll(row => Cell(column, row));
        }
    }
}

/// <summary>The details of a round.</summary>
internal sealed record Details(DetailTable Agents, DetailTable Houses, DetailTable Groups)
{
    /// <summary>Three tables without columns.</summary>
    public Details()
        : this(new DetailTable(), new DetailTable(), new DetailTable()) { }
}
