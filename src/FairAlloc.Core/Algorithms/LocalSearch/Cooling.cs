namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>A local search that can be run again and again, each time from where it last stood.</summary>
internal interface IAnnealer
{
    /// <summary>The work of a first, short run, in units of about a nanosecond of <see cref="Programs.BranchAndBound"/>.</summary>
    long FirstWork { get; }

    /// <summary>The best allocation of one run, which ends early at an envy of <paramref name="goal"/>.</summary>
    int[] Run(Cooling cooling, long goal);
}

/// <summary>The temperature over one run. It falls with the work done, and with the clock only if time would run out first.</summary>
internal sealed class Cooling(long work, SearchContext context, CancellationToken stop)
{
    private readonly double _seconds = context.SecondsLeft;

    /// <summary>0 once the run is over.</summary>
    public double Temperature(long done, double hot, double cold)
    {
        double byWork = (double)done / work,
            byClock = 1 - (context.SecondsLeft / _seconds);

        // The clock has no say at first, so that a slow start does not change the run.
        double progress = byClock > 0.1 ? Math.Max(byWork, (byClock - 0.1) / 0.88) : byWork;
        return progress >= 1 || _seconds <= 0 || stop.IsCancellationRequested ? 0 : hot + ((cold - hot) * progress);
    }
}
