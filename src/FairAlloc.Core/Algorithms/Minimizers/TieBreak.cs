using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.Solving;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the most welfare at no more envy than an allocation has.
/// Method: anneal, then <see cref="Reshuffle"/> the same seats, then search exactly if the problem is small.
/// Invariant: envy never rises.
/// Cost: exponential up to <see cref="ExactAgents"/> agents. Beyond that, a few flows and a fixed amount of work.
/// </summary>
internal static class TieBreak
{
    /// <summary>Up to this many agents, the search for welfare has no limit on its work.</summary>
    public const int ExactAgents = 12;

    /// <summary>How far past the time limit the reshuffle may run.</summary>
    private const double GraceSeconds = 0.25;

    // Welfare only breaks ties, so a larger problem gets a brief search or none, and a brief annealing or none.
    private const int MostSearchedOptions = 600;
    private const long SearchWork = Engines.WorkPerSecond / 200;
    private const int MostAnnealedOptions = 1_000_000;
    private const long AnnealingWorkPerOption = 500;
    private const long MostAnnealingWork = 50_000_000;

    /// <summary>Improves an allocation that the problem admits, or returns it as it is.</summary>
    public static int[] Run(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        context.Progress = "Giving higher choices at the same envy";
        bool isExact = problem.Market.AgentCount <= ExactAgents;
        bool sumsFit = ScoreRounding.SumsFit(problem.Market);
        if (!isExact && sumsFit && CanAnneal(problem) && !context.IsOutOfTime())
        {
            houseOf = Anneal(problem, houseOf, context);
        }

        houseOf = Reshuffle.Improve(problem, houseOf, context.Reserving(-GraceSeconds)).HouseOf ?? houseOf;

        bool isSmall = isExact || problem.Choices.OptionCount <= MostSearchedOptions;
        if (!sumsFit || !isSmall)
        {
            return houseOf;
        }

        return Search(problem, houseOf, isExact ? Engines.Unlimited : SearchWork, context);
    }

    private static bool CanAnneal(AllocationProblem problem) =>
        problem.Constraints.Start is null
        && problem.Choices.OptionCount <= MostAnnealedOptions
        && BackgroundAnnealer.CanWorkOn(problem);

    private static int[] Anneal(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        long work = Math.Min(AnnealingWorkPerOption * problem.Choices.OptionCount, MostAnnealingWork);
        SearchContext halfTheTime = context.Reserving(context.SecondsLeft / 2);
        var cooling = new Cooling(work, halfTheTime, context.Cancellation);
        return new ChainAnnealer(problem, houseOf, context.Seed).RaiseWelfare(cooling);
    }

    private static int[] Search(AllocationProblem problem, int[] houseOf, long work, SearchContext context)
    {
        AllocationProblem capped = problem with { EnvyCap = problem.Envy(houseOf), OnlyOrTools = false };
        Attempt attempt = GoalMinimizer.Run(capped, Goals.MostWelfare, houseOf, context, work);
        if (attempt.HouseOf is not { } better || better == houseOf)
        {
            return houseOf;
        }

        return Reshuffle.Improve(problem, better, context).HouseOf ?? better;
    }
}
