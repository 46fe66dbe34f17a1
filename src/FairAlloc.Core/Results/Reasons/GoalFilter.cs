using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Fair;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results.Reasons;

/// <summary>
/// Finds the first goal of a job that rules out giving an agent a house. Each goal narrows the allocations that are as
/// good as the one at hand, and their <see cref="ExchangeGraph"/> tells whether any of them gives her that house.
/// A goal is used only if the allocation is seen to be the best for it. It costs a flow a goal, for all agents at once.
/// </summary>
internal sealed class GoalFilter
{
    /// <summary>Under other kinds, what it rules out stays ruled out, but what it allows may be impossible.</summary>
    public const RuleKinds Honoured = RuleKinds.Bounds;

    private readonly Market _market;
    private readonly int[] _houseOf;
    private readonly SearchContext _context = new SearchContext().WithoutDeadline();
    private readonly List<(Decider Decider, ExchangeGraph AsGood)> _steps = [];
    private Choices _open;

    /// <summary>
    /// Starts with the goal that all jobs share: to place as many. The allocation keeps the rules and constraints.
    /// </summary>
    public GoalFilter(Market market, int[] houseOf, JobConstraints constraints)
    {
        _market = market;
        _houseOf = houseOf;
        int unplaced = houseOf.Count(house => house == Market.Nowhere);
        _open = Choices.For(market, constraints).Bound(market.HouseCount, 0, unplaced);
        _steps.Add((Decider.Placing, new ExchangeGraph(_open, houseOf)));
        if (market.Rules.Has(RuleKinds.BoundsOpenHouses))
            Narrow(Decider.MinimumSize, RuleBranching.RunningAsIn(_open, houseOf));
    }

    /// <summary>Whether every goal of the job is among the steps, so that only the draw is left.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Null if none of the steps rules it out.</summary>
    public Decider? FirstAgainst(int agent, int house)
    {
        int step = _steps.FindIndex(step => !step.AsGood.CanGive(agent, house));
        return step < 0 ? null : _steps[step].Decider;
    }

    /// <summary>Adds the goal of the utilitarian allocation.</summary>
    public void AddWelfare() => IsComplete = TryAdd(Decider.Welfare, Goals.MostWelfare);

    /// <summary>Adds the later goals of the fair allocation.</summary>
    public void AddFairGoals(OccupancyMeasure measure)
    {
        if (!ScoreRounding.ForEnvyIfFull(_market, measure).IsExact)
            return;

        var goals = new FairGoals(_market, measure);
        if (goals.EnvyIsLargest)
        {
            long[] envy = _open.Costs(goals.Envy);
            Int128 most = goals.EnvyOf(_houseOf);
            Narrow(Decider.Envy, _open.Where((_, option) => envy[option] <= most));
        }
        else if (!TryAdd(measure.IsCount ? Decider.BestChoices : Decider.Envy, goals.Envy))
        {
            return;
        }

        IsComplete = TryAdd(Decider.Welfare, Goals.MostWelfare) && TryAddEvenFilling();
    }

    private bool TryAdd(Decider decider, Goal goal)
    {
        var stages = new FlowStages(_open, _context);
        stages.StartFrom(_houseOf);
        stages.Minimize(goal);
        if (stages.Result.HouseOf is not { } best || goal.Total(_market, best) != goal.Total(_market, _houseOf))
            return false;

        Narrow(decider, stages.Remaining());
        return true;
    }

    private bool TryAddEvenFilling()
    {
        if (!EvenFilling.Matters(_market))
            return true;
        if (EvenFilling.EquallyEven(_open, _houseOf, _context) is not { } asEven)
            return false;

        _steps.Add((Decider.EvenFilling, asEven));
        return true;
    }

    private void Narrow(Decider decider, Choices asGood)
    {
        var exchanges = new ExchangeGraph(asGood, _houseOf);
        _steps.Add((decider, exchanges));
        _open = exchanges.Tighten();
    }
}
