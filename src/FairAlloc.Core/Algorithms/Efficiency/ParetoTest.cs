using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Looks for an exchange that helps someone and hurts nobody: a cycle of the exchange graph through houses that are
/// no worse, with one that is better. Linear in the number of preferences, but a search where there are minimum sizes.
/// The paper's lemma covers strict rankings only; here a cycle may pass through indifferent agents, free seats and quotas.
/// </summary>
internal static class ParetoTest
{
    public static bool IsOptimal(Market market, int[] houseOf) =>
        FindExchange(market, houseOf, new SearchContext()) is null;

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
                return exchange;
        }

        Goal[] goals = [Goals.MostWelfare, Goals.FewestMoves(constraints)];
        Attempt attempt = new RuleBranching(
            open => FlowStages.Solve(open, context, goals),
            Goals.Order(market, goals[..1]),
            context
        )
        {
            Patience = 0,
        }.Solve(choices, houseOf);
        if (attempt.HouseOf != houseOf)
            return attempt.HouseOf;
        return attempt.IsProven
            ? null
            : throw new FairAllocException(
                ErrorId.TimeLimitReached,
                "Time ran out before Pareto optimality was settled under the minimum sizes. Run Test-ParetoOptimal with a larger -TimeLimitSeconds."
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
                    return exchanges.Exchange(agent, option);
            }
        }

        return null;
    }
}
