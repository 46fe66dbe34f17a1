using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Reads an allocation from a table of Agent,House, or from stored JSON.</summary>
[Cmdlet(VerbsData.Import, "Allocation", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Allocation))]
public sealed class ImportAllocationCommand : FairAllocCmdlet
{
    /// <summary>The files to read. Wildcards are expanded.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The round whose agents and houses the file names. Stored JSON carries its own.</summary>
    [Parameter(Position = 1, ValueFromPipeline = true)]
    [ValidateNotNull]
    [NotDeserialized]
    public AllocationInstance? Instance { get; set; }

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

    /// <summary>The column that names the house. Detected if not given.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseColumn { get; set; }

    /// <summary>The mark between cells. Detected if not given.</summary>
    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a text file. Detected if not given.</summary>
    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    /// <summary>The sheet to read, if the file is a workbook.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? Worksheet { get; set; }

    private protected override void Process() => Paths.ForEach(this, Path, LiteralPath, Import);

    private void Import(string file)
    {
        var options = new ImportOptions
        {
            DropInvalid = DropInvalid,
            MaxDrop = MaxDrop,
            AgentColumn = AgentColumn,
            HouseColumn = HouseColumn,
            Delimiter = Delimiter,
            Encoding = Encoding,
        };
        var context = new ImportContext(options, Cancellation);
        Allocation allocation = AllocationReader.FromFile(new TablePath(file, Worksheet), Instance, context);
        WriteWarnings(context.Warnings);
        WriteObject(allocation);
    }
}
