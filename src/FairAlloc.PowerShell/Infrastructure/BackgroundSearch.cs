using System.Management.Automation;
using FairAlloc.Algorithms;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>Runs a search on another thread, because only the pipeline's thread may write progress, and it must answer Ctrl+C at once.</summary>
internal static class BackgroundSearch
{
    private const int ProgressMilliseconds = 250;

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
                PercentComplete = (int)
                    Math.Min(100, 100 * context.Elapsed.TotalSeconds / Math.Max(context.TimeLimitSeconds, 1e-3)),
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
}
