namespace FairAlloc.Model;

/// <summary>
/// Lets the host show details as properties of the rows of AgentTable and HouseTable. Their names differ from round to
/// round, so no class can declare them, and the core does not know PowerShell.
/// </summary>
internal static class RowDetails
{
    /// <summary>Set once by the host. It is given each new row that has details, with their names and texts.</summary>
    public static Action<object, IEnumerable<(string Name, string Text)>>? Attach { get; set; }

    /// <summary>The rows, which are in order of index, each with its cells of the columns.</summary>
    public static FlatList<T> AddTo<T>(IEnumerable<T> rows, List<DetailColumn> columns)
        where T : class
    {
        var table = new FlatList<T>(rows);
        if (columns.Count == 0 || Attach is not { } attach)
            return table;

        foreach (int row in Enumerable.Range(0, table.Count))
            attach(table[row], columns.Select(column => (column.Name, column.Cell(row))));
        return table;
    }
}
