using System.Collections.Concurrent;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Runs ever longer annealings on a second thread. The exact search takes a run's answer when its own work has reached
/// the run's, waiting for it if need be, so the outcome does not depend on which thread is faster. For the same reason
/// a hint is taken up only before fixed runs, which wait for it, or for word that there is none.
/// </summary>
internal sealed class BackgroundAnnealer : IDisposable
{
    /// <summary>Each run is this many times longer than the last, so that most work goes into the longest.</summary>
    private const int Growth = 3;

    // A first run does some work even on a tiny problem, and no run's work overflows.
    private const long LeastRunWork = 1000;
    private const long MostRunWork = 1L << 48;

    // A hint is awaited before every second run, so that the exact search has had time to find it.
    private const int RunsPerHint = 2;
    private const int MostHints = 2;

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
    private readonly BlockingCollection<Func<int, double>?> _hints = [];
    private Task? _running;
    private int _answersTaken;
    private int _hintsGiven;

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

    /// <summary>Whether the exact search will pass on fractional solutions soon enough to wait for.</summary>
    public bool ExpectsHints { get; init; }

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

    /// <summary>
    /// Leads later runs towards a fractional solution, given as each house's share of being occupied. Null says that
    /// there is no hint to wait for.
    /// </summary>
    public void Hint(Func<int, double>? share)
    {
        _hints.Add(share);
        _hintsGiven++;
    }

    /// <summary>The answer of the next run, if that is due after so much exact work.</summary>
    public int[]? Due(long work) => work >= _dueAt ? Next() : null;

    /// <summary>Waits for the answer of the next run. Null once time is up and all are taken.</summary>
    public int[]? Next()
    {
        Start();
        while (_hintsGiven < HintsBefore(_answersTaken))
        {
            Hint(null);
        }
        _answersTaken++;
        _nextWork = Longer(_nextWork);
        _dueAt += _pace * _nextWork;
        return _answers.TryTake(out int[]? answer, Timeout.Infinite, _context.Cancellation) ? answer : null;
    }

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
            _hints.Dispose();
        }
    }

    private static IAnnealer ForEnvy(AllocationProblem problem, int[] start, int seed) =>
        OccupancyAnnealer.Suits(problem)
            ? new OccupancyAnnealer(problem, start, seed)
            : new ChainAnnealer(problem, start, seed);

    private static long Longer(long work) => Math.Min(work * Growth, MostRunWork);

    /// <summary>How many hints have been awaited when a run begins. Runs count from 0.</summary>
    private int HintsBefore(int run) =>
        ExpectsHints && _annealer is ChainAnnealer ? Math.Min(run / RunsPerHint, MostHints) : 0;

    private void AwaitHint()
    {
        Func<int, double>? share = _hints.Take(_stop.Token);
        if (share is not null && _annealer is ChainAnnealer chains)
        {
            chains.LeanTowards(share);
        }
    }

    private void RunAll()
    {
        try
        {
            long work = FirstWork;
            for (int run = 0; !_stop.IsCancellationRequested && _context.SecondsLeft > LeastSecondsForRun; run++)
            {
                if (HintsBefore(run) > HintsBefore(run - 1))
                {
                    AwaitHint();
                }

                int[] answer = _annealer.Run(new Cooling(work, _context, _stop.Token), _goal);
                _answers.Add(answer);
                if (_meetsGoal(answer))
                {
                    break;
                }
                work = Longer(work);
            }
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            // The search ended while a run was waiting for its hint.
        }
        finally
        {
            _answers.CompleteAdding();
        }
    }
}
