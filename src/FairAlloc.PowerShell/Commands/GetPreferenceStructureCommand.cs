using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Looks for an axis along which the preferences are single-peaked or single-dipped.</summary>
[Cmdlet(VerbsCommon.Get, "PreferenceStructure")]
[OutputType(typeof(PreferenceStructure))]
public sealed class GetPreferenceStructureCommand : SearchCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    private protected override void Process() => WriteObject(Search(context => StructureJob.Run(Instance, context)));
}
