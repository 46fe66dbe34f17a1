using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Completion;

/// <summary>
/// Problem: place the most agents in listed houses, with the fewest moves of those already placed, then seat the most
/// others outside their lists if that is allowed, and then have the least envy.
/// Method: a flow for each of the first goals, and then <see cref="LeastEnvySearch"/> among the allocations that meet
/// them. If the flows break a rule, or the budget when unlisted houses are allowed, the general model takes over.
/// Cost: for the first goals a few flows for each halving of the budget, or else an integer program a goal.
/// </summary>
internal static class CompletionSearch
{
    /// <summary>
    /// Each pair of a waiting agent and an unlisted house is an arc of every flow, so they are limited.
    /// </summary>
    private const long MostUnlistedOptions = 300_000;

    /// <summary>However many agents wait, each draws this many seats, so that the flow has some choice.</summary>
    private const int LeastDrawnSeats = 8;

    /// <summary>Limits the memory for the seats to draw from, to a few for each agent of the largest round.</summary>
    private const int MostSeatsToDrawFrom = 4 * Limits.Names;

    /// <summary>
    /// No solution if the start breaks rules that cannot be mended: then the flag says whether that is proven.
    /// </summary>
    public static (Solution? Solution, bool IsProven) Run(
        Market market,
        JobConstraints constraints,
        int[] start,
        Measure measure,
        SearchContext context
    )
    {
        context.Progress = "Placing the most people";
        (Func<int, IEnumerable<int>>? unlisted, bool offersAll) = constraints.AllowUnlisted
            ? Unlisted(market, constraints, start)
            : (null, true);
        var choices = Choices.For(market, constraints, unlisted);
        Goal[] goals = PlacingGoals(market, constraints, start);
        var stages = new FlowStages(choices, context);
        Array.ForEach(goals, goal => stages.Minimize(goal));
        if (stages.Result.HouseOf is not { } relaxed)
        {
            return (null, true);
        }

        if (
            stages.IsOptimal
            && !constraints.AllowUnlisted
            && constraints.Moves(relaxed) > constraints.MaxMoves
            && WithinBudget(choices, constraints, context) is { Result.HouseOf: { } affordable } budgeted
        )
        {
            stages = budgeted;
            relaxed = affordable;
        }

        var problem = new AllocationProblem(choices, constraints);
        Attempt placed = stages.Result;
        if (!stages.IsOptimal || !problem.Admits(relaxed))
        {
            (problem, placed) = ByProgram(problem, goals, start, context);
        }
        else
        {
            problem = problem with { Choices = new ExchangeGraph(stages.Remaining(), relaxed).Tighten() };
        }
        if (placed.HouseOf is not { } houseOf)
        {
            return (null, placed.IsProven);
        }

        Solution solution = LeastEnvySearch.Run(problem, measure, houseOf, context);
        if (constraints.AllowUnlisted)
        {
            solution = solution with { HouseOf = EvenCompletion.Run(problem, measure, solution.HouseOf, context) };
        }
        bool isPlacingProven = placed.IsProven && offersAll;
        solution = solution with
        {
            IsProven = solution.IsProven && isPlacingProven,
            LowerBound = isPlacingProven ? solution.LowerBound : 0,
        };
        return (solution, true);
    }

    /// <summary>The goals that come before envy, in order.</summary>
    private static Goal[] PlacingGoals(Market market, JobConstraints constraints, int[] start)
    {
        if (!constraints.AllowUnlisted)
        {
            return [Goals.MostPlaced, Goals.FewestMoves(constraints)];
        }

        long LeftOutsideList(int agent, int house, long value)
        {
            bool isOutside = start[agent] == Market.Nowhere && !market.Accepts(agent, house);
            return isOutside && !market.Bounds.IsFixed(agent) ? 1 : 0;
        }

        return [LeftOutsideList, Goals.FewestMoves(constraints), Goals.MostPlaced];
    }

    /// <summary>
    /// The fewest moves for the most placements that the budget affords, by bisection. Beyond the cheapest allocation,
    /// each placement costs at least one move. Null if time runs out, or if even the cheapest is too dear.
    /// </summary>
    private static FlowStages? WithinBudget(Choices choices, JobConstraints constraints, SearchContext context)
    {
        FlowStages? Leaving(int unplaced)
        {
            var stages = new FlowStages(choices.Bound(choices.Nowhere, 0, unplaced), context) { MayGiveUp = true };
            stages.Minimize(Goals.FewestMoves(constraints));
            stages.Minimize(Goals.MostPlaced);
            return
                stages.IsOptimal
                && stages.Result.HouseOf is { } houseOf
                && constraints.Moves(houseOf) <= constraints.MaxMoves
                ? stages
                : null;
        }

        FlowStages? best = Leaving(choices.AgentCount);
        int high = best?.Result.HouseOf?.Count(house => house == Market.Nowhere) ?? 0;
        int low = Math.Max(0, high - constraints.MaxMoves);
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (Leaving(middle) is { } stages)
            {
                high = middle;
                best = stages;
            }
            else
            {
                low = middle + 1;
            }
        }

        return context.IsOutOfTime() ? null : best;
    }

    private static (AllocationProblem, Attempt) ByProgram(
        AllocationProblem problem,
        Goal[] goals,
        int[] start,
        SearchContext context
    )
    {
        Choices all = problem.Choices;
        Choices unmoved = all.Where((agent, option) => !problem.Constraints.IsMove(agent, all.House(option)));
        int[]? houseOf = new[] { FlowStages.Solve(unmoved, context, goals).HouseOf, start }.FirstOrDefault(first =>
            first is not null && problem.Admits(first)
        );
        return GoalMinimizer.Run(problem, goals, houseOf, context);
    }

    /// <summary>
    /// The houses offered outside an agent's list: all that could have room or, if that is too many pairs, a share of
    /// the free seats.
    /// </summary>
    private static (Func<int, IEnumerable<int>>, bool OffersAll) Unlisted(
        Market market,
        JobConstraints constraints,
        int[] start
    )
    {
        int[] occupancy = market.Occupancy(start);
        int[] waiting = [.. Enumerable.Range(0, start.Length).Where(agent => start[agent] == Market.Nowhere)];
        int[] open =
        [
            .. Enumerable
                .Range(0, market.HouseCount)
                .Where(house => market.Capacity[house] > (constraints.MaxMoves == 0 ? occupancy[house] : 0)),
        ];
        if ((long)waiting.Length * open.Length <= MostUnlistedOptions)
        {
            return (_ => open, true);
        }

        int[] seats =
        [
            .. open.SelectMany(house =>
                    Enumerable.Repeat(house, Math.Min(market.Capacity[house] - occupancy[house], waiting.Length))
                )
                .Take(MostSeatsToDrawFrom),
        ];
        int share = (int)Math.Min(seats.Length, Math.Max(LeastDrawnSeats, MostUnlistedOptions / waiting.Length));
        var random = new SeededRandom(0);
        return (
            _ => Enumerable.Range(0, share).Select(_ => seats[random.Next(seats.Length)]).Distinct().ToArray(),
            false
        );
    }
}
