using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>The most placed and then the most welfare, whatever the envy.</summary>
internal static class WelfareJob
{
    /// <summary>Throws <see cref="ErrorId.Infeasible"/> if the rules contradict each other.</summary>
    public static Allocation Run(AllocationInstance instance, WelfareObjective objective, SearchContext context)
    {
        context.Progress = $"Finding the best allocation for -Objective {objective}";
        var renumbering = new Renumbering(instance, context.Seed);
        Attempt attempt = WelfareSearch.Run(Choices.For(renumbering.Market, JobConstraints.None), objective, context);
        var solution = new Solution(
            RuleConflict.Require(attempt, renumbering, JobConstraints.None, context),
            objective.ToString(),
            attempt.IsProven
        );
        return Checker.Accept(
            renumbering,
            JobConstraints.None,
            solution,
            context,
            new Invocation(Job.Welfare, (Setting.Objective, objective))
        );
    }
}
