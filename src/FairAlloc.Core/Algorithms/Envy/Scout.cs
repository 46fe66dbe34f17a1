using System.Collections.Concurrent;

namespace FairAlloc.Algorithms.Envy;

/// <summary>
/// Runs ever longer annealings on the second core. The exact search takes a run's answer when its own work has reached
/// the run's, waiting for it if need be, so the outcome does not depend on which core is faster.
/// </summary>
internal sealed class Scout : IDisposable
{
    private const int Growth = 3;

    /// <summary>One unit of annealing takes about as long as this much of the exact search.</summary>
    private const int Pace = 2;

    private readonly Problem _problem;
    private readonly SearchContext _context;
    private readonly CancellationTokenSource _stop;
    private readonly IAnnealer _annealer;
    private readonly long _goal;
    private readonly BlockingCollection<int[]> _answers = [];
    private Task? _running;
    private long _nextWork, _dueAt;

    /// <param name="goal">A proven bound: a run that reaches it can stop.</param>
    public Scout(Problem problem, int[] start, long goal, SearchContext context)
    {
        (_problem, _goal, _context, _stop) = (problem, goal, context, CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation));
        _annealer = OccupancyAnnealer.Suits(problem) ? new OccupancyAnnealer(problem, start, context.Seed) : new ChainAnnealer(problem, start, context.Seed);
        _nextWork = Math.Max(_annealer.FirstWork, 1000);
        _dueAt = Pace * _nextWork;
    }

    public static bool CanWorkOn(Problem problem) => problem.Caps.Count == 0 && !(problem.Terms.NoWaste && problem.Market.HasMinimums) && !problem.OnlyOrTools;

    /// <summary>Starts the runs. A small problem is often solved before this is worth a thread.</summary>
    public void Start() => _running ??= Task.Factory.StartNew(RunAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The answer of the next run, if that is due after so much exact work.</summary>
    public int[]? Due(long work) => work >= _dueAt ? Next() : null;

    /// <summary>Waits for the answer of the next run. Null once time is up and all are taken.</summary>
    public int[]? Next()
    {
        Start();
        _dueAt += Pace * (_nextWork = Longer(_nextWork));
        return _answers.TryTake(out int[]? answer, Timeout.Infinite, _context.Cancellation) ? answer : null;
    }

    public void Dispose()
    {
        _stop.Cancel();
        try
        {
            _running?.GetAwaiter().GetResult();
        }
        finally
        {
            _stop.Dispose();
            _answers.Dispose();
        }
    }

    private static long Longer(long work) => Math.Min(work * Growth, 1L << 50);

    private void RunAll()
    {
        try
        {
            for (long work = Math.Max(_annealer.FirstWork, 1000); !_stop.IsCancellationRequested && _context.SecondsLeft > 0.002; work = Longer(work))
            {
                int[] answer = _annealer.Run(new Cooling(work, _context, _stop.Token), _goal);
                _answers.Add(answer);
                if (_problem.Envy(answer) <= _goal)
                    break;
            }
        }
        finally
        {
            _answers.CompleteAdding();
        }
    }
}
