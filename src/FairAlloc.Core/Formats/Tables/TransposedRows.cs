using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>A source whose columns are read as rows. Row 3 is then the sheet's column C.</summary>
internal sealed class TransposedRows(RowSource source, CancellationToken cancellation) : RowSource
{
    private List<Row>? _rows;

    public override string Name => $"{source.Name}, transposed";
    public override string? Path => source.Path;
    public override string? Worksheet => source.Worksheet;
    public override string? Encoding => source.Encoding;
    public override string? Delimiter => source.Delimiter;
    public override long MostCells => source.MostCells;
    public override IReadOnlyDictionary<string, string> OtherSpellings => source.OtherSpellings;
    public override IReadOnlySet<int> HiddenColumns =>
        Enumerable.Range(0, Upright.Count).Where(index => Upright[index].IsHidden).ToHashSet();

    private List<Row> Upright => _rows ??= Load();

    public override bool IsStruck(int row, int index) =>
        index < Upright.Count && source.IsStruck(Upright[index].Number, row - 1);

    protected override IEnumerable<Row> ReadRaw()
    {
        int width = Upright.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        Limits.Require((long)width * Upright.Count, Limits.Preferences, "cells to transpose");
        for (int index = 0; index < width; index++)
        {
            yield return new Row(index + 1, [.. Upright.Select(row => row[index])])
            {
                IsHidden = source.HiddenColumns.Contains(index),
            };
        }
    }

    private List<Row> Load()
    {
        var rows = new List<Row>();
        var merged = new CellFiller(source.MergedCells, []);
        long cells = 0;
        foreach (Row row in source.Rows(cancellation))
        {
            cells += row.Cells.Length;
            Limits.Require(cells, Limits.Preferences, "cells to transpose");
            rows.Add(merged.Fill(row));
        }

        // A title would become a column of its own.
        int titles = rows.FindIndex(row => row.Filled > 1 || row[0].Length == 0);
        return rows[Math.Max(titles, 0)..];
    }
}
