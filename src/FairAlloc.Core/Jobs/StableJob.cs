using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Stability;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;

namespace FairAlloc.Jobs;

/// <summary>The allocation that respects the priorities: the fewest with a claim, and then the most placed.</summary>
internal static class StableJob
{
    /// <summary>Throws <see cref="ErrorId.Infeasible"/> if the rules contradict each other.</summary>
    public static Allocation Run(AllocationInstance instance, StableMethod method, SearchContext context)
    {
        var renumbering = new Renumbering(instance, context.Seed);
        (Solution? solution, bool isProven) =
            method == StableMethod.DeferredAcceptance
                ? ByDeferredAcceptance(renumbering, context)
                : ClaimSearch.Stable(renumbering.Market, context);
        if (solution is null)
        {
            throw RuleConflict.Failure(isProven, renumbering, JobConstraints.None, context);
        }

        var invocation = new Invocation(Job.Stable, (Setting.Method, method));
        return Checker.Accept(renumbering, JobConstraints.None, solution, context, invocation);
    }

    private static (Solution? Solution, bool IsProven) ByDeferredAcceptance(
        Renumbering renumbering,
        SearchContext context
    )
    {
        RequireHonouredRules(renumbering.Instance);
        context.Progress = "Letting people apply to their choices in turn";
        Market market = renumbering.Market;
        if (
            DeferredAcceptance.Run(market, context) is { } houseOf
            && Breach.Find(market, JobConstraints.None, houseOf) is null
        )
        {
            return (
                new Solution(houseOf, nameof(DeferredAcceptance), IsProven: true)
                {
                    Measure = ClaimMeasure.JustifiedEnvy,
                },
                true
            );
        }

        var problem = new AllocationProblem(Choices.For(market, JobConstraints.None), JobConstraints.None);
        Attempt any = RuledSearch.FindAny(problem, context);
        return any.HouseOf is null
            ? (null, any.IsProven)
            : throw Refusal("a house with more tenants and pins than seats");
    }

    private static void RequireHonouredRules(AllocationInstance instance)
    {
        Market market = instance.Market;
        Rule? refused = market.Rules.All.FirstOrDefault(rule =>
            (rule.Kind & ~RuleKinds.Flow) != 0 && rule is not Tenant
        );
        if (refused is not null)
        {
            throw Refusal(refused.Mention(instance.Names));
        }

        if (DeferredAcceptance.GroupWithoutOneOrder(market) is { } group)
        {
            string quota = market.Bounds.RuleBoundingGroup(group).Mention(instance.Names);
            throw Refusal($"{quota}, because those houses have tenants or rank people in different orders");
        }
    }

    private static FairAllocException Refusal(string what) =>
        new(
            ErrorId.InvalidArgument,
            $"-Method DeferredAcceptance cannot honour {what}. "
                + "Use Find-StableAllocation without -Method, which keeps every rule."
        );
}
