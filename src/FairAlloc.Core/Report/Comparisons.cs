using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>
/// Finds what an allocation is compared with. One that cannot be had, for want of the solver or because the rules
/// contradict each other, is null with a note, so that the allocation's own figures are still reported.
/// </summary>
internal sealed class Comparisons
{
    private readonly List<Warning> _notes = [];

    /// <summary>A warning for each comparison so far that is missing or not proven.</summary>
    public IReadOnlyList<Warning> Notes => _notes;

    /// <summary>The most placed and then the most welfare, which a loss of welfare is measured against.</summary>
    public Allocation? Utilitarian(AllocationInstance instance, SearchContext context)
    {
        Allocation? best = Attempt("The comparison with the most points (WelfareLoss)", () =>
            WelfareJob.Run(instance, WelfareObjective.Utilitarian, context)
        );
        if (best is { Status: not AllocationStatus.Optimal })
        {
            Note(
                "Time ran out before the most points possible were known, so the points lost (WelfareLoss) "
                    + "are not proven. Raise -TimeLimitSeconds."
            );
        }

        return best;
    }

    /// <summary>One draw of serial dictatorship, in the order that the context's seed gives.</summary>
    public Allocation? Lottery(AllocationInstance instance, SearchContext context) =>
        Attempt("The lottery", () => SerialJob.Run(instance, order: null, context));

    /// <summary>The fewest claims, and then the most placed.</summary>
    public Allocation? FewestClaims(AllocationInstance instance, SearchContext context) =>
        Attempt("The stable allocation", () => StableJob.Run(instance, StableMethod.Auto, context));

    /// <summary>The most placed, and then the fewest claims.</summary>
    public Allocation? MostPlaced(AllocationInstance instance, SearchContext context) =>
        Attempt("The allocation that places the most", () =>
            LeastEnvyJob.Run(instance, EnvyMeasure.JustifiedEnvy, noWaste: false, maxWelfareLoss: null, context)
        );

    /// <summary>The best refinement for each budget, or no points if the curve cannot be had.</summary>
    public IReadOnlyList<TradeoffPoint> Tradeoff(Allocation start, RefinementRequest request, SearchContext context) =>
        Attempt("The trade-off curve", () => TradeoffJob.Run(start, request, context)) ?? [];

    private T? Attempt<T>(string what, Func<T> search)
        where T : class
    {
        try
        {
            return search();
        }
        catch (FairAllocException error) when (error.Id != ErrorId.CheckFailed)
        {
            Note($"{what} is left out. {error.Message}");
            return null;
        }
    }

    private void Note(string message) => _notes.Add(new Warning(WarningId.ComparisonIncomplete, message));
}
