using System.Management.Automation;
using FairAlloc.Algorithms;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet that searches: seed, time limit, progress and Ctrl+C.</summary>
public abstract class SearchCmdlet : FairAllocCmdlet
{
    private const int ProgressMilliseconds = 250;

    private protected SearchCmdlet()
    {
    }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1e9)]
    public double TimeLimitSeconds { get; set; } = 60;

    /// <summary>Runs the search on another thread, because only the pipeline's thread may write progress.</summary>
    private protected T Search<T>(Func<SearchContext, T> search)
    {
        var context = new SearchContext(Seed, TimeLimitSeconds, Cancellation);
        Task<T> task = Task.Factory.StartNew(() => search(context), Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        ProgressRecord? progress = null;
        while (Task.WaitAny([task], ProgressMilliseconds, Cancellation) < 0)
        {
            progress = new ProgressRecord(0, MyInvocation.MyCommand.Name, context.Progress)
            {
                PercentComplete = (int)Math.Min(100, 100 * context.Elapsed.TotalSeconds / Math.Max(TimeLimitSeconds, 1e-3)),
            };
            WriteProgress(progress);
        }

        if (progress is not null)
            WriteProgress(new ProgressRecord(0, progress.Activity, "Done") { RecordType = ProgressRecordType.Completed });
        return task.GetAwaiter().GetResult();
    }
}
