using System.Collections.Concurrent;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Runs ever longer annealings on a second thread. The exact search takes a run's answer when its own work has reached
/// the run's, waiting for it if need be, so the outcome does not depend on which thread is faster.
/// </summary>
internal sealed class BackgroundAnnealer : IDisposable
{
    /// <summary>Each run is this many times longer than the last, so that most work goes into the longest.</summary>
    private const int Growth = 3;

    // A first run does some work even on a tiny problem, and no run's work overflows.
    private const long LeastRunWork = 1000;
    private const long MostRunWork = 1L << 48;

    // The exact work that goes with one unit of annealing: about the same time, or far more under a budget,
    // where annealing is weak.
    private const int UsualPace = 2;
    private const int PaceUnderBudget = 20;

    /// <summary>With less time than this, a run would end before it had begun.</summary>
    private const double LeastSecondsForRun = 0.002;

    private readonly int _pace;
    private readonly Func<int[], bool> _meetsGoal;
    private readonly SearchContext _context;
    private readonly CancellationTokenSource _stop;
    private readonly IAnnealer _annealer;
    private readonly long _goal;
    private readonly BlockingCollection<int[]> _answers = [];

    private Task? _running;

    // The run whose answer is taken next: its own work, and the exact work at which it is due.
    private long _nextWork;
    private long _dueAt;

    /// <summary>Prepares the runs. They stop at an envy of <paramref name="goal"/>, a proven bound.</summary>
    public BackgroundAnnealer(AllocationProblem problem, int[] start, long goal, SearchContext context)
        : this(problem, ForEnvy(problem, start, context.Seed), problem.Envy, goal, context) { }

    /// <summary>
    /// Prepares the runs of any annealer. They stop at a cost of <paramref name="goal"/>, a proven bound.
    /// </summary>
    public BackgroundAnnealer(
        AllocationProblem problem,
        IAnnealer annealer,
        Func<int[], long> cost,
        long goal,
        SearchContext context
    )
    {
        _meetsGoal = answer => cost(answer) <= goal && problem.Admits(answer);
        _goal = goal;
        _context = context;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        _annealer = annealer;
        _pace = problem.HasBudget ? PaceUnderBudget : UsualPace;
        _nextWork = FirstWork;
        _dueAt = _pace * _nextWork;
    }

    private long FirstWork => Math.Max(_annealer.FirstWork, LeastRunWork);

    /// <summary>Whether the annealers of envy can keep every rule and condition of the problem.</summary>
    public static bool CanWorkOn(AllocationProblem problem) =>
        problem.Caps.Count == 0
        && problem.Market.Rules.AreWithin(problem.Constraints.NoWaste ? RuleKinds.Flow : RuleKinds.Bounds)
        && !problem.OnlyOrTools;

    /// <summary>Starts the thread, unless it runs already. Asking for an answer starts it too.</summary>
    public void Start() =>
        _running ??= Task.Factory.StartNew(
            RunAll,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>The answer of the next run, if that is due after so much exact work.</summary>
    public int[]? Due(long work) => work >= _dueAt ? Next() : null;

    /// <summary>Waits for the answer of the next run. Null once time is up and all are taken.</summary>
    public int[]? Next()
    {
        Start();

        _nextWork = Longer(_nextWork);
        _dueAt += _pace * _nextWork;
        return _answers.TryTake(out int[]? answer, Timeout.Infinite, _context.Cancellation) ? answer : null;
    }

    /// <summary>Tells the thread to stop.</summary>
    public void Stop() => _stop.Cancel();

    /// <summary>Stops the thread, waits for it, and rethrows any failure of it.</summary>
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

    private static IAnnealer ForEnvy(AllocationProblem problem, int[] start, int seed) =>
        OccupancyAnnealer.Suits(problem)
            ? new OccupancyAnnealer(problem, start, seed)
            : new ChainAnnealer(problem, start, seed);

    private static long Longer(long work) => Math.Min(work * Growth, MostRunWork);

    private void RunAll()
    {
        try
        {
            long work = FirstWork;
            while (!_stop.IsCancellationRequested && _context.SecondsLeft > LeastSecondsForRun)
            {
                int[] answer = _annealer.Run(new Cooling(work, _context, _stop.Token), _goal);
                _answers.Add(answer);
                if (_meetsGoal(answer))
                {
                    break;
                }
                work = Longer(work);
            }
        }
        finally
        {
            _answers.CompleteAdding();
        }
    }
}
