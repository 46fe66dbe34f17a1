using System.Management.Automation;
using FairAlloc.Formats.Tables;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Gathers piped rows into one table. After an object that is no row there is no table, since it would lack someone.</summary>
internal sealed class PipedInput
{
    public PipedRows? Rows { get; private set; } = new();

    public void Add(PSObject? input)
    {
        if (Rows is not { } rows)
            return;

        Rows = null;
        PlainValues.AddRows(rows, input);
        Rows = rows;
    }
}
