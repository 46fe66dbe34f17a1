using System.Management.Automation;
using FairAlloc.Algorithms;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>
/// Runs a search on another thread, because only the pipeline's thread may write progress, and it must answer Ctrl+C at
/// once.
/// </summary>
internal static class BackgroundSearch
{
    /// <summary>A search that ends sooner shows no progress bar at all.</summary>
    private const int ProgressMilliseconds = 250;

    /// <summary>Stands in for a time limit of 0, by which the elapsed time cannot be divided.</summary>
    private const double ShortestLimitSeconds = 1e-3;

    /// <summary>Waits for the search while showing its progress, and throws what it throws.</summary>
    public static T Run<T>(PSCmdlet cmdlet, SearchContext context, Func<SearchContext, T> search)
    {
        Task<T> task = Task.Factory.StartNew(
            () => search(context),
            context.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        ProgressRecord? progress = null;
        while (Task.WaitAny([task], ProgressMilliseconds, context.Cancellation) < 0)
        {
            progress = new ProgressRecord(0, cmdlet.MyInvocation.MyCommand.Name, context.Progress)
            {
                PercentComplete = PercentOfTimeUsed(context),
            };
            cmdlet.WriteProgress(progress);
        }

        if (progress is not null)
        {
            cmdlet.WriteProgress(
                new ProgressRecord(0, progress.Activity, "Done") { RecordType = ProgressRecordType.Completed }
            );
        }

        return task.GetAwaiter().GetResult();
    }

    private static int PercentOfTimeUsed(SearchContext context)
    {
        double limit = Math.Max(context.TimeLimitSeconds, ShortestLimitSeconds);
        return (int)Math.Min(100, 100 * context.Elapsed.TotalSeconds / limit);
    }
}
