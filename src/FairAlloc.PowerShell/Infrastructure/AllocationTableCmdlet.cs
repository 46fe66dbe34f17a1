using System.Management.Automation;
using FairAlloc.Formats;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// The base of the cmdlets that read an allocation from a table: the parameters that state its reading.
/// </summary>
public abstract class AllocationTableCmdlet : FairAllocCmdlet
{
    private protected AllocationTableCmdlet() { }

    /// <summary>Drops the rows that no longer fit the round, with a warning in place of an error.</summary>
    [Parameter]
    public SwitchParameter DropInvalid { get; set; }

    /// <summary>The most rows that -DropInvalid may drop before the import fails.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxDrop { get; set; }

    /// <summary>The column that names the agent, or several that do so together. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] AgentColumn { get; set; } = [];

    /// <summary>The column that names the house, or several that do so together. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? HouseColumn { get; set; }

    /// <summary>The rows of the header, or 0 if there is none. Detected if not given.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int[]? HeaderRow { get; set; }

    /// <summary>The rows that are not data, by number or by the text of a cell.</summary>
    [Parameter]
    [ValidateNotNull]
    public string[]? IgnoreRow { get; set; }

    /// <summary>The columns that are not data.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? IgnoreColumn { get; set; }

    /// <summary>The columns that are expected and not read. Any further one gets a warning.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? UnreadColumn { get; set; }

    /// <summary>The columns in which an empty cell repeats the one above it.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[]? FillDown { get; set; }

    /// <summary>Says that the agents are in columns.</summary>
    [Parameter]
    public SwitchParameter Transpose { get; set; }

    /// <summary>Whether the rows and columns that a workbook hides are read.</summary>
    [Parameter]
    public HiddenPolicy Hidden { get; set; }

    private protected ImportOptions Options() =>
        new()
        {
            DropInvalid = DropInvalid,
            MaxDrop = MaxDrop,
            Stated = new CommandLine(this).Stated(TablePart.Allocation),
        };
}
