using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Gives the least envy that each budget of moves reaches, from no move up.</summary>
[Cmdlet(VerbsCommon.Get, "EnvyTradeoff")]
[OutputType(typeof(TradeoffPoint))]
public sealed class GetEnvyTradeoffCommand : RefiningCmdlet
{
    private const int DefaultMaxMoves = 5;

    /// <summary>A budget above the number of agents changes nothing, so such rows stop here.</summary>
    private const int MostIdleRows = 100;

    private protected override void Process()
    {
        int largestBudget = Math.Max(Allocation.Instance.AgentCount, MostIdleRows);
        RefinementRequest request = Request with { MaxMoves = Math.Min(MaxMoves ?? DefaultMaxMoves, largestBudget) };
        (IReadOnlyList<TradeoffPoint> points, IReadOnlyList<Warning> warnings) = Search(context =>
        {
            IReadOnlyList<TradeoffPoint> found = TradeoffJob.Run(Allocation, request, context);
            return (found, SolverWarning.AddTo(Advice.For(found), context));
        });
        WriteWarnings(warnings);
        WriteAll(points);
    }
}
