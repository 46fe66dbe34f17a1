using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FairAlloc.Algorithms;

/// <summary>The seed, clock, stop signal and progress line of one search.</summary>
internal sealed class SearchContext(
    int seed = 0,
    double timeLimitSeconds = 60,
    CancellationToken cancellation = default
)
{
    private readonly long _began = Stopwatch.GetTimestamp();
    private StrongBox<string> _progress = new("Starting");

    /// <summary>Every random draw of the search follows from it.</summary>
    public int Seed => seed;

    /// <summary>Counted from when this context was made.</summary>
    public double TimeLimitSeconds => timeLimitSeconds;

    /// <summary>Set when the user stops the search.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>The time since this context was made.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    /// <summary>Negative once the time limit has passed.</summary>
    public double SecondsLeft => timeLimitSeconds - Elapsed.TotalSeconds;

    /// <summary>Shared by every part of the search.</summary>
    public SolverUse Solver { get; private init; } = new();

    /// <summary>Written by the search, and shown by the thread that waits for it.</summary>
    public string Progress
    {
        get => _progress.Value ?? "";
        set => _progress.Value = value;
    }

    /// <summary>The same search with a deadline that is so much earlier, or later if the number is negative.</summary>
    public SearchContext Reserving(double seconds) =>
        new(seed, SecondsLeft - seconds, cancellation) { _progress = _progress, Solver = Solver };

    /// <summary>For a short step that must finish, whatever the time limit. The user can still stop it.</summary>
    public SearchContext WithoutDeadline() =>
        new(seed, double.MaxValue, cancellation) { _progress = _progress, Solver = Solver };

    /// <summary>Whether time is up. Throws if the user has stopped the search.</summary>
    public bool IsOutOfTime()
    {
        cancellation.ThrowIfCancellationRequested();
        return SecondsLeft <= 0;
    }
}
