using System.Numerics;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Problem: the assignment that is best for a first goal, among those for a second, and so on.
/// Method: one <see cref="AssignmentFlow"/> for each goal. Its prices show which options no best assignment uses
/// (complementary slackness: Ahuja, Magnanti and Orlin, Network Flows, 1993, chapter 9). Those are barred, so goals
/// never have to be weighted against each other.
/// Invariant: the assignments that remain are those best for the goals so far, or near it where an error is allowed.
/// Cost: a flow for each goal, two if its costs are huge, and more for cost scaling over long lists.
/// </summary>
internal sealed class FlowStages(Choices choices, SearchContext context)
{
    /// <summary>The bits that each round of cost scaling adds: few, so that prices stay nearly right.</summary>
    private const int ScaleBits = 2;

    /// <summary>The first round of cost scaling keeps a spread of at least 2 to this power, to have any use.</summary>
    private const int CoarsestSpreadBits = 2;

    /// <summary>Costs that differ by less have so few levels that scaling saves nothing.</summary>
    private const long LeastSpreadToScale = 32;

    /// <summary>Huge costs are shifted until this is their top bit, safely within the limit of a flow.</summary>
    private const int TopCostBit = 39;

    private readonly AssignmentFlow _flow = new(choices);
    private FlowStatus _status = FlowStatus.Optimal;
    private int[]? _houseOf;

    /// <summary>Whether the time limit ends even the first goal. If not, it runs on to give an answer.</summary>
    public bool MayGiveUp { get; init; }

    /// <summary>The assignment after the last goal that was met.</summary>
    public Attempt Result => new(_houseOf, _status != FlowStatus.OutOfTime);

    /// <summary>Whether every goal so far was met. Once one is not, later goals are skipped.</summary>
    public bool IsOptimal => _status == FlowStatus.Optimal;

    /// <summary>Meets the goals in order. The first ignores the time limit.</summary>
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

    /// <summary>Lets agents keep these houses, which are within the choices, wherever that costs no more.</summary>
    public void StartFrom(int[] houseOf) => choices.Options(houseOf).CopyTo(_flow.Option, 0);

    /// <summary>The choices that keep every goal so far at its best.</summary>
    public Choices Remaining() =>
        choices.Where((_, option) => !IsBarred(option)) with
        {
            Low = [.. _flow.Low],
            High = [.. _flow.High],
        };

    /// <summary>Meets one more goal, as well as the earlier ones allow.</summary>
    /// <param name="error">How far rounded costs may put the sum off. All within that of the best is kept.</param>
    public void Minimize(Goal goal, long error = 0)
    {
        if (IsOptimal && IsOutOfTime())
            _status = FlowStatus.OutOfTime;
        if (!IsOptimal)
            return;

        long[] costs = choices.Costs(goal);
        int shift = BitsToDrop(costs);
        SetCosts(costs, shift);
        Array.Clear(_flow.LinkCost);
        if (shift > 0)
            SolveHighBits(costs, shift, error);
        if (IsOptimal)
            SolveAndBar(error);
    }

    /// <summary>Minimises the largest cost of any one agent, by bisection. It needs an earlier goal.</summary>
    public void MinimizeLargest(Goal goal)
    {
        if (!IsOptimal)
            return;

        long[] costs = choices.Costs(goal);
        long[] levels = [.. costs.Distinct().Order()];
        int low = 0;
        int high = levels.Length - 1;
        while (low < high && !context.IsOutOfTime())
        {
            int middle = (low + high) / 2;
            Choices capped = choices.Where((_, option) => costs[option] <= levels[middle] && !IsBarred(option));
            Attempt attempt = FindAny(capped with { Low = _flow.Low, High = _flow.High }, context);
            if (attempt.HouseOf is not null)
            {
                high = middle;
                _houseOf = attempt.HouseOf;
            }
            else if (attempt.IsProven)
            {
                low = middle + 1;
            }
        }

        if (low < high)
            _status = FlowStatus.OutOfTime;
        for (int option = 0; option < costs.Length; option++)
        {
            if (costs[option] > levels[high])
                _flow.Cost[option] = AssignmentFlow.Barred;
        }
    }

    /// <summary>How many low bits the costs must lose to fit a flow.</summary>
    private static int BitsToDrop(long[] costs)
    {
        long largest = 0;
        foreach (long cost in costs)
            largest = Math.Max(largest, Math.Abs(cost));
        return largest <= AssignmentFlow.CostLimit ? 0 : BitOperations.Log2((ulong)largest) - TopCostBit;
    }

    private bool IsBarred(int option) => _flow.Cost[option] == AssignmentFlow.Barred;

    private bool IsOutOfTime() => context.IsOutOfTime() && (MayGiveUp || _houseOf is not null);

    /// <summary>Gives the flow these costs without their low bits. What is barred stays so.</summary>
    private void SetCosts(long[] costs, int shift)
    {
        for (int option = 0; option < costs.Length; option++)
        {
            if (!IsBarred(option))
                _flow.Cost[option] = costs[option] >> shift;
        }
    }

    /// <summary>A first pass for huge costs. What stays open differs by little, so its exact costs fit.</summary>
    private void SolveHighBits(long[] costs, int shift, long error)
    {
        // Besides the caller's error, rounded up, dropping the low bits loses less than 1 for each agent.
        long shiftedError = (error + (1L << shift) - 1) >> shift;
        SolveAndBar(choices.AgentCount + shiftedError);
        if (IsOptimal)
            RestoreLowBits(costs, shift);
    }

    /// <summary>Gives the flow the exact costs, reduced by the first pass's prices. It overwrites the array.</summary>
    private void RestoreLowBits(long[] costs, int shift)
    {
        long lowBits = (1L << shift) - 1;
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                costs[option] = IsBarred(option)
                    ? AssignmentFlow.Barred
                    : (_flow.ReducedCost(agent, option) << shift) + (costs[option] & lowBits);
            }
        }

        costs.CopyTo(_flow.Cost, 0);
        for (int node = 0; node < choices.Root; node++)
            _flow.LinkCost[node] = _flow.Low[node] == _flow.High[node] ? 0 : _flow.ReducedLinkCost(node) << shift;
    }

    private void SolveAndBar(long error)
    {
        Array.Clear(_flow.Price);
        if (Shortlists.AreLong(choices) && !Array.Exists(_flow.LinkCost, cost => cost != 0))
            FindPricesByCostScaling();
        _status = _flow.Solve(IsOutOfTime);
        if (!IsOptimal)
            return;

        _houseOf = choices.Houses(_flow.Option);
        BarWorseThan(error);
    }

    /// <summary>Solves ever finer roundings of the costs. Each leaves good prices, so shortlists stay short.</summary>
    private void FindPricesByCostScaling()
    {
        long spread = CostSpread();
        if (spread < LeastSpreadToScale)
            return;

        long[] exactCosts = [.. _flow.Cost];
        int rounds = (BitOperations.Log2((ulong)spread) - CoarsestSpreadBits) / ScaleBits;
        for (int shift = rounds * ScaleBits; shift > 0; shift -= ScaleBits)
        {
            SetCosts(exactCosts, shift);
            if (_flow.Solve(IsOutOfTime) != FlowStatus.Optimal)
                break;

            for (int node = 0; node < _flow.Price.Length; node++)
                _flow.Price[node] <<= ScaleBits;
        }

        exactCosts.CopyTo(_flow.Cost, 0);
    }

    /// <summary>The dearest open option less the cheapest, or 0 if all are barred.</summary>
    private long CostSpread()
    {
        long least = long.MaxValue;
        long most = long.MinValue;
        foreach (long cost in _flow.Cost)
        {
            if (cost == AssignmentFlow.Barred)
                continue;

            least = Math.Min(least, cost);
            most = Math.Max(most, cost);
        }

        return most < least ? 0 : most - least;
    }

    /// <summary>Bars each option, and fixes each load, whose reduced cost exceeds the error.</summary>
    private void BarWorseThan(long error)
    {
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                if (!IsBarred(option) && _flow.ReducedCost(agent, option) > error)
                    _flow.Cost[option] = AssignmentFlow.Barred;
            }
        }

        for (int node = 0; node < choices.Root; node++)
        {
            if (Math.Abs(_flow.ReducedLinkCost(node)) > error)
            {
                _flow.Low[node] = _flow.Load(node);
                _flow.High[node] = _flow.Load(node);
            }
        }
    }
}
