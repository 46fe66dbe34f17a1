using System.Management.Automation;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of the cmdlets that take a round's preferences from files.</summary>
public abstract class TableFileCmdlet : TableCmdlet
{
    private protected TableFileCmdlet() { }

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
}
