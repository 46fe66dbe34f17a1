using System.Management.Automation;
using FairAlloc.Formats.Tables;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// Gathers piped rows into one table. After an object that is no row there is no table, since it would lack someone.
/// </summary>
internal sealed class PipedInput
{
    /// <summary>The table so far, or null once an object has been refused.</summary>
    public PipedRows? Rows { get; private set; } = new();

    /// <summary>Adds the object's rows. Throws for the first object that is no row, and ignores all after it.</summary>
    public void Add(PSObject? input)
    {
        if (Rows is not { } rows)
            return;

        // If the object is refused, the exception leaves Rows null.
        Rows = null;
        PlainValues.AddRows(rows, input);
        Rows = rows;
    }
}
