using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Problem: find an exchange that helps someone and hurts nobody.
/// Method: look for a cycle of the exchange graph through houses that are no worse, with one that is better. The
/// paper's lemma covers strict rankings only; here a cycle may pass through indifferent agents, free seats and quotas.
/// Cost: linear in the number of preferences, but a search if that cycle breaks a rule.
/// </summary>
internal static class ParetoTest
{
    // Any exchange is a witness. A short one is easier to read, but not worth a long wait.
    private const long ShorteningWork = Engines.WorkPerSecond / 10;

    /// <summary>Whether no exchange exists, within the default time limit.</summary>
    public static bool IsOptimal(Market market, int[] houseOf) =>
        FindExchange(market, houseOf, new SearchContext()) is null;

    /// <summary>The constraints under which every agent has at least the value that she has now.</summary>
    public static JobConstraints NobodyLoses(int[] houseOf) =>
        new()
        {
            Start = houseOf,
            NoWorseOff = true,
            WorthlessPlacesMayGo = true,
        };

    /// <summary>An allocation within the rules that dominates the given one, or null.</summary>
    public static int[]? FindExchange(Market market, int[] houseOf, SearchContext context)
    {
        JobConstraints constraints = NobodyLoses(houseOf);
        var choices = Choices.For(market, constraints);
        if (Breach.Find(market, constraints, houseOf) is null)
        {
            int[]? exchange = FindCycle(Choices.For(market, constraints with { WorthlessPlacesMayGo = false }), houseOf)
                ?? FindCycle(choices, houseOf);
            if (exchange is null || Breach.Find(market, constraints, exchange) is null)
            {
                return exchange;
            }
        }

        bool suitsBranching = market.Rules.AreWithin(RuleBranching.Suited);
        var problem = new AllocationProblem(choices, constraints);
        Attempt attempt = suitsBranching ? ByBranching(problem, houseOf, context) : ByModel(problem, houseOf, context);
        if (attempt.HouseOf is not null || attempt.IsProven)
        {
            return attempt.HouseOf;
        }

        string rules = suitsBranching ? "minimum sizes" : "rules";
        throw new FairAllocException(
            ErrorId.TimeLimitReached,
            $"Time ran out before it was known whether anyone can gain at nobody's cost under the {rules}.  "
                + "Run Test-ParetoOptimal with a larger -TimeLimitSeconds."
        );
    }

    // Nobody loses within the problem, so any more welfare is an improvement.
    private static Attempt ByBranching(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        Goal[] goals = [Goals.MostWelfare, Goals.FewestMoves(problem.Constraints)];
        var branching = new RuleBranching(
            open => FlowStages.Solve(open, context, goals),
            Goals.Order(problem.Market, [Goals.MostWelfare]),
            context
        )
        {
            Patience = 0,
        };
        Attempt attempt = branching.Solve(problem.Choices, houseOf);
        return attempt.HouseOf == houseOf ? attempt with { HouseOf = null } : attempt;
    }

    private static Attempt ByModel(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        Goal gains = (agent, _, value) => value > problem.Market.Value(agent, houseOf[agent]) ? -1 : 0;
        AllocationProblem improving = problem.Capped(new Criterion(gains), -1);
        Attempt any = GoalMinimizer.Run(improving, (_, _, _) => 0, start: null, context);
        if (any.HouseOf is null)
        {
            return any;
        }

        return GoalMinimizer.Run(
            improving,
            Goals.FewestMoves(problem.Constraints),
            any.HouseOf,
            context,
            ShorteningWork
        );
    }

    private static int[]? FindCycle(Choices choices, int[] houseOf)
    {
        var exchanges = new ExchangeGraph(choices, houseOf);
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            long held = choices.Market.Value(agent, houseOf[agent]);
            for (int option = choices.Start[agent]; choices.Value[option] > held; option++)
            {
                if (exchanges.IsPossible(agent, option))
                {
                    return exchanges.Exchange(agent, option);
                }
            }
        }

        return null;
    }
}
