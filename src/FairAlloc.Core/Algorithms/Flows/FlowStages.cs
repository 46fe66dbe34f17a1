using System.Numerics;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Meets goals one after another. After each, the prices show which options no best assignment uses, and those are
/// barred, so goals never have to be weighted against each other.
/// </summary>
internal sealed class FlowStages(Choices choices, SearchContext context)
{
    private const int ScaleBits = 2;

    private readonly AssignmentFlow _flow = new(choices);
    private FlowStatus _status = FlowStatus.Optimal;
    private int[]? _houseOf;

    /// <summary>Whether even the first goal ends with the time limit. Otherwise it ignores the clock, so that there is an answer.</summary>
    public bool MayGiveUp { get; init; }

    /// <summary>The assignment after the last goal that was met.</summary>
    public Attempt Result => new(_houseOf, _status != FlowStatus.OutOfTime);

    public bool IsOptimal => _status == FlowStatus.Optimal;

    public static Attempt Solve(Choices choices, SearchContext context, params Goal[] goals)
    {
        var stages = new FlowStages(choices, context);
        foreach (Goal goal in goals)
            stages.Minimize(goal);
        return stages.Result;
    }

    /// <summary>Any assignment, if there is one and time allows.</summary>
    public static Attempt FindAny(Choices choices, SearchContext context)
    {
        var stages = new FlowStages(choices, context) { MayGiveUp = true };
        stages.Minimize((_, _, _) => 0);
        return stages.Result;
    }

    /// <summary>Lets agents keep the houses of an assignment within the choices wherever that costs no more, which saves searching.</summary>
    public void StartFrom(int[] houseOf) => choices.Options(houseOf).CopyTo(_flow.Option, 0);

    /// <summary>The choices that keep every goal so far at its best.</summary>
    public Choices Remaining() =>
        choices.Where((_, option) => _flow.Cost[option] != AssignmentFlow.Barred) with
        {
            Low = [.. _flow.Low],
            High = [.. _flow.High],
        };

    /// <param name="error">How far the sum may be off, if the costs are rounded. All within that of the best is kept.</param>
    public void Minimize(Goal goal, long error = 0)
    {
        _status = IsOptimal && IsOutOfTime() ? FlowStatus.OutOfTime : _status;
        if (!IsOptimal)
            return;

        long[] costs = choices.Costs(goal);
        long largest = 0;
        foreach (long cost in costs)
            largest = Math.Max(largest, Math.Abs(cost));
        int shift = largest <= AssignmentFlow.CostLimit ? 0 : BitOperations.Log2((ulong)largest) - 39;
        for (int option = 0; option < costs.Length; option++)
        {
            _flow.Cost[option] =
                _flow.Cost[option] == AssignmentFlow.Barred ? AssignmentFlow.Barred : costs[option] >> shift;
        }

        Array.Clear(_flow.LinkCost);
        long shiftedError = (error + (1L << shift) - 1) >> shift;
        if (shift > 0 && SolveAndBar(choices.AgentCount + shiftedError))
            RestoreLowBits(costs, shift);
        if (IsOptimal)
            SolveAndBar(error);
    }

    /// <summary>Minimises the largest cost of any one agent, by bisection. It needs an earlier goal.</summary>
    public void MinimizeLargest(Goal goal)
    {
        if (!IsOptimal)
            return;

        long[] costs = choices.Costs(goal),
            levels = [.. costs.Distinct().Order()];
        int low = 0,
            high = levels.Length - 1;
        while (low < high && !context.IsOutOfTime())
        {
            int middle = (low + high) / 2;
            Choices capped = choices.Where(
                (_, option) => costs[option] <= levels[middle] && _flow.Cost[option] != AssignmentFlow.Barred
            );
            Attempt attempt = FindAny(capped with { Low = _flow.Low, High = _flow.High }, context);
            (low, high, _houseOf) = attempt.HouseOf is { } houseOf
                ? (low, middle, houseOf)
                : (attempt.IsProven ? middle + 1 : low, high, _houseOf);
        }

        _status = low < high ? FlowStatus.OutOfTime : _status;
        for (int option = 0; option < costs.Length; option++)
            _flow.Cost[option] = costs[option] > levels[high] ? AssignmentFlow.Barred : _flow.Cost[option];
    }

    /// <summary>Costs too large for one pass are solved on their high bits first. What then stays open differs by little.</summary>
    private void RestoreLowBits(long[] costs, int shift)
    {
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                bool isBarred = _flow.Cost[option] == AssignmentFlow.Barred;
                costs[option] = isBarred
                    ? AssignmentFlow.Barred
                    : (_flow.ReducedCost(agent, option) << shift) + (costs[option] & ((1L << shift) - 1));
            }
        }

        costs.CopyTo(_flow.Cost, 0);
        for (int node = 0; node < choices.Root; node++)
            _flow.LinkCost[node] = _flow.Low[node] == _flow.High[node] ? 0 : _flow.ReducedLinkCost(node) << shift;
    }

    private bool IsOutOfTime() => context.IsOutOfTime() && (MayGiveUp || _houseOf is not null);

    /// <summary>Solves ever finer roundings of the costs. Each leaves prices that are nearly right, so few options need a look.</summary>
    private void ApproachPrices()
    {
        long least = long.MaxValue,
            most = long.MinValue;
        foreach (long cost in _flow.Cost)
        {
            (least, most) =
                cost == AssignmentFlow.Barred ? (least, most) : (Math.Min(least, cost), Math.Max(most, cost));
        }

        if (most < least || most - least < 32)
            return;

        long[] costs = [.. _flow.Cost];
        for (
            int shift = (BitOperations.Log2((ulong)(most - least)) - 2) / ScaleBits * ScaleBits;
            shift > 0;
            shift -= ScaleBits
        )
        {
            for (int option = 0; option < costs.Length; option++)
            {
                _flow.Cost[option] =
                    costs[option] == AssignmentFlow.Barred ? AssignmentFlow.Barred : costs[option] >> shift;
            }

            if (_flow.Solve(IsOutOfTime) != FlowStatus.Optimal)
                break;
            for (int node = 0; node < _flow.Price.Length; node++)
                _flow.Price[node] <<= ScaleBits;
        }

        costs.CopyTo(_flow.Cost, 0);
    }

    private bool SolveAndBar(long error)
    {
        Array.Clear(_flow.Price);
        if (Shortlists.AreLong(choices) && !Array.Exists(_flow.LinkCost, cost => cost != 0))
            ApproachPrices();
        _status = _flow.Solve(IsOutOfTime);
        if (!IsOptimal)
            return false;

        _houseOf = choices.Houses(_flow.Option);
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                if (_flow.Cost[option] != AssignmentFlow.Barred && _flow.ReducedCost(agent, option) > error)
                    _flow.Cost[option] = AssignmentFlow.Barred;
            }
        }

        for (int node = 0; node < choices.Root; node++)
        {
            if (Math.Abs(_flow.ReducedLinkCost(node)) > error)
                _flow.Low[node] = _flow.High[node] = _flow.Load(node);
        }

        return true;
    }
}
