using System.Management.Automation;
using FairAlloc.Model;

namespace FairAlloc.PowerShell.Infrastructure;

/// <summary>The base of every cmdlet: the stop signal, and the core's errors as error records.</summary>
public abstract class FairAllocCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    // Every round comes from a cmdlet, so this runs before any row is made.
    static FairAllocCmdlet()
    {
        RowDetails.Attach = ShellRows.Attach;
    }

    private protected FairAllocCmdlet()
    {
        Cancellation = _stop.Token;
    }

    private protected CancellationToken Cancellation { get; }

    /// <summary>Stops any search that still runs. PowerShell calls it after Ctrl+C too.</summary>
    public void Dispose()
    {
        // The source holds no timer, and a late StopProcessing may still use it, so it is cancelled and not disposed.
        _stop.Cancel();
        GC.SuppressFinalize(this);
    }

    /// <summary>Writes the error, with the command that would settle it, if one would.</summary>
    internal static void WriteError(FairAllocException error, PSCmdlet cmdlet, string? file)
    {
        // These come first, since the error may end the script.
        foreach (string problem in error.Problems)
        {
            cmdlet.WriteVerbose(problem);
        }

        var record = new ErrorRecord(error, error.Id.ToString(), Category(error.Id), file);
        if (error.Remedy.Count > 0)
        {
            record.ErrorDetails = new ErrorDetails(error.Message)
            {
                RecommendedAction = new CommandLine(cmdlet, file).With(error.Remedy),
            };
        }
        cmdlet.WriteError(record);
    }

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing() => _stop.Cancel();

    /// <summary>Handles one piped object. A <see cref="FairAllocException"/> becomes a non-terminating error.</summary>
    private protected abstract void Process();

    private protected virtual void End() { }

    private protected void WriteAll<T>(IEnumerable<T> rows)
    {
        foreach (T row in rows)
        {
            WriteObject(row);
        }
    }

    private protected void WriteWarning(WarningId id, string message) =>
        WarningStream.Write(this, new Warning(id, message));

    private protected void WriteWarnings(IEnumerable<Warning> warnings)
    {
        foreach (Warning warning in warnings)
        {
            WarningStream.Write(this, warning);
        }
    }

    private static ErrorCategory Category(ErrorId id) =>
        id switch
        {
            ErrorId.FileNotFound => ErrorCategory.ObjectNotFound,
            ErrorId.FileExists => ErrorCategory.ResourceExists,
            ErrorId.WriteFailed => ErrorCategory.WriteError,
            ErrorId.InvalidArgument => ErrorCategory.InvalidArgument,
            ErrorId.TooLarge or ErrorId.TooManyDropped => ErrorCategory.LimitsExceeded,
            ErrorId.TimeLimitReached => ErrorCategory.OperationTimeout,
            ErrorId.SolverUnavailable => ErrorCategory.NotInstalled,
            ErrorId.Infeasible or ErrorId.ReductionNotReachable or ErrorId.CheckFailed => ErrorCategory.InvalidResult,
            _ => ErrorCategory.InvalidData,
        };

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (FairAllocException error)
        {
            WriteError(error, this, null);
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
