using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Completion;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>Places those who have no house, while moving as few others as possible.</summary>
internal static class CompletionJob
{
    /// <summary>
    /// Throws <see cref="ErrorId.Infeasible"/> if the given allocation breaks rules that cannot be mended.
    /// </summary>
    public static Allocation Run(
        Allocation given,
        int maxMoves,
        bool allowUnlisted,
        EnvyMeasure measure,
        SearchContext context
    )
    {
        var minimized = Measure.Named(measure);
        var renumbering = new Renumbering(given.Instance, context.Seed);
        int[] start = renumbering.ToMarket(given.HouseOf);
        var constraints = new JobConstraints
        {
            Start = start,
            MaxMoves = maxMoves,
            PlacingIsFree = true,
            AllowUnlisted = allowUnlisted,
        };
        var rounding = ScoreRounding.ForEnvy(renumbering.Market, constraints, minimized);
        (Solution? solution, bool isProven) = CompletionSearch.Run(
            rounding.Market,
            constraints,
            start,
            minimized,
            context
        );
        if (solution is null)
        {
            throw RuleConflict.Failure(isProven, renumbering, constraints, context);
        }

        var invocation = new Invocation(
            Job.Completion,
            (Setting.MaxMoves, maxMoves),
            (Setting.AllowUnlisted, allowUnlisted),
            (Setting.Measure, measure),
            (Setting.FairStart, given.Provenance.Job == Job.Fair ? given.Measure : null)
        );
        return Checker.Accept(renumbering, constraints, rounding.Restore(solution, constraints), context, invocation);
    }
}
