using System.Management.Automation;
using FairAlloc.Algorithms;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet that searches: seed, time limit, progress and Ctrl+C.</summary>
public abstract class SearchCmdlet : FairAllocCmdlet
{
    internal const double DefaultTimeLimit = 60,
        LongestTimeLimit = 1e9;

    private protected SearchCmdlet() { }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    [ValidateRange(0.0, LongestTimeLimit)]
    public double TimeLimitSeconds { get; set; } = DefaultTimeLimit;

    private protected T Search<T>(Func<SearchContext, T> search) =>
        BackgroundSearch.Run(this, new SearchContext(Seed, TimeLimitSeconds, Cancellation), search);
}
