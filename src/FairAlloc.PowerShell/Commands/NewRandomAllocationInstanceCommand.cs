using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

[Cmdlet(VerbsCommon.New, "RandomAllocationInstance")]
[OutputType(typeof(AllocationInstance))]
public sealed class NewRandomAllocationInstanceCommand : FairAllocCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateRange(1, int.MaxValue)]
    public int Agents { get; set; }

    [Parameter(Mandatory = true, Position = 1)]
    [ValidateRange(1, int.MaxValue)]
    public int Houses { get; set; }

    [Parameter]
    public RandomInstanceKind Kind { get; set; }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int ListLength { get; set; } = int.MaxValue;

    [Parameter]
    [ValidateRange(1, 1_000_000_000)]
    public int? MaxScore { get; set; }

    [Parameter]
    public SwitchParameter ByDistance { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Capacity { get; set; } = 1;

    private protected override void Process() =>
        WriteObject(
            new RandomInstance(Agents, Houses, Kind)
            {
                Seed = Seed,
                ListLength = ListLength,
                MaxScore = MaxScore,
                ByDistance = ByDistance,
                Capacity = Capacity,
            }.Draw(Cancellation)
        );
}
