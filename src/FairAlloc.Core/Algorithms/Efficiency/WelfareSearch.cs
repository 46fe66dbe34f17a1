using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Problem: the most placed, and then the best by a <see cref="WelfareObjective"/>.
/// Method: a series of minimum-cost flows in whole numbers. Other rules are branched on for a while, and what that
/// leaves unproven goes to the general model, whose relaxation is much stronger.
/// Cost: a few flows where the rules are a flow, or one a rank for RankMaximal. Otherwise exponential at worst.
/// </summary>
internal static class WelfareSearch
{
    /// <summary>Branches tried after the first answer, before the general model takes over.</summary>
    private const int Patience = 50;

    /// <summary>
    /// The general model takes logarithms to this precision, which finds good answers but proves nothing.
    /// </summary>
    private const double RoughLogScale = 1000;

    // The same for scores that have too many digits for it.
    private const long RoughScoreSteps = 100_000;

    /// <summary>The best allocation within the choices that keeps every rule.</summary>
    public static Attempt Run(
        Choices choices,
        WelfareObjective objective,
        SearchContext context,
        int patience = Patience
    )
    {
        Attempt quick = ByFlows(choices, objective, context, patience).Solve(choices);
        if (quick.IsProven || context.IsOutOfTime())
            return quick;

        Market market = choices.Market;
        var problem = new AllocationProblem(choices, JobConstraints.None);
        if (!ScoreRounding.SumsFit(market))
        {
            return ByFlows(choices, objective, context, long.MaxValue)
                .Solve(choices, RoughStart(problem, quick.HouseOf, context));
        }
        if (objective == WelfareObjective.Egalitarian)
            return EgalitarianByProgram(problem, quick.HouseOf, context);
        if (objective != WelfareObjective.Nash)
            return GoalMinimizer.Run(problem, Sums(market, objective), quick.HouseOf, context).Attempt;

        // The model cannot multiply, so it only gives the exact branching a good start.
        Goal[] rough = [Goals.MostPlaced, NashWelfare.FewestZeros, NashWelfare.Logarithm(RoughLogScale)];
        int[]? good = GoalMinimizer
            .Run(problem, rough, quick.HouseOf, context.Reserving(context.SecondsLeft / 2))
            .Attempt.HouseOf;
        return ByFlows(choices, objective, context, long.MaxValue).Solve(choices, good);
    }

    /// <summary>An allocation with high welfare, of which only the number placed is proven.</summary>
    public static (Attempt MostPlaced, bool IsUtilitarian) PlaceMost(Choices choices, SearchContext context)
    {
        Attempt quick = ByFlows(choices, WelfareObjective.Utilitarian, context, Patience).Solve(choices);
        if (quick.IsProven)
            return (quick, true);

        var problem = new AllocationProblem(choices, JobConstraints.None);
        SearchContext halfTheTime = context.Reserving(context.SecondsLeft / 2);
        return (GoalMinimizer.Run(problem, Goals.MostPlaced, quick.HouseOf, halfTheTime), false);
    }

    // Branching may take long to find any answer under a general rule, so the model finds one on coarse scores.
    private static int[]? RoughStart(AllocationProblem problem, int[]? quick, SearchContext context)
    {
        if (problem.Market.Rules.AreWithin(RuleBranching.Suited))
            return quick;

        long step = (problem.Market.HighestValue() / RoughScoreSteps) + 1;
        Goal[] rough = [Goals.MostPlaced, (_, _, value) => -value / step];
        return GoalMinimizer.Run(problem, rough, quick, context.Reserving(context.SecondsLeft / 2)).Attempt.HouseOf;
    }

    private static RuleBranching ByFlows(
        Choices choices,
        WelfareObjective objective,
        SearchContext context,
        long patience
    )
    {
        Market market = choices.Market;
        Goal[] goals = Sums(market, objective);
        (Func<Choices, Attempt> Relaxed, Comparison<int[]> Order) method = objective switch
        {
            WelfareObjective.Nash => (open => NashWelfare.Solve(open, context), NashWelfare.Order(market)),
            WelfareObjective.Egalitarian => (open => Egalitarian(open, context), EgalitarianOrder(market)),
            WelfareObjective.RankMaximal => (open => RankMaximal(open, goals, context), Goals.Order(market, goals)),
            _ => (open => FlowStages.Solve(open, context, goals), Goals.Order(market, goals)),
        };
        return new RuleBranching(method.Relaxed, method.Order, context)
        {
            Patience = patience,
            MostBranches = patience == long.MaxValue ? patience : RuleBranching.BranchesBeforeModel(market),
        };
    }

    private static Goal[] Sums(Market market, WelfareObjective objective) =>
        objective == WelfareObjective.RankMaximal
            ? [Goals.MostPlaced, .. Ranks(market)]
            : [Goals.MostPlaced, Goals.MostWelfare];

    /// <summary>
    /// Minus the value of a placed agent. An unplaced one gets the least, so that she does not count.
    /// </summary>
    private static long Hardship(int agent, int house, long value) =>
        house == Market.Nowhere ? -Limits.ScaledScore : -value;

    private static Attempt Egalitarian(Choices choices, SearchContext context)
    {
        var stages = new FlowStages(choices, context);
        stages.Minimize(Goals.MostPlaced);
        stages.MinimizeLargest(Hardship);
        stages.Minimize(Goals.MostWelfare);
        return stages.Result;
    }

    private static long WorstHardship(Market market, int[] houseOf) =>
        houseOf.Select((house, agent) => Hardship(agent, house, market.Value(agent, house))).DefaultIfEmpty().Max();

    private static Comparison<int[]> EgalitarianOrder(Market market)
    {
        (Int128, long, Int128) Key(int[] houseOf) =>
            (
                Goals.MostPlaced.Total(market, houseOf),
                WorstHardship(market, houseOf),
                Goals.MostWelfare.Total(market, houseOf)
            );
        return (one, other) => Key(one).CompareTo(Key(other));
    }

    private static Attempt EgalitarianByProgram(AllocationProblem problem, int[]? start, SearchContext context)
    {
        (problem, Attempt placed) = GoalMinimizer.Run(problem, [Goals.MostPlaced], start, context);
        if (placed.HouseOf is not { } best)
            return placed;

        long[] hardship = problem.Choices.Costs(Hardship);
        AllocationProblem Within(long most) =>
            problem with
            {
                Choices = problem.Choices.Where((_, option) => hardship[option] <= most),
            };
        // Ask for any allocation whose worst-off agent is better off, until there is none.
        Attempt kinder = new(best, placed.IsProven);
        while (kinder.HouseOf is not null && placed.IsProven)
        {
            best = kinder.HouseOf;
            if (Array.TrueForAll(best, house => house == Market.Nowhere))
                break;

            kinder = GoalMinimizer.Run(Within(WorstHardship(problem.Market, best) - 1), (_, _, _) => 0, null, context);
        }

        Attempt richest = GoalMinimizer.Run(
            Within(WorstHardship(problem.Market, best)),
            Goals.MostWelfare,
            best,
            context
        );
        return richest with { IsProven = richest.IsProven && kinder.IsProven && placed.IsProven };
    }

    /// <summary>The most first choices, the most second choices, and so on.</summary>
    private static Goal[] Ranks(Market market)
    {
        long[][] tiers =
        [
            .. Enumerable
                .Range(0, market.AgentCount)
                .Select(agent => market.Values(agent).ToArray().Distinct().ToArray()),
        ];
        Goal MostAt(int tier) =>
            (agent, house, value) =>
                house != Market.Nowhere && tier < tiers[agent].Length && tiers[agent][tier] == value ? -1 : 0;
        return [.. Enumerable.Range(0, tiers.Select(own => own.Length).DefaultIfEmpty().Max()).Select(MostAt)];
    }

    /// <summary>
    /// Each goal counts some agents, the first those unplaced. Once all are counted, the rest have nothing to decide.
    /// </summary>
    private static Attempt RankMaximal(Choices choices, Goal[] goals, SearchContext context)
    {
        var stages = new FlowStages(choices, context);
        Int128 counted = 0;
        foreach (Goal goal in goals)
        {
            stages.Minimize(goal);
            if (stages.Result is not { HouseOf: { } houseOf, IsProven: true })
                break;

            counted += Int128.Abs(goal.Total(choices.Market, houseOf));
            if (counted == houseOf.Length)
                break;
        }

        return stages.Result;
    }
}
