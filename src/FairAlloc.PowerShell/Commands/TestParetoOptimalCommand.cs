using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Tells whether it is impossible to help anyone without hurting someone.</summary>
[Cmdlet(VerbsDiagnostic.Test, "ParetoOptimal")]
[OutputType(typeof(bool), typeof(ParetoVerdict))]
public sealed class TestParetoOptimalCommand : SearchCmdlet
{
    /// <summary>The allocation to judge, under its round's rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public Allocation Allocation { get; set; } = null!;

    /// <summary>Gives a verdict with the improving moves, in place of true or false.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void Process()
    {
        ParetoVerdict verdict = Search(context => ParetoJob.Test(Allocation, context));
        WriteObject(Detailed ? verdict : verdict.IsParetoOptimal);
    }
}
