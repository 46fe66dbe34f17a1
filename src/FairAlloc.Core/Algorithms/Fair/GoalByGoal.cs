using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Fair;

/// <summary>
/// Problem: the first three <see cref="FairGoals"/>, under rules that a flow cannot express.
/// Method: for each goal in turn, a flow that ignores those rules gives a bound. If the best allocation meets it, the
/// goal is proven. Otherwise the general model closes the gap. Either way, every option whose reduced cost exceeds the
/// gap is dropped (Nemhauser and Wolsey, Integer and Combinatorial Optimization, 1988, reduced-cost fixing).
/// Invariant: the problem admits the best allocation, and every other that is as good on the goals so far.
/// Cost: a few flows a goal where there is no gap, and otherwise an integer program on what is left.
/// </summary>
internal sealed class GoalByGoal(Choices choices, FairGoals goals, int[] start, SearchContext context)
{
    /// <summary>The share of the time left that a program may not use, so that the later goals get a turn.</summary>
    private const double ReservedShare = 0.1;

    private AllocationProblem _problem = new(choices, JobConstraints.None);
    private int[] _best = start;
    private bool _isProven = true;

    /// <summary>The best allocation, and whether every goal so far is proven.</summary>
    public Attempt Result => new(_best, _isProven);

    /// <summary>What is still open for a later goal.</summary>
    public Choices Choices => _problem.Choices;

    /// <summary>No allocation that places as many has less envy, as if every seat were taken.</summary>
    public Int128 EnvyBound { get; private set; }

    /// <summary>Whether the rows of the general model fit its 64 bits.</summary>
    public static bool SumsFit(Choices choices, FairGoals goals)
    {
        long largest = Math.Max(choices.Costs(goals.Envy).DefaultIfEmpty().Max(), choices.Market.HighestValue());
        return (Int128)largest * choices.OptionCount < ScoreRounding.SumLimit;
    }

    /// <summary>Meets the goals in order.</summary>
    public void Run()
    {
        MinimizeSum(Goals.MostPlaced);
        EnvyBound = goals.EnvyIsLargest ? MinimizeLargest(goals.Envy) : MinimizeSum(goals.Envy);
        MinimizeSum(Goals.MostWelfare);
    }

    /// <summary>Returns a bound on the goal.</summary>
    private Int128 MinimizeSum(Goal goal)
    {
        Int128 bound = Narrow(goal);
        if (bound < Total(goal))
        {
            Attempt attempt = GoalMinimizer.Run(_problem, goal, _best, ForProgram());
            Take(attempt.HouseOf);
            _isProven &= attempt.IsProven;
            Int128 flowBound = Narrow(goal);
            if (flowBound < Total(goal))
                _problem = _problem.Capped(goal, _best);
            bound = attempt.IsProven ? Total(goal) : bound;
        }

        return bound;
    }

    /// <summary>Bisects on the largest cost of one agent, and returns a bound on it.</summary>
    private long MinimizeLargest(Goal goal)
    {
        AllocationProblem open = _problem;
        long[] costs = open.Choices.Costs(goal);
        long[] levels = [.. costs.Distinct().Order()];
        AllocationProblem Within(long most) =>
            open with
            {
                Choices = open.Choices.Where((_, option) => costs[option] <= most),
            };
        int LevelOfBest() => Array.BinarySearch(levels, (long)goals.EnvyOf(_best));

        int provenLevel = 0;
        int low = 0;
        while (low < LevelOfBest() && !context.IsOutOfTime())
        {
            int middle = (low + LevelOfBest()) / 2;
            Attempt attempt = RuledSearch.FindAny(Within(levels[middle]), ForProgram());
            Take(attempt.HouseOf);
            if (attempt.HouseOf is null)
                low = middle + 1;
            if (attempt == Attempt.Infeasible)
                provenLevel = low;
        }

        _isProven &= provenLevel >= LevelOfBest();
        _problem = Within(levels[LevelOfBest()]);
        return levels[Math.Min(provenLevel, LevelOfBest())];
    }

    /// <summary>
    /// Drops what no allocation as good as the best one uses, and returns the flow's bound on the goal.
    /// </summary>
    private Int128 Narrow(Goal goal)
    {
        var stages = new FlowStages(Choices, context.WithoutDeadline());
        stages.Minimize(goal);
        Int128 bound = goal.Total(Choices.Market, stages.Result.HouseOf!);
        Int128 gap = Total(goal) - bound;
        if (gap > AssignmentFlow.CostLimit)
            return bound;
        if (gap > 0)
        {
            stages = new FlowStages(Choices, context.WithoutDeadline());
            stages.Minimize(goal, error: (long)gap);
        }

        Choices tight = new ExchangeGraph(stages.Remaining(), _best).Tighten();
        _problem = _problem with { Choices = RuleBranching.Propagate(tight) };
        return bound;
    }

    /// <summary>
    /// Takes an allocation that the problem admits, made as good as its running houses allow on every goal.
    /// </summary>
    private void Take(int[]? houseOf)
    {
        if (houseOf is null)
            return;

        // It must place the same number, or it could be worse on the goal at hand after an unproven first goal.
        int unplaced = houseOf.Count(house => house == Market.Nowhere);
        Choices alike = RuleBranching.RunningAsIn(Choices, houseOf).Bound(Choices.Nowhere, unplaced, unplaced);
        Attempt polished = goals.Meet(alike, context).Result;
        _best = polished is { HouseOf: { } better, IsProven: true } && _problem.Admits(better) ? better : houseOf;
    }

    private Int128 Total(Goal goal) => goal.Total(Choices.Market, _best);

    private SearchContext ForProgram() => context.Reserving(ReservedShare * context.SecondsLeft);
}
