using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.Solving;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>The most welfare at no more envy: exact for a dozen agents, and beyond that within a fixed amount of work.</summary>
internal static class TieBreak
{
    public const int ExactAgents = 12;

    /// <summary>How far past the time limit the reshuffle may run.</summary>
    private const double GraceSeconds = 0.25;
    private const int MostSearchedOptions = 600;
    private const long SearchWork = Engines.WorkPerSecond / 200;
    private const int MostAnnealedOptions = 1_000_000;
    private const long AnnealingWorkPerOption = 500;
    private const long MostAnnealingWork = 50_000_000;

    public static int[] Run(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        context.Progress = "Raising welfare at the same envy";
        bool isExact = problem.Market.AgentCount <= ExactAgents,
            sumsFit = ScoreRounding.SumsFit(problem.Market);
        int options = problem.Choices.OptionCount;
        if (
            !isExact
            && sumsFit
            && problem.Constraints.Start is null
            && options <= MostAnnealedOptions
            && BackgroundAnnealer.CanWorkOn(problem)
            && !context.IsOutOfTime()
        )
        {
            var cooling = new Cooling(
                Math.Min(AnnealingWorkPerOption * options, MostAnnealingWork),
                context.Reserving(context.SecondsLeft / 2),
                context.Cancellation
            );
            houseOf = new ChainAnnealer(problem, houseOf, context.Seed).Enrich(cooling);
        }

        houseOf = Reshuffle.Improve(problem, houseOf, context.Reserving(-GraceSeconds)).HouseOf ?? houseOf;
        if (!sumsFit || (!isExact && options > MostSearchedOptions))
            return houseOf;

        AllocationProblem capped = problem with { EnvyCap = problem.Envy(houseOf), OnlyOrTools = false };
        long work = isExact ? Engines.Unlimited : SearchWork;
        Attempt attempt = SeatBranching.Suits(capped)
            ? SeatBranching.Run(capped, houseOf, work, context)
            : GoalMinimizer.Run(capped, Goals.MostWelfare, houseOf, context, work);
        return attempt.HouseOf is { } richer && richer != houseOf
            ? Reshuffle.Improve(problem, richer, context).HouseOf ?? richer
            : houseOf;
    }
}
