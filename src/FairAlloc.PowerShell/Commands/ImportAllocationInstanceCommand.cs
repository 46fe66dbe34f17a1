using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Reads a round from a table, a workbook, a PrefLib file or stored JSON.</summary>
[Cmdlet(VerbsData.Import, "AllocationInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(AllocationInstance))]
public sealed class ImportAllocationInstanceCommand : TableCmdlet
{
    /// <summary>The files to read. Wildcards are expanded.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [NotDeserialized]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken for a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The sheet to read, if the file is a workbook.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FileCompleter))]
    public string? Worksheet { get; set; }

    private protected override void Process() =>
        Paths.ForEach(this, Path, LiteralPath, file =>
            Import(context => InstanceReader.FromFile(new TablePath(file, Worksheet), context))
        );
}
