using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

internal static class LeastEnvyJob
{
    public static Allocation Run(
        AllocationInstance instance,
        EnvyMeasure measure,
        bool noWaste,
        decimal? maxWelfareLoss,
        SearchContext context
    )
    {
        var lottery = new Lottery(instance, context.Seed);
        var invocation = new Invocation(
            "Find-MinimumEnvyAllocation",
            ("Measure", measure),
            ("NoWaste", noWaste),
            ("MaxWelfareLoss", maxWelfareLoss)
        );
        if (
            measure == EnvyMeasure.EnviousAgents
            && !noWaste
            && maxWelfareLoss is null
            && ByDomainRule(lottery.Market, context) is { } ruled
        )
        {
            return Checker.Accept(lottery, Terms.None, ruled, context, invocation);
        }

        Placing placing = LeastEnvySearch.Place(lottery.Market, needsUtilitarian: maxWelfareLoss is not null, context);
        int[] start = RuleConflict.Require(placing.Attempt, lottery, Terms.None, context);
        var terms = new Terms
        {
            NoWaste = noWaste,
            LeastWelfare = Terms.WelfareAfterLoss(Figures.Of(lottery.Market, start).Welfare, maxWelfareLoss),
        };
        return Checker.Accept(
            lottery,
            terms,
            LeastEnvySearch.Run(lottery.Market, terms, measure, placing, context),
            context,
            invocation
        );
    }

    private static Solution? ByDomainRule(Market market, SearchContext context) =>
        DomainRules.TrySolve(market, context) is { } solution
            ? solution with
            {
                HouseOf = LeastEnvySearch.BreakTie(market, solution.HouseOf, context),
            }
            : null;
}
