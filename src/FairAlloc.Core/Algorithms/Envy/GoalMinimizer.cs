using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Envy;

/// <summary>A plain goal, such as moves or welfare, under conditions that a flow cannot express.</summary>
internal static class GoalMinimizer
{
    /// <summary>Up to this many agents the welfare tie-break is searched to the end.</summary>
    public const int ExactTieBreakAgents = 12;

    /// <summary>How far past the time limit the last reshuffle may run.</summary>
    private const double GraceSeconds = 0.25;
    private const int MostTieBreakOptions = 600;
    private const int MostAnnealingOptions = 1_000_000;
    private const int AnnealingWorkPerOption = 500;
    private const long MostAnnealingWork = 50_000_000;

    /// <param name="start">An allocation that the problem admits, if one is known.</param>
    public static Attempt Run(Problem problem, Goal goal, int[]? start, SearchContext context, long work = Engines.Unlimited)
    {
        if (start is not null && goal.Total(problem.Market, start) == LeastByAgent(problem.Choices, goal))
            return new Attempt(start, true);
        if (!EnvyMinimizer.IsWorthAModel(problem.Choices, context))
            return new Attempt(start, false);

        Choices? choices = problem.EnvyCap is { } cap ? Crowding.Within(problem.Choices, problem.Measure, cap, context) : problem.Choices;
        if (choices is null)
            return new Attempt(start, true);

        var model = new AllocationProgram(problem with { Choices = choices }, problem.Terms.Start ?? start, context);
        var best = new Incumbent(problem, houseOf => (long)goal.Total(problem.Market, houseOf), start, context) { Model = model };
        Sum total = model.Total(goal);
        model.Program.Minimize(total);
        long bound = new Engines(model.Program, best, context).Minimize(total.Constant, work, problem.OnlyOrTools);
        return new Attempt(best.HouseOf, bound >= best.Objective);
    }

    /// <summary>Meets goals in order. The problem that it returns holds each of them at what was reached.</summary>
    public static (Problem Capped, Attempt Attempt) Run(Problem problem, Goal[] goals, int[]? start, SearchContext context)
    {
        bool isProven = true;
        foreach (Goal goal in goals)
        {
            Attempt attempt = Run(problem, goal, start, context);
            (start, isProven) = (attempt.HouseOf, isProven && attempt.IsProven);
            if (start is null)
                break;
            problem = problem.Capped(goal, start);
        }

        return (problem, new Attempt(start, isProven));
    }

    /// <summary>The most welfare at no more envy: exact for a dozen agents, and beyond that within a fixed amount of work.</summary>
    public static int[] BreakTie(Problem problem, int[] houseOf, SearchContext context)
    {
        context.Progress = "Raising welfare at the same envy";
        bool isExact = problem.Market.AgentCount <= ExactTieBreakAgents;
        bool anneals = !isExact && problem.Terms.Start is null && problem.Choices.OptionCount <= MostAnnealingOptions && Scout.CanWorkOn(problem);
        if (anneals && Problem.SumsFit(problem.Market) && !context.IsOutOfTime())
        {
            var cooling = new Cooling(Math.Min(AnnealingWorkPerOption * (long)problem.Choices.OptionCount, MostAnnealingWork), context.Reserving(context.SecondsLeft / 2), context.Cancellation);
            houseOf = new ChainAnnealer(problem, houseOf, context.Seed).Enrich(cooling);
        }

        houseOf = Reshuffle.Improve(problem, houseOf, context.Reserving(-GraceSeconds)).HouseOf ?? houseOf;
        if (!Problem.SumsFit(problem.Market) || (!isExact && problem.Choices.OptionCount > MostTieBreakOptions))
            return houseOf;

        Problem capped = problem with { EnvyCap = problem.Envy(houseOf), OnlyOrTools = false };
        long work = isExact ? Engines.Unlimited : Engines.WorkPerSecond / 200;
        Attempt attempt = SeatBranching.Suits(capped) ? SeatBranching.Run(capped, houseOf, work, context) : Run(capped, Goals.MostWelfare, houseOf, context, work);
        int[] richer = attempt.HouseOf ?? houseOf;
        return richer == houseOf ? houseOf : Reshuffle.Improve(problem, richer, context).HouseOf ?? richer;
    }

    /// <summary>The total if every agent could have her cheapest option.</summary>
    private static Int128 LeastByAgent(Choices choices, Goal goal)
    {
        Int128 total = 0;
        for (int agent = 0; agent < choices.AgentCount; agent++)
        {
            long least = long.MaxValue;
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                least = Math.Min(least, goal(agent, choices.House(option), choices.Value[option]));
            total += least;
        }

        return total;
    }
}
