using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "EnvyTradeoff")]
[OutputType(typeof(TradeoffPoint))]
public sealed class GetEnvyTradeoffCommand : RefiningCmdlet
{
    private const int DefaultMaxMoves = 5;
    private const int MostIdleRows = 100;

    private protected override void Process()
    {
        RefinementRequest request = Request with
        {
            MaxMoves = Math.Min(MaxMoves ?? DefaultMaxMoves, Math.Max(Allocation.Instance.AgentCount, MostIdleRows)),
        };
        IReadOnlyList<TradeoffPoint> points = Search(context => TradeoffJob.Run(Allocation, request, context));
        WriteWarnings(Advice.For(points));
        WriteAll(points);
    }
}
