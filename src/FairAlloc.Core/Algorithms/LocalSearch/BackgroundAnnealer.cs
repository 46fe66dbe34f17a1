using System.Collections.Concurrent;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Runs ever longer annealings on the second core. The exact search takes a run's answer when its own work has reached
/// the run's, waiting for it if need be, so the outcome does not depend on which core is faster. For the same reason
/// a hint is taken up only before fixed runs, which wait for it, or for word that there is none.
/// </summary>
internal sealed class BackgroundAnnealer : IDisposable
{
    private const int Growth = 3;
    private const int MostHints = 2;

    /// <summary>How much exact work goes with one unit of annealing: the same time, or far more under a budget, where annealing is weak.</summary>
    private readonly int _pace;
    private readonly AllocationProblem _problem;
    private readonly SearchContext _context;
    private readonly CancellationTokenSource _stop;
    private readonly IAnnealer _annealer;
    private readonly long _goal;
    private readonly BlockingCollection<int[]> _answers = [];
    private readonly BlockingCollection<Func<int, double>?> _hints = [];
    private Task? _running;
    private int _answersTaken,
        _hintsGiven;
    private long _nextWork,
        _dueAt;

    /// <param name="goal">A proven bound: a run that reaches it can stop.</param>
    public BackgroundAnnealer(AllocationProblem problem, int[] start, long goal, SearchContext context)
    {
        (_problem, _goal, _context, _stop) = (
            problem,
            goal,
            context,
            CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation)
        );
        _annealer = OccupancyAnnealer.Suits(problem)
            ? new OccupancyAnnealer(problem, start, context.Seed)
            : new ChainAnnealer(problem, start, context.Seed);
        _nextWork = Math.Max(_annealer.FirstWork, 1000);
        _pace = problem.HasBudget ? 20 : 2;
        _dueAt = _pace * _nextWork;
    }

    public static bool CanWorkOn(AllocationProblem problem) =>
        problem.Caps.Count == 0
        && problem.Market.Rules.AreWithin(problem.Constraints.NoWaste ? RuleKinds.Flow : RuleKinds.Bounds)
        && !problem.OnlyOrTools;

    /// <summary>Starts the runs. A small problem is often solved before this is worth a thread.</summary>
    public void Start() =>
        _running ??= Task.Factory.StartNew(
            RunAll,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>Whether the exact search will pass on fractional solutions soon enough to wait for.</summary>
    public bool ExpectsHints { get; init; }

    /// <summary>Leads later runs towards a fractional solution, given as each house's share of being occupied.</summary>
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
            Hint(null);
        _answersTaken++;
        _dueAt += _pace * (_nextWork = Longer(_nextWork));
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
            _hints.Dispose();
        }
    }

    private static long Longer(long work) => Math.Min(work * Growth, 1L << 48);

    /// <summary>Runs count from 0.</summary>
    private int HintsBefore(int run) => ExpectsHints && _annealer is ChainAnnealer ? Math.Min(run / 2, MostHints) : 0;

    private void RunAll()
    {
        try
        {
            int run = 0;
            for (
                long work = Math.Max(_annealer.FirstWork, 1000);
                !_stop.IsCancellationRequested && _context.SecondsLeft > 0.002;
                work = Longer(work)
            )
            {
                if (HintsBefore(run) > HintsBefore(run++ - 1) && _hints.Take(_stop.Token) is { } share)
                    (_annealer as ChainAnnealer)?.LeanTowards(share);
                int[] answer = _annealer.Run(new Cooling(work, _context, _stop.Token), _goal);
                _answers.Add(answer);
                if (_problem.Envy(answer) <= _goal)
                    break;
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
