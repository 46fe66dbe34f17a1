using FairAlloc.Model;

namespace FairAlloc.Formats.Tables;

/// <summary>The trimmed cells of one row, with its number as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, string[] Cells)
{
    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>How many cells there are up to the last that is not empty.</summary>
    public int Extent => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>A short row is read as if it ended in empty cells.</summary>
    public string this[int index] => index < Cells.Length ? Cells[index] : "";

    public string this[Column column] => this[column.Index];
}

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
                    throw CellTooLarge(row.Number);
                row.Cells[index] = CellText.Clean(row.Cells[index]);
                isFilled |= row.Cells[index].Length > 0;
            }

            // Text that was copied from a chat may still be in its fence.
            if (isFilled && row.Cells is not [['`', '`', '`', ..]])
                yield return row;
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
