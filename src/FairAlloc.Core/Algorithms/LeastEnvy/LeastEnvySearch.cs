using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Stability;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LeastEnvy;

/// <summary>
/// An allocation that places the most agents, with the utilitarian welfare if that was found on the way.
/// </summary>
internal sealed record Placing(Attempt Attempt, Int128? BestWelfare);

/// <summary>
/// Problem: the most agents placed, then the least envy, then the most welfare.
/// Method: the easy cases are tried first: no waste without rules, an envy-free round, and a round whose seats are all
/// needed. The rest goes to <see cref="EnvyMinimizer"/>.
/// Cost: polynomial in the easy cases. The problem is NP-hard in general.
/// </summary>
internal static class LeastEnvySearch
{
    // Any other rule can excuse a free seat, so that a better house need not be full.
    private const RuleKinds NoWasteFlowHonours = RuleKinds.BarsPairs;

    /// <summary>In a larger round, the flows that improve the start would take too much of the search's time.</summary>
    private const int MostAgentsToReshuffleFirst = 10_000;

    /// <summary>The tie-break is made of flows, so the time kept for it grows with the number of options.</summary>
    private const double TieBreakSecondsPerOption = 1e-5;

    /// <summary>The most of the time limit that is kept for the tie-break, which matters less than the envy.</summary>
    private const double TieBreakShare = 0.05;

    /// <summary>
    /// The first goal. A limit on welfare loss needs the utilitarian allocation itself, which may take half of the
    /// time.
    /// </summary>
    public static Placing Place(Market market, bool needsUtilitarian, SearchContext context)
    {
        context.Progress = "Placing the most people";
        var choices = Choices.For(market, JobConstraints.None);

        // Two flows are always finished, or the limit would be measured from too low a mark.
        SearchContext utilitarian = market.Rules.AreWithin(RuleKinds.Flow)
            ? context.WithoutDeadline()
            : context.Reserving(context.SecondsLeft / 2);
        (Attempt attempt, bool isUtilitarian) = needsUtilitarian
            ? (WelfareSearch.Run(choices, WelfareObjective.Utilitarian, utilitarian), true)
            : WelfareSearch.PlaceMost(choices, context);
        return new Placing(
            attempt,
            isUtilitarian && attempt is { HouseOf: { } best, IsProven: true } ? Figures.Of(market, best).Welfare : null
        );
    }

    /// <summary>For a market whose rules do not contradict each other.</summary>
    public static Solution Run(
        Market market,
        JobConstraints constraints,
        OccupancyMeasure measure,
        SearchContext context
    ) => Run(market, constraints, measure, Place(market, needsUtilitarian: false, context), context);

    /// <summary>
    /// Least EnviousAgents, and Pareto optimal too if such an allocation is found among those without waste.
    /// </summary>
    public static Solution RunPreferringParetoOptimal(Market market, SearchContext context)
    {
        Solution least = Run(market, JobConstraints.None, OccupancyMeasure.EnviousAgents, context);
        var reached = Figures.Of(market, least.HouseOf);
        Goal envy = FixedEnvy.Among(market, market.Capacity, OccupancyMeasure.EnviousAgents);
        int[]? LeastWithoutWaste() =>
            market.Rules.AreWithin(NoWasteRows.Honoured)
                ? Run(market, new JobConstraints { NoWaste = true }, OccupancyMeasure.EnviousAgents, context).HouseOf
                : null;

        int[]? LeastIfFull()
        {
            Goal[] goals = [envy, Goals.MostWelfare, Goals.MostPlaced];
            return RuledSearch.Run(market, JobConstraints.None, goals, null, context).HouseOf;
        }

        Func<int[]?>[] candidates = [() => least.HouseOf, LeastWithoutWaste, LeastIfFull];
        foreach (Func<int[]?> candidate in candidates.TakeWhile(_ => !context.IsOutOfTime()))
        {
            if (candidate() is not { } houseOf)
            {
                continue;
            }

            int[] efficient = ParetoImprovement.Run(market, houseOf, context).HouseOf ?? houseOf;
            var figures = Figures.Of(market, efficient);
            if (figures.Placed == reached.Placed && figures.EnviousAgents <= reached.EnviousAgents)
            {
                return least with { HouseOf = efficient };
            }
        }

        return least;
    }

    /// <summary>The later goals, from the answer of <see cref="Place"/>. Throws if that has no allocation.</summary>
    /// <param name="placing">Its allocation meets any limit on welfare loss.</param>
    public static Solution Run(
        Market market,
        JobConstraints constraints,
        Measure measure,
        Placing placing,
        SearchContext context
    )
    {
        int[] placed = placing.Attempt.HouseOf
            ?? throw new FairAllocException(
                placing.Attempt.IsProven ? ErrorId.Infeasible : ErrorId.TimeLimitReached,
                "No allocation that keeps the pins, quotas and minimum sizes was found. "
                    + "Relax one of them, or raise -TimeLimitSeconds."
            );
        int[] start = constraints.NoWaste ? WithoutWaste(market, placed) : placed;
        bool isEnvyFree = measure.Of(market, start) == 0;
        Solution solution;
        if ((isEnvyFree && placing.BestWelfare is not null) || context.IsOutOfTime())
        {
            solution = new Solution(start, isEnvyFree ? "EnvyFree" : "Matching", isEnvyFree) { Measure = measure };
        }
        else
        {
            Choices asMany = new ExchangeGraph(PlacingAsMany(market, start), start).Tighten();
            solution = Run(new AllocationProblem(asMany, constraints), measure, start, context);
        }

        return solution with
        {
            IsProven = solution.IsProven && placing.Attempt.IsProven,
            BestWelfare = placing.BestWelfare,
        };
    }

    /// <summary>The least of any measure, then most welfare, from an allocation that the problem admits.</summary>
    public static Solution Run(AllocationProblem problem, Measure measure, int[] start, SearchContext context) =>
        measure is OccupancyMeasure envy
            ? Run(problem with { Measure = envy }, start, context)
            : ClaimSearch.FewestClaims(problem, start, context);

    /// <summary>The same for the problem's own measure.</summary>
    public static Solution Run(AllocationProblem problem, int[] start, SearchContext context)
    {
        Market market = problem.Market;
        Choices choices = problem.Choices;
        context.Progress = $"Lowering {problem.Measure}";
        if (problem.Constraints.NoWaste && market.Rules.AreWithin(NoWasteFlowHonours))
        {
            // Without waste every better house is full, so an option's envy is known beforehand. A pinned agent's is
            // not.
            Attempt flow = Reshuffle.Solve(
                choices,
                start,
                problem.Measure,
                FixedEnvy.Among(market, market.Capacity, problem.Measure),
                context,
                [],
                []
            );
            if (flow is { HouseOf: { } houseOf, IsProven: true } && problem.Admits(houseOf))
            {
                return Proven(problem, houseOf, "Matching");
            }
        }

        Attempt envyFree = market.Rules.AreWithin(EnvyFreeSearch.Honoured)
            ? EnvyFreeSearch.Run(choices, context)
            : default;
        if (envyFree.HouseOf is { } peaceful && problem.Admits(peaceful))
        {
            return Proven(problem, peaceful, "EnvyFree");
        }

        bool isFull = problem.IsPureFlow && choices.Low.SequenceEqual(choices.High);
        Attempt reshuffled =
            isFull || market.AgentCount <= MostAgentsToReshuffleFirst
                ? Reshuffle.Improve(problem, start, context)
                : default;
        start = reshuffled.HouseOf ?? start;
        if (isFull && reshuffled.IsProven)
        {
            return Proven(problem, start, "Matching");
        }

        // The tie-break needs a little time even if the search takes all that it is given.
        double reserved = Math.Min(
            TieBreakShare * context.TimeLimitSeconds,
            TieBreakSecondsPerOption * choices.OptionCount
        );
        long knownBound = envyFree == Attempt.Infeasible ? 1 : 0;
        if (problem.Constraints.NoWaste && market.Rules.Has(RuleKinds.BoundsOpenHouses))
        {
            (start, knownBound) = AllowingWaste(problem, start, knownBound, context.Reserving(context.SecondsLeft / 2));
        }
        (int[] best, long bound) = EnvyMinimizer.Run(problem, start, knownBound, context.Reserving(reserved));
        best = TieBreak.Run(problem, best, context);
        return new Solution(best, Solution.BySolver, bound >= problem.Envy(best))
        {
            Measure = problem.Measure,
            LowerBound = bound,
        };
    }

    /// <summary>
    /// The welfare tie-break for an allocation whose EnviousAgents another algorithm has proven least.
    /// </summary>
    public static int[] BreakTie(Market market, int[] houseOf, SearchContext context) =>
        TieBreak.Run(
            new AllocationProblem(PlacingAsMany(market, houseOf), JobConstraints.None, OccupancyMeasure.EnviousAgents),
            houseOf,
            context
        );

    /// <summary>
    /// A bound and a start from the problem that allows waste. A house with a minimum size may stay empty anyway, so
    /// handing out the other wanted seats often adds no envy.
    /// </summary>
    private static (int[] Start, long Bound) AllowingWaste(
        AllocationProblem problem,
        int[] start,
        long bound,
        SearchContext context
    )
    {
        AllocationProblem relaxed = problem with { Constraints = problem.Constraints with { NoWaste = false } };
        (int[] wasteful, bound) = EnvyMinimizer.Run(relaxed, start, bound, context);
        var best = new Incumbent(problem, problem.Envy, start);
        best.Take(WithoutWaste(problem.Market, wasteful));
        return (best.HouseOf ?? start, bound);
    }

    private static Choices PlacingAsMany(Market market, int[] houseOf) =>
        Choices
            .For(market, JobConstraints.None)
            .Bound(market.HouseCount, 0, houseOf.Count(house => house == Market.Nowhere));

    private static Solution Proven(AllocationProblem problem, int[] houseOf, string method) =>
        new(houseOf, method, true) { Measure = problem.Measure, LowerBound = problem.Envy(houseOf) };

    /// <summary>Moves agents to free seats that they prefer, until there is none.</summary>
    private static int[] WithoutWaste(Market market, int[] start)
    {
        int[] houseOf = [.. start];
        bool moved = true;
        while (moved)
        {
            moved = false;
            var seats = new Seats(market, houseOf);
            foreach ((int agent, int house) in seats.Waste())
            {
                if (market.Value(agent, house) > market.Value(agent, houseOf[agent]))
                {
                    seats.Move(agent, house);
                }
                moved = true;
            }
        }

        return houseOf;
    }
}
