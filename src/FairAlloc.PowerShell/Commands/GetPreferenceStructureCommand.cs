using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "PreferenceStructure")]
[OutputType(typeof(PreferenceStructure))]
public sealed class GetPreferenceStructureCommand : SearchCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    private protected override void Process() => WriteObject(Search(context => StructureJob.Run(Instance, context)));
}
