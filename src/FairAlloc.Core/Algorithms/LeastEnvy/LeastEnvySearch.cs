using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Envy;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LeastEnvy;

/// <summary>
/// Most agents placed, then least envy, then most welfare. NP-hard in general, so the easy cases are tried first:
/// no waste without rules, an envy-free round, and a round whose seats are all needed.
/// </summary>
internal static class LeastEnvySearch
{
    public static Attempt Utilitarian(Market market, SearchContext context) =>
        WelfareSearch.Run(Choices.For(market, Terms.None), WelfareObjective.Utilitarian, context);

    /// <summary>For a market whose rules do not contradict each other.</summary>
    public static Solution Run(Market market, Terms terms, EnvyMeasure measure, SearchContext context)
    {
        Attempt utilitarian = Utilitarian(market, context);
        return utilitarian.HouseOf is { } start
            ? Run(market, terms, measure, start, utilitarian.IsProven, context)
            : throw new FairAllocException(
                utilitarian.IsProven ? ErrorId.Infeasible : ErrorId.TimeLimitReached,
                "No allocation that keeps the pins, quotas and minimum sizes was found. Find-MinimumEnvyAllocation names any rules in conflict.");
    }

    /// <summary>Least EnviousAgents, and Pareto optimal too if such an allocation is found among those without waste.</summary>
    public static Solution RunPreferringParetoOptimal(Market market, SearchContext context)
    {
        Solution least = Run(market, Terms.None, EnvyMeasure.EnviousAgents, context);
        var reached = Figures.Of(market, least.HouseOf);
        Goal envy = Reshuffle.EnvyAmong(market, market.Capacity, EnvyMeasure.EnviousAgents);
        Func<int[]?>[] candidates =
        [
            () => least.HouseOf,
            () => Run(market, new Terms { NoWaste = true }, EnvyMeasure.EnviousAgents, context).HouseOf,
            () => MinimumSizes.Solve(Choices.For(market, Terms.None), context, envy, Goals.MostWelfare, Goals.MostPlaced).HouseOf,
        ];
        int[]? efficient = candidates.TakeWhile(_ => !context.IsOutOfTime()).Select(candidate => candidate()).OfType<int[]>()
            .Select(houseOf => ParetoImprovement.Run(market, houseOf, context).HouseOf ?? houseOf)
            .FirstOrDefault(houseOf => Figures.Of(market, houseOf) is var figures && figures.Placed == reached.Placed && figures.EnviousAgents <= reached.EnviousAgents);
        return least with { HouseOf = efficient ?? least.HouseOf };
    }

    /// <param name="utilitarian">The utilitarian allocation, or the best that time allowed. It meets any limit on welfare loss.</param>
    public static Solution Run(Market market, Terms terms, EnvyMeasure measure, int[] utilitarian, bool isProven, SearchContext context)
    {
        Problem.RequireSumsFit(market, terms, measure);
        int[] start = terms.NoWaste ? WithoutWaste(market, utilitarian) : utilitarian;
        var figures = Figures.Of(market, start);
        if (context.IsOutOfTime())
            return new Solution(start, "Utilitarian", isProven && figures[measure] == 0) { Measure = measure, BestWelfare = isProven ? figures.Welfare : null };

        var problem = new Problem(new ExchangeGraph(PlacingAsMany(market, start), start).Tighten(), terms, measure);
        Solution solution = figures[measure] == 0 ? Proven(problem, start, "EnvyFree") : Run(problem, start, context);
        return solution with { IsProven = solution.IsProven && isProven, BestWelfare = isProven ? figures.Welfare : null };
    }

    /// <summary>Least envy, then most welfare, from an allocation that the problem admits.</summary>
    public static Solution Run(Problem problem, int[] start, SearchContext context)
    {
        (Market market, Choices choices) = (problem.Market, problem.Choices);
        context.Progress = $"Minimising {problem.Measure}";
        if (problem.Terms.NoWaste && !market.HasRules)
        {
            // Without waste every better house is full, so an option's envy is known beforehand. A pinned agent's is not.
            Attempt flow = Reshuffle.Solve(choices, problem.Measure, Reshuffle.EnvyAmong(market, market.Capacity, problem.Measure), context, [], []);
            if (flow is { HouseOf: { } houseOf, IsProven: true } && problem.Admits(houseOf))
                return Proven(problem, houseOf, "Matching");
        }

        Attempt envyFree = market.HasQuotas ? default : EnvyFreeSearch.Run(choices, context);
        if (envyFree.HouseOf is { } peaceful && problem.Admits(peaceful))
            return Proven(problem, peaceful, "EnvyFree");

        Attempt reshuffled = Reshuffle.Improve(problem, start, context);
        start = reshuffled.HouseOf ?? start;
        if (problem.IsPureFlow && choices.Low.SequenceEqual(choices.High) && reshuffled.IsProven)
            return Proven(problem, start, "Matching");

        // The tie-break needs a little time even if the search takes all that it is given.
        SearchContext search = context.Reserving(Math.Min(0.05 * context.TimeLimitSeconds, 1e-5 * choices.OptionCount));
        (int[] best, long bound) = EnvyMinimizer.Run(problem, start, envyFree == Attempt.Infeasible ? 1 : 0, search);
        best = GoalMinimizer.BreakTie(problem, best, context);
        return new Solution(best, "Solver", bound >= problem.Envy(best)) { Measure = problem.Measure, LowerBound = bound };
    }

    /// <summary>The welfare tie-break for an allocation whose EnviousAgents another algorithm has proven least.</summary>
    public static int[] BreakTie(Market market, int[] houseOf, SearchContext context) =>
        GoalMinimizer.BreakTie(new Problem(PlacingAsMany(market, houseOf), Terms.None, EnvyMeasure.EnviousAgents), houseOf, context);

    private static Choices PlacingAsMany(Market market, int[] houseOf) =>
        Choices.For(market, Terms.None).Bound(market.HouseCount, 0, houseOf.Count(house => house == Market.Nowhere));

    private static Solution Proven(Problem problem, int[] houseOf, string method) =>
        new(houseOf, method, true) { Measure = problem.Measure, LowerBound = problem.Envy(houseOf) };

    /// <summary>Only an allocation that the clock cut short can waste a seat.</summary>
    private static int[] WithoutWaste(Market market, int[] start)
    {
        int[] houseOf = [.. start];
        for (bool moved = true; moved;)
        {
            moved = false;
            var seats = new Seats(market, houseOf);
            foreach ((int agent, int house) in seats.Waste())
            {
                if (market.Value(agent, house) > market.Value(agent, houseOf[agent]))
                    seats.Move(agent, house);
                moved = true;
            }
        }

        return houseOf;
    }
}
