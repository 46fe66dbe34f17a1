using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the best allocation by one criterion, among those by a second, and so on, under rules of any kind.
/// Method: for each sum in turn, a flow that ignores the harder rules gives a bound. If the best allocation meets it,
/// the goal is proven. Otherwise <see cref="GoalMinimizer"/> closes the gap. Either way, every option whose reduced
/// cost exceeds the gap is dropped (Nemhauser and Wolsey, Integer and Combinatorial Optimization, 1988).
/// Invariant: the problem admits the best allocation, and every other that is as good on the criteria so far.
/// Cost: a few flows a goal where there is no gap, and otherwise an integer program on what is left.
/// </summary>
/// <param name="problem">What may be chosen.</param>
/// <param name="start">An allocation that the problem admits.</param>
/// <param name="context">The clock and the seed.</param>
internal sealed class GoalByGoal(AllocationProblem problem, int[] start, SearchContext context)
{
    /// <summary>The share of the time left that a program may not use, so that the later goals get a turn.</summary>
    private const double ReservedShare = 0.25;

    /// <summary>The same before a mere tie-break.</summary>
    private const double TieBreakShare = 0.05;

    /// <summary>
    /// A tie-break in a larger round than <see cref="TieBreak.ExactAgents"/> gets about a third of a second.
    /// </summary>
    private const long TieBreakWork = Engines.WorkPerSecond / 3;

    private static readonly Criterion Welfare = new(Goals.MostWelfare);

    private bool _isProven = true;

    /// <summary>
    /// Proposes an allocation within some choices that is good on every goal. It is tried on each new answer, with the
    /// houses that run there.
    /// </summary>
    public Func<Choices, Attempt>? Polish { get; init; }

    /// <summary>The best allocation so far.</summary>
    public int[] Best { get; private set; } = start;

    /// <summary>The best allocation, and whether every goal so far is proven.</summary>
    public Attempt Result => new(Best, _isProven);

    /// <summary>What is still open for a later goal.</summary>
    public AllocationProblem Problem { get; private set; } = problem;

    /// <summary>The bounds of the goals that are not proven.</summary>
    public Gaps Gaps { get; private set; } = Gaps.None;

    /// <summary>Whether the rows of the general model fit its 64 bits, for this goal and for welfare.</summary>
    public static bool SumsFit(Choices choices, Goal goal)
    {
        long largest = Math.Max(choices.Costs(goal).DefaultIfEmpty().Max(), choices.Market.HighestValue());
        return (Int128)largest * choices.OptionCount < ScoreRounding.SumLimit;
    }

    /// <summary>
    /// Meets the first criterion, and returns a bound on it. The others come later, and only steer annealing.
    /// </summary>
    public long Minimize(params Criterion[] criteria) => Minimize(criteria, criteria.Length > 1 ? ReservedShare : 0);

    /// <summary>The same for the last goal, which only <see cref="BreakTieByWelfare"/> follows.</summary>
    public long MinimizeLast(Criterion criterion) => Minimize([criterion, Welfare], TieBreakShare);

    /// <summary>Keeps a criterion where it is, because the caller has proven that it can be no lower.</summary>
    public void Hold(Criterion criterion)
    {
        Problem = Problem.Capped(criterion, Cost(criterion));
        bool mustBeStable = criterion == Criterion.FewestClaims && Cost(criterion) == 0;
        if (mustBeStable && Problem.Market.Rules.AreWithin(StableChoices.Honoured))
        {
            Problem = Problem with { Choices = StableChoices.Within(Problem.Choices, context) };
        }
    }

    /// <summary>Raises welfare as a last tie-break, which is exact only in a small round and needs no proof.</summary>
    public void BreakTieByWelfare()
    {
        if (!ScoreRounding.SumsFit(Problem.Market))
        {
            return;
        }

        long bound = Narrow(Welfare);
        long work = Problem.Market.AgentCount <= TieBreak.ExactAgents ? Engines.Unlimited : TieBreakWork;
        var minimizer = new GoalMinimizer(Problem, Welfare, Best, context) { Work = work };
        Take(minimizer.Run(bound).Attempt.HouseOf);
    }

    /// <summary>Bisects on the largest cost of one agent, and returns a bound on it.</summary>
    public long MinimizeLargest(Goal goal)
    {
        AllocationProblem open = Problem;
        long[] costs = open.Choices.Costs(goal);
        long[] levels = [.. costs.Distinct().Order()];
        AllocationProblem Within(long most) =>
            open with
            {
                Choices = open.Choices.Where((_, option) => costs[option] <= most),
            };
        int LevelOfBest() => Array.BinarySearch(levels, open.Choices.Options(Best).Max(option => costs[option]));

        int provenLevel = 0;
        int low = 0;
        while (low < LevelOfBest() && !context.IsOutOfTime())
        {
            int middle = (low + LevelOfBest()) / 2;
            Attempt attempt = RuledSearch.FindAny(Within(levels[middle]), Reserving(ReservedShare));
            Take(attempt.HouseOf);
            if (attempt.HouseOf is null)
            {
                low = middle + 1;
            }
            if (attempt == Attempt.Infeasible)
            {
                provenLevel = low;
            }
        }

        _isProven &= provenLevel >= LevelOfBest();
        Problem = Within(levels[LevelOfBest()]);
        return levels[Math.Min(provenLevel, LevelOfBest())];
    }

    private long Minimize(Criterion[] criteria, double reserved)
    {
        Criterion criterion = criteria[0];
        long bound = Narrow(criterion);
        long flowBound = bound;
        if (bound < Cost(criterion))
        {
            var minimizer = new GoalMinimizer(Problem, criterion, Best, Reserving(reserved)) { Later = criteria[1..] };
            (Attempt attempt, bound) = minimizer.Run(bound);
            Problem = Problem with { Choices = minimizer.Remaining };
            Take(attempt.HouseOf, mayPolish: criterion.Goal is not null);
            flowBound = Narrow(criterion);
        }

        if (bound < Cost(criterion))
        {
            LeaveOpen(criterion, bound);
        }

        // Where the flow's bound is met, the choices themselves hold the goal.
        if (criterion.Goal is null || flowBound < Cost(criterion))
        {
            Hold(criterion);
        }
        return bound;
    }

    private void LeaveOpen(Criterion criterion, long bound)
    {
        _isProven = false;
        if (criterion == Criterion.FewestClaims)
        {
            Gaps = Gaps with { FewestClaims = (int)bound };
        }
        else if (criterion.Goal == Goals.MostPlaced)
        {
            Gaps = Gaps with { MostPlaced = Best.Length - (int)bound };
        }
        else if (criterion.Goal == Goals.MostWelfare)
        {
            Gaps = Gaps with { MostWelfare = -bound };
        }
    }

    /// <summary>Drops what no allocation as good as the best one uses, and returns the flow's bound.</summary>
    private long Narrow(Criterion criterion)
    {
        if (criterion.Goal is not { } goal)
        {
            return 0;
        }

        Choices choices = Problem.Choices;
        var stages = new FlowStages(choices, context.WithoutDeadline());
        stages.Minimize(goal);
        long bound = criterion.Of(choices.Market, stages.Result.HouseOf!);
        long gap = Cost(criterion) - bound;
        if (gap > AssignmentFlow.CostLimit)
        {
            return bound;
        }

        if (gap > 0)
        {
            stages = new FlowStages(choices, context.WithoutDeadline());
            stages.Minimize(goal, error: gap);
        }

        Choices tight = new ExchangeGraph(stages.Remaining(), Best).Tighten();
        Problem = Problem with { Choices = RuleBranching.Propagate(tight) };
        return bound;
    }

    /// <summary>
    /// Takes an allocation that the problem admits, made as good as its running houses allow on every goal.
    /// </summary>
    private void Take(int[]? houseOf, bool mayPolish = true)
    {
        Best = houseOf ?? Best;
        if (houseOf is null || Polish is null || !mayPolish)
        {
            return;
        }

        // It must place the same number, or it could be worse on the goal at hand after an unproven first goal.
        Choices choices = Problem.Choices;
        int unplaced = houseOf.Count(house => house == Market.Nowhere);
        Attempt polished = Polish(
            SharedAsIn(RuleBranching.RunningAsIn(choices, houseOf), houseOf).Bound(choices.Nowhere, unplaced, unplaced)
        );
        if (polished is { HouseOf: { } better, IsProven: true } && Problem.Admits(better))
        {
            Best = better;
        }
    }

    /// <summary>
    /// Keeps each party where it is, and each exclusive house for its class, so that a flow keeps those rules.
    /// </summary>
    private static Choices SharedAsIn(Choices choices, int[] houseOf)
    {
        Market market = choices.Market;
        choices = choices.Where(
            (agent, option) => market.Parties.Of(agent) is null || choices.House(option) == houseOf[agent]
        );
        foreach (ClassLimit limit in market.Bounds.ClassLimits.Where(limit => limit.IsExclusive))
        {
            choices = KeepingClasses(choices, limit, houseOf);
        }
        return choices;
    }

    private static Choices KeepingClasses(Choices choices, ClassLimit limit, int[] houseOf)
    {
        int[] classOfNode = [.. Enumerable.Repeat(ClassLimit.NoClass, choices.Root)];
        foreach (int agent in Enumerable.Range(0, houseOf.Length).Where(agent => houseOf[agent] != Market.Nowhere))
        {
            classOfNode[houseOf[agent]] = Math.Max(classOfNode[houseOf[agent]], limit.ClassOf[agent]);
        }

        bool MayEnter(int agent, int node) =>
            node == choices.Nowhere
            || choices.High[node] == 1
            || limit.ClassOf[agent] == ClassLimit.NoClass
            || limit.ClassOf[agent] == classOfNode[node];
        return choices.Where((agent, option) => MayEnter(agent, choices.Node[option]));
    }

    private long Cost(Criterion criterion) => criterion.Of(Problem.Market, Best);

    private SearchContext Reserving(double share) => context.Reserving(share * context.SecondsLeft);
}
