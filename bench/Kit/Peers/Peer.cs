using System.Diagnostics;
using FairAlloc.Bench.Judging;
using FairAlloc.Bench.Rounds;

namespace FairAlloc.Bench.Peers;

/// <summary>
/// Meets a job's goals in turn with one solver, each from the answer to the one before, until one stays open.
/// Only the time inside the solver counts. It saves after each goal, since a solver that overruns is ended.
/// </summary>
internal sealed class Peer
{
    /// <summary>How far, in steps of the goal, a solver's bound may be above the true one.</summary>
    private const double Tolerance = 0.001;

    private readonly string _name;
    private readonly Trial _trial;
    private readonly ISolver _solver;
    private readonly Round _round;
    private readonly Seating? _start;
    private readonly AllocationModel _model;
    private readonly Objectives _objectives;
    private readonly Dictionary<Figure, decimal> _bounds;
    private Seating? _best;
    private double _seconds;

    public Peer(string name, Trial trial)
    {
        _name = name;
        _trial = trial;
        _solver = name switch
        {
            "SCIP" => new OrToolsSolver("SCIP"),
            "CBC" => new OrToolsSolver("CBC"),
            "HiGHS" => new HighsSolver(),
            // On one thread CP-SAT leaves most rows out of its relaxation unless told, and then proves little.
            "CP-SAT" => new OrToolsSolver("CP_SAT", "num_workers:1 linearization_level:2"),
            _ => throw new ArgumentException($"There is no peer called '{name}'.", nameof(name)),
        };
        _round = trial.ReadRound();
        _start = trial.Job.Kind == JobKind.Refine ? Seating.Read(trial.StartPath, _round) : null;
        _best = trial.Job.Kind == JobKind.Stable ? StableStart() : _start;
        _model = new AllocationModel(_round, _start);
        if (trial.Job.NoWaste)
        {
            new WasteRows(_model).Add();
        }

        _objectives = new Objectives(_model);
        _bounds = trial.Job.Goals().ToDictionary(goal => goal, _objectives.PlainBound);
    }

    public void Run()
    {
        // A start is an answer too.
        Save();
        foreach (Figure goal in _trial.Job.Goals())
        {
            Sum cost = (goal.Sign() * _objectives.Add(goal)).Merged();
            if (!IsMet(goal) && _seconds < _trial.Job.Limit)
            {
                Minimize(goal, cost);
            }

            Save();
            if (!IsMet(goal))
            {
                return;
            }

            _model.Program.AtMost(cost, goal.Sign() * (double)_bounds[goal]);
        }
    }

    /// <summary>Its time counts, since it may be the answer.</summary>
    private Seating StableStart()
    {
        var clock = Stopwatch.StartNew();
        Seating stable = DeferredAcceptance.Run(_round);
        _seconds += clock.Elapsed.TotalSeconds;
        return stable;
    }

    private void Minimize(Figure goal, Sum cost)
    {
        Dictionary<int, double> hint = _best is null ? [] : _model.Hint(_best);
        Solution solution = _solver.Minimize(_model.Program, cost, hint, _trial.Job.Limit - _seconds);
        _seconds += solution.Seconds;
        Tighten(goal, solution.Bound + cost.Constant);
        if (solution.Values is null)
        {
            return;
        }

        Seating found = _model.Read(solution.Values);
        if (_best is null || IsBetter(found, _best, goal))
        {
            _best = found;
        }
    }

    /// <summary>Rounds a bound on the cost up to a value that the goal can have.</summary>
    private void Tighten(Figure goal, double bound)
    {
        if (bound <= goal.Sign() * (double)_bounds[goal])
        {
            return;
        }

        // A solver that calls the model infeasible claims that no cost is large enough, and the referee says so.
        decimal step = _objectives.Step(goal);
        double steps = Math.Min(Math.Ceiling((bound / (double)step) - Tolerance), int.MaxValue);
        _bounds[goal] = goal.Sign() * step * (decimal)steps;
    }

    private decimal Value(Seating seating, Figure goal) => new Scorer(_round, seating, _start).Of(goal);

    private bool IsBetter(Seating one, Seating other, Figure goal) =>
        goal.Sign() * Value(one, goal) < goal.Sign() * Value(other, goal);

    private bool IsMet(Figure goal) => _best is not null && Value(_best, goal) == _bounds[goal];

    private void Save()
    {
        if (_best is null)
        {
            return;
        }

        using var process = Process.GetCurrentProcess();
        _best.Write(_trial.AllocationPath(_name));
        var report = new Report
        {
            Seconds = _seconds,
            Megabytes = process.PeakWorkingSet64 / (double)(1 << 20),
            IsProven = _bounds.Keys.All(IsMet),
            Bounds = _bounds,
        };
        _trial.Save(_name, report);
    }
}
