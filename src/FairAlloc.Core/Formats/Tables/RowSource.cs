using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>Rows of text from a file, a worksheet or the pipeline. They can be read more than once.</summary>
internal abstract class RowSource
{
    /// <summary>A column for every house that a round may have, and some to spare.</summary>
    protected const int MostColumns = Limits.Names + 1000;

    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    public virtual string? Path => null;

    public virtual string? Worksheet => null;

    public virtual string? Encoding => null;

    public virtual string? Delimiter => null;

    /// <summary>No more cells than this are filled.</summary>
    public abstract long MostCells { get; }

    /// <summary>Known once the first row has been read, as are the hidden columns.</summary>
    public virtual IReadOnlyList<MergedRange> MergedCells => [];

    /// <summary>The indices of the columns that a workbook hides.</summary>
    public virtual IReadOnlySet<int> HiddenColumns { get; } = new HashSet<int>();

    /// <summary>For each cell read so far that a number format changes, its other spelling: 1.1 for 1.10.</summary>
    public virtual IReadOnlyDictionary<string, string> OtherSpellings { get; } = new Dictionary<string, string>();

    /// <summary>Whether a workbook strikes the cell through. Known once the first row has been read.</summary>
    public virtual bool IsStruck(int row, int index) => false;

    /// <summary>The number in a cell without the zeros that its format adds; any other cell as it is.</summary>
    public string Unpadded(string cell) =>
        OtherSpellings.TryGetValue(cell, out string? plain) && NumberStyle.Plain(plain) is not null ? plain : cell;

    /// <summary>The rows that are not empty.</summary>
    public IEnumerable<Row> Rows(CancellationToken cancellation)
    {
        foreach (Row row in ReadRaw())
        {
            cancellation.ThrowIfCancellationRequested();
            bool isFilled = false;
            for (int index = 0; index < row.Cells.Length; index++)
            {
                if (row.Cells[index].Length > Limits.CellCharacters)
                {
                    throw CellTooLarge(row.Number);
                }
                row.Cells[index] = CellText.Clean(row.Cells[index]);
                isFilled |= row.Cells[index].Length > 0;
            }

            // Text that was copied from a chat may still be in its fence.
            if (isFilled && row.Cells is not [['`', '`', '`', ..]])
            {
                yield return row;
            }
        }
    }

    protected abstract IEnumerable<Row> ReadRaw();

    protected FairAllocException CellTooLarge(int row) =>
        new(
            ErrorId.TooLarge,
            $"{Name}, row {row}: a cell has more than 32,767 characters. "
                + "Shorten it, or close a quotation mark that was left open."
        );
}
