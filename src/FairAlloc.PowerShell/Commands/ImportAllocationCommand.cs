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
public sealed class ImportAllocationCommand : AllocationTableCmdlet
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
        var options = Options() with { Delimiter = Delimiter, Encoding = Encoding };
        var context = new ImportContext(options, Cancellation);
        Allocation allocation = AllocationReader.FromFile(new TablePath(file, Worksheet), Instance, context);
        WriteWarnings(context.Warnings);
        WriteObject(allocation);
    }
}
