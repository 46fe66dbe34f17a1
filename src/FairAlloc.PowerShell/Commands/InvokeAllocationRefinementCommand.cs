using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Lowers an allocation's envy by moving few agents.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "AllocationRefinement")]
[OutputType(typeof(Allocation))]
public sealed class InvokeAllocationRefinementCommand : RefiningCmdlet
{
    /// <summary>Asks for the fewest moves that lower the measure by at least this much.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e28)]
    public decimal? MinReduction { get; set; }

    /// <summary>The algorithm. The result's Method says which one ran.</summary>
    [Parameter]
    public RefinementMethod Method { get; set; }

    private protected override void Process()
    {
        if (MaxMoves is null && MinReduction is null)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                "Say how many people may move with -MaxMoves, or how much less envy you need with -MinReduction."
            );
        }

        RefinementRequest request = Request with { MinReduction = MinReduction, Method = Method };
        Allocate(
            context => RefinementJob.Run(Allocation, request, context),
            result => RefinementJob.Warnings(Allocation, request, result)
        );
    }
}
