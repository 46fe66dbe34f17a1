using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Fair;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>
/// The allocation to announce: the most placed, the least envy as if every seat were taken, the most welfare.
/// </summary>
internal static class FairJob
{
    /// <summary>Throws <see cref="ErrorId.Infeasible"/> if the rules contradict each other.</summary>
    public static Allocation Run(AllocationInstance instance, EnvyMeasure measure, SearchContext context)
    {
        if (measure == EnvyMeasure.JustifiedEnvy)
        {
            throw new FairAllocException(
                ErrorId.InvalidArgument,
                $"The fair allocation already keeps {measure} as low as it can, if the round has priorities. "
                    + "Leave -Measure out, or give EnviousAgents, TotalEnvy or MaxEnvy."
            );
        }

        var minimized = OccupancyMeasure.For(measure);
        var renumbering = new Renumbering(instance, context.Seed);
        var rounding = ScoreRounding.ForEnvyIfFull(renumbering.Market, minimized);
        (Solution? solution, bool isProven) = FairSearch.Run(rounding.Market, minimized, context);
        if (solution is null)
        {
            throw RuleConflict.Failure(isProven, renumbering, JobConstraints.None, context);
        }

        var invocation = new Invocation(Job.Fair, (Setting.Measure, measure));
        return Checker.Accept(
            renumbering,
            JobConstraints.None,
            rounding.Restore(solution, JobConstraints.None),
            context,
            invocation
        );
    }
}
