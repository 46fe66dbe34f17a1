using System.Management.Automation;
using FairAlloc.Formats;
using FairAlloc.Formats.Readers;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Reads a round from a table, a workbook, a PrefLib file or stored JSON.</summary>
[Cmdlet(VerbsData.Import, "AllocationInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(AllocationInstance))]
public sealed class ImportAllocationInstanceCommand : TableFileCmdlet
{
    private protected override void Process() =>
        Paths.ForEach(this, Path, LiteralPath, file =>
            Import(context => InstanceReader.FromFile(new TablePath(file, Worksheet), context))
        );
}
