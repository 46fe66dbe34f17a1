using System.Diagnostics;

namespace FairAlloc.Algorithms;

/// <summary>The seed, clock, stop signal and progress line of one search.</summary>
internal sealed class SearchContext(int seed = 0, double timeLimitSeconds = 60, CancellationToken cancellation = default)
{
    private readonly long _began = Stopwatch.GetTimestamp();
    private volatile string _progress = "Starting";

    public int Seed => seed;

    public double TimeLimitSeconds => timeLimitSeconds;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    public double SecondsLeft => timeLimitSeconds - Elapsed.TotalSeconds;

    /// <summary>Written by the search, and shown by the thread that waits for it.</summary>
    public string Progress
    {
        get => _progress;
        set => _progress = value;
    }

    /// <summary>Whether time is up. Throws if the user has stopped the search.</summary>
    public bool IsOutOfTime()
    {
        cancellation.ThrowIfCancellationRequested();
        return SecondsLeft <= 0;
    }
}
