namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// The temperature over one run. It falls linearly with the work done, and with the clock only if time would run out
/// first.
/// </summary>
internal sealed class Cooling(long work, SearchContext context, CancellationToken stop)
{
    /// <summary>The clock has no say in this first share of the time, so a slow start changes nothing.</summary>
    private const double ClockFreeShare = 0.1;

    /// <summary>The share of the time over which the clock then cools. It ends just before the deadline.</summary>
    private const double ClockCoolingShare = 0.88;

    private readonly double _seconds = context.SecondsLeft;

    /// <summary>From hot down to cold as the work is done, and 0 once the run is over.</summary>
    public double Temperature(long done, double hot, double cold)
    {
        double progress = (double)done / work;
        double timeUsed = 1 - (context.SecondsLeft / _seconds);
        if (timeUsed > ClockFreeShare)
            progress = Math.Max(progress, (timeUsed - ClockFreeShare) / ClockCoolingShare);

        bool isOver = progress >= 1 || _seconds <= 0 || stop.IsCancellationRequested;
        return isOver ? 0 : hot + ((cold - hot) * progress);
    }
}
