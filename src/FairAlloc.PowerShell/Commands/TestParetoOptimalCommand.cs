using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Test, "ParetoOptimal")]
[OutputType(typeof(bool), typeof(ParetoVerdict))]
public sealed class TestParetoOptimalCommand : SearchCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void Process()
    {
        ParetoVerdict verdict = Search(context => ParetoJob.Test(Allocation, context));
        WriteObject(Detailed ? verdict : verdict.IsParetoOptimal);
    }
}
