using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Importing;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Shows how an import reads its files, and gives the command that states that reading.</summary>
[Cmdlet(VerbsCommon.Get, "InputLayout", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(InputLayout))]
public sealed class GetInputLayoutCommand : TableFileCmdlet
{
    /// <summary>Reads the file as an allocation of this round.</summary>
    [Parameter]
    [ValidateNotNull]
    [NotDeserialized]
    public AllocationInstance? Instance { get; set; }

    private protected override void Process() => Paths.ForEach(this, Path, LiteralPath, Show);

    private void Show(string file)
    {
        var path = new TablePath(file, Worksheet);
        var context = new ImportContext(Options(), Cancellation);
        FairAllocException? refusal = null;
        try
        {
            if (Instance is null)
            {
                InstanceReader.FromFile(path, context);
            }
            else
            {
                AllocationReader.FromFile(path, Instance, context);
            }
        }
        catch (FairAllocException error) when (context.Tables.Count > 0)
        {
            refusal = error;
            foreach (string problem in error.Problems)
            {
                WriteVerbose(problem);
            }
        }

        var import = new CommandLine(this, file, Instance is null ? "Import-AllocationInstance" : "Import-Allocation");
        WriteWarnings(context.Warnings);
        WriteObject(new InputLayout(context, refusal, import.With));
    }
}
