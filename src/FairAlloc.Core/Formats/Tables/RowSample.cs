namespace FairAlloc.Formats.Tables;

/// <summary>The first rows of a source, kept to judge it by. A longer source is streamed.</summary>
internal sealed class RowSample
{
    // Most offices' files fit whole. The limit on cells keeps a very wide table from filling the memory.
    private const int MostRows = 2000;
    private const int MostCells = 200_000;
    private const int LeastRows = 8;

    private readonly CancellationToken _cancellation;
    private RowSample? _transposed;

    /// <summary>Reads the first rows at once.</summary>
    public RowSample(RowSource source, CancellationToken cancellation)
    {
        Source = source;
        _cancellation = cancellation;
        long cells = 0;
        foreach (Row row in source.Rows(cancellation))
        {
            if (Top.Count == MostRows || (cells > MostCells && Top.Count >= LeastRows))
            {
                IsWhole = false;
                break;
            }

            Top.Add(row);
            cells += row.Cells.Length;
        }
    }

    /// <summary>Where the rows come from.</summary>
    public RowSource Source { get; }

    /// <summary>The first rows that are not empty, titles and headers among them.</summary>
    public List<Row> Top { get; } = [];

    /// <summary>Whether <see cref="Top"/> holds every row.</summary>
    public bool IsWhole { get; } = true;

    /// <summary>The same cells, with rows for columns.</summary>
    public RowSample Transposed =>
        _transposed ??= new RowSample(new TransposedRows(Source, _cancellation), _cancellation);

    /// <summary>Every row that is not empty.</summary>
    public IEnumerable<Row> All() => IsWhole ? Top : Source.Rows(_cancellation);
}
