using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;
using FairAlloc.Results;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Lets the agents choose in turn, by a given order or by lottery.</summary>
[Cmdlet(VerbsCommon.Find, "SerialAllocation")]
[OutputType(typeof(Allocation))]
public sealed class FindSerialAllocationCommand : AllocatingCmdlet
{
    /// <summary>The round: its preferences, houses and rules.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [NotDeserialized]
    public AllocationInstance Instance { get; set; } = null!;

    /// <summary>The agents in the order in which they choose. Any others follow by lottery.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Order { get; set; }

    private protected override void Process()
    {
        Allocate(context => SerialJob.Run(Instance, Order, context));
        if (Order?.Length < Instance.AgentCount)
        {
            WriteWarning(
                WarningId.OrderIncomplete,
                $"-Order leaves out {Wording.People(Instance.AgentCount - Order.Length)}, who chose last, "
                    + "by lottery."
            );
        }
    }
}
