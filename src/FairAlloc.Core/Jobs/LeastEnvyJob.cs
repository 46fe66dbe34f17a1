using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>
/// The paper's question: the most placed, then the least envy, even if that leaves wanted seats empty.
/// </summary>
internal static class LeastEnvyJob
{
    /// <summary>Throws <see cref="ErrorId.Infeasible"/> if the rules contradict each other.</summary>
    public static Allocation Run(
        AllocationInstance instance,
        EnvyMeasure measure,
        bool noWaste,
        decimal? maxWelfareLoss,
        SearchContext context
    )
    {
        if (noWaste)
        {
            RequireNoWasteCanHonourRules(instance);
        }

        var minimized = Measure.Named(measure);
        var renumbering = new Renumbering(instance, context.Seed);
        Market market = renumbering.Market;
        var invocation = new Invocation(
            Job.LeastEnvy,
            (Setting.Measure, measure),
            (Setting.NoWaste, noWaste),
            (Setting.MaxWelfareLoss, maxWelfareLoss)
        );
        bool isPapersProblem = measure == EnvyMeasure.EnviousAgents && !noWaste && maxWelfareLoss is null;
        if (isPapersProblem && ByDomainRule(market, context) is { } ruled)
        {
            return Checker.Accept(renumbering, JobConstraints.None, ruled, context, invocation);
        }

        Placing placing = LeastEnvySearch.Place(market, needsUtilitarian: maxWelfareLoss is not null, context);
        int[] start = RuleConflict.Require(placing.Attempt, renumbering, JobConstraints.None, context);
        Int128 leastWelfare = JobConstraints.WelfareAfterLoss(Figures.Of(market, start).Welfare, maxWelfareLoss);
        var constraints = new JobConstraints { NoWaste = noWaste, LeastWelfare = leastWelfare };

        var rounding = ScoreRounding.ForEnvy(market, constraints, minimized);
        Solution solution = LeastEnvySearch.Run(
            rounding.Market,
            rounding.ForSearch(constraints),
            minimized,
            placing,
            context
        );
        solution = rounding.Restore(solution, constraints);
        if (maxWelfareLoss < 1 && placing.BestWelfare is null)
        {
            solution = solution with { Doubts = solution.Doubts | Doubts.WelfareLimit };
        }
        return Checker.Accept(renumbering, rounding.ForCheck(constraints), solution, context, invocation);
    }

    private static void RequireNoWasteCanHonourRules(AllocationInstance instance)
    {
        Rule? refused = instance.Market.Rules.All.FirstOrDefault(rule => (rule.Kind & ~NoWasteRows.Honoured) != 0);
        if (refused is null)
        {
            return;
        }

        throw new FairAllocException(
            ErrorId.InvalidArgument,
            $"-NoWaste cannot honour {refused.Mention(instance.Names)}. "
                + "Use Find-FairAllocation, which keeps every rule and wastes no seat."
        );
    }

    private static Solution? ByDomainRule(Market market, SearchContext context)
    {
        if (DomainRules.TrySolve(market, context) is not { } solution)
        {
            return null;
        }

        return solution with
        {
            HouseOf = LeastEnvySearch.BreakTie(market, solution.HouseOf, context),
        };
    }
}
