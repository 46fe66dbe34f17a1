using System.Management.Automation;
using System.Text;
using FairAlloc.Formats;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Reads an allocation from a table of Agent,House, or from stored JSON.</summary>
[Cmdlet(VerbsData.Import, "Allocation", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Allocation))]
public sealed class ImportAllocationCommand : FairAllocCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(Position = 1, ValueFromPipeline = true)]
    [ValidateNotNull]
    [NotDeserialized]
    public AllocationInstance? Instance { get; set; }

    [Parameter]
    public SwitchParameter DropInvalid { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? MaxDrop { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string[] AgentColumn { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? HouseColumn { get; set; }

    [Parameter]
    [Delimiter]
    public string? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? Worksheet { get; set; }

    private protected override void Process() => Paths.ForEach(this, Path, LiteralPath, file =>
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
        });
}
