using System.Management.Automation;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.PowerShell.Infrastructure;

namespace FairAlloc.PowerShell.Commands;

/// <summary>Draws a seeded round, for trials and experiments.</summary>
[Cmdlet(VerbsCommon.New, "RandomAllocationInstance")]
[OutputType(typeof(AllocationInstance))]
public sealed class NewRandomAllocationInstanceCommand : FairAllocCmdlet
{
    /// <summary>How many agents the round has.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateRange(1, int.MaxValue)]
    public int Agents { get; set; }

    /// <summary>How many houses they choose among.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [ValidateRange(1, int.MaxValue)]
    public int Houses { get; set; }

    /// <summary>Whether the preferences are ranks, scores, single-peaked or single-dipped.</summary>
    [Parameter]
    public RandomInstanceKind Kind { get; set; }

    /// <summary>The same seed and parameters draw the same round.</summary>
    [Parameter]
    public int Seed { get; set; }

    /// <summary>The most houses that an agent lists; by default all.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int ListLength { get; set; } = int.MaxValue;

    /// <summary>The highest score that can be drawn.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000_000)]
    public int? MaxScore { get; set; }

    /// <summary>Makes an agent's preferences follow the distance from her peak or dip.</summary>
    [Parameter]
    public SwitchParameter ByDistance { get; set; }

    /// <summary>The seats of every house.</summary>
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
