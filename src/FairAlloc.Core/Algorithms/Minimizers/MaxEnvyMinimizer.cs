using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs.Solving;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the least MaxEnvy, which has no useful linear relaxation.
/// Method: the threshold method for bottleneck problems (Edmonds and Fulkerson, Bottleneck extrema, 1970). It asks of
/// one threshold at a time whether everyone's envy can stay within it. A yes improves the incumbent, and a no raises
/// the bound. Each question gets limited work, and the limit grows whenever a round of questions settles nothing.
/// Invariant: the least MaxEnvy lies between the bound and the incumbent's.
/// Cost: each question is exponential at worst.
/// </summary>
internal sealed class MaxEnvyMinimizer(
    AllocationProblem problem,
    Incumbent best,
    AnnealerSync sync,
    long provenBound,
    SearchContext context
)
{
    /// <summary>Short, so that a hard threshold does not hold up an easy one.</summary>
    private const long FirstWork = Engines.WorkPerSecond / 8;

    /// <summary>Geometric growth keeps the rounds that settled nothing a small part of all work.</summary>
    private const int WorkGrowth = 4;

    /// <summary>Keeps the work from overflowing.</summary>
    private const long MostWork = 1L << 50;

    /// <summary>The searches of undecided thresholds, which go on where they stopped.</summary>
    private readonly Dictionary<long, (OccupancySearch Search, Incumbent Any)> _searches = [];

    private long _bound = provenBound;
    private long _workPerThreshold = FirstWork;

    /// <summary>The work on thresholds that stayed undecided. It sets the pace of the annealer's answers.</summary>
    private long _workSpent;

    /// <summary>Improves the incumbent, and returns the bound that it proves.</summary>
    public long Run()
    {
        RaiseBoundByUnavoidableEnvy();
        if (best.Objective > _bound)
        {
            sync.TakeNext();
        }

        while (_bound < best.Objective && AllocationProgram.IsWorthBuilding(problem.Choices, context))
        {
            long gapBefore = best.Objective - _bound;
            TryThresholds();
            if (best.Objective - _bound == gapBefore)
            {
                _workPerThreshold = Math.Min(WorkGrowth * _workPerThreshold, MostWork);
            }
        }

        return _bound;
    }

    /// <summary>A binary search past the thresholds that flows alone can refute.</summary>
    private void RaiseBoundByUnavoidableEnvy()
    {
        long high = best.Objective;
        while (_bound < high && !context.IsOutOfTime())
        {
            long middle = _bound + ((high - _bound) / 2);
            if (UnavoidableEnvy.Within(problem.Choices, problem.Measure, middle, context) is null)
            {
                _bound = middle + 1;
            }
            else
            {
                high = middle;
            }
        }
    }

    /// <summary>The middle would halve the gap. The highest is easiest to meet, and the lowest to refute.</summary>
    private void TryThresholds()
    {
        long highest = best.Objective - 1;
        long middle = _bound + ((highest - _bound) / 2);
        long[] thresholds = [middle, highest, _bound];
        foreach (long stale in _searches.Keys.Except(thresholds).ToArray())
        {
            _searches.Remove(stale);
        }

        foreach (long threshold in thresholds.Distinct())
        {
            if (threshold < _bound || threshold >= best.Objective)
            {
                continue;
            }

            if (Decide(threshold) == Attempt.Infeasible)
            {
                _bound = threshold + 1;
            }
            else if (best.Objective > threshold)
            {
                _workSpent += _workPerThreshold;
                sync.CatchUp(_workSpent, _bound);
            }
        }
    }

    /// <summary>Looks for an allocation within the threshold, and gives the incumbent any that it finds.</summary>
    private Attempt Decide(long threshold)
    {
        Choices? choices = UnavoidableEnvy.Within(problem.Choices, problem.Measure, threshold, context);
        if (choices is null)
        {
            return Attempt.Infeasible;
        }

        AllocationProblem capped = problem with { Choices = choices, EnvyCap = threshold };
        Attempt attempt = OccupancySearch.Suits(capped) ? DecideByOccupancy(capped, threshold) : DecideByModel(capped);
        if (attempt.HouseOf is { } found)
        {
            best.Take(Reshuffle.Improve(capped, found, context).HouseOf);
        }
        return attempt;
    }

    private Attempt DecideByOccupancy(AllocationProblem capped, long threshold)
    {
        if (!_searches.TryGetValue(threshold, out (OccupancySearch Search, Incumbent Any) open))
        {
            Incumbent any = AnyWithin(capped);
            open = (new OccupancySearch(capped, any, context), any);
            _searches[threshold] = open;
        }

        long bound = open.Search.Run(0, _workPerThreshold);
        return bound > 0 ? Attempt.Infeasible : new Attempt(open.Any.HouseOf, IsProven: false);
    }

    /// <summary>Every allocation within the cap scores 0, so a bound above 0 proves that there is none.</summary>
    private static Incumbent AnyWithin(AllocationProblem capped) => new(capped, _ => 0, start: null);

    private Attempt DecideByModel(AllocationProblem capped)
    {
        Incumbent any = AnyWithin(capped);
        var model = new AllocationProgram(capped, best.HouseOf, context);
        var reader = new SolutionReader(model, any) { OnWork = (work, _) => TakeAnnealed(any, work) };
        long bound = new Engines(model.Program, reader, context).Minimize(0, _workPerThreshold, capped.OnlyOrTools);
        return bound > 0 ? Attempt.Infeasible : new Attempt(any.HouseOf, IsProven: false);
    }

    /// <summary>The annealer may meet the threshold before the engine does, which settles the question too.</summary>
    private void TakeAnnealed(Incumbent any, long engineWork)
    {
        long envyBefore = best.Objective;
        sync.CatchUp(_workSpent + engineWork, _bound);
        if (best.Objective < envyBefore)
        {
            any.Take(best.HouseOf);
        }
    }
}
