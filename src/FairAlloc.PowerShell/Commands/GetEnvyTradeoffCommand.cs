using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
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
        if (points.Count(point => point.Status != AllocationStatus.Optimal) is > 0 and int unproven)
        {
            WriteWarning(
                WarningId.NotProven,
                $"Time ran out before {Wording.Count(unproven, "budget")} could be proven: see Status. "
                    + "A larger -TimeLimitSeconds may improve or prove them."
            );
        }

        WriteAll(points);
    }
}
