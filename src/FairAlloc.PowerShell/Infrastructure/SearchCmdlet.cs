using System.Management.Automation;
using FairAlloc.Algorithms;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet that searches: seed, time limit, progress and Ctrl+C.</summary>
public abstract class SearchCmdlet : FairAllocCmdlet
{
    internal const double DefaultTimeLimit = 60;
    internal const double LongestTimeLimit = 1e9;

    private protected SearchCmdlet() { }

    /// <summary>
    /// Breaks ties, so that no name or row position is favoured. The same seed gives the same result.
    /// </summary>
    [Parameter]
    public int Seed { get; set; }

    /// <summary>When this time is up, the search ends with the best that it has found.</summary>
    [Parameter]
    [ValidateRange(0.0, LongestTimeLimit)]
    public double TimeLimitSeconds { get; set; } = DefaultTimeLimit;

    private protected T Search<T>(Func<SearchContext, T> search)
    {
        var context = new SearchContext(Seed, TimeLimitSeconds, Cancellation);
        try
        {
            return BackgroundSearch.Run(this, context, search);
        }
        catch (FairAllocException error) when (error.Id == ErrorId.TimeLimitReached)
        {
            if (SolverWarning.ForShortfall(context) is { } warning)
            {
                WriteWarnings([warning]);
            }
            throw;
        }
    }
}
