using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>A plain goal, such as moves or welfare, under conditions that a flow cannot express.</summary>
internal static class GoalMinimizer
{
    /// <param name="start">An allocation that the problem admits, if one is known.</param>
    public static Attempt Run(
        AllocationProblem problem,
        Goal goal,
        int[]? start,
        SearchContext context,
        long work = Engines.Unlimited
    )
    {
        if (start is not null && goal.Total(problem.Market, start) == problem.Choices.LeastTotal(goal))
            return new Attempt(start, true);
        if (!EnvyMinimizer.IsWorthAModel(problem.Choices, context))
            return new Attempt(start, false);

        Choices? choices = problem.EnvyCap is { } cap
            ? UnavoidableEnvy.Within(problem.Choices, problem.Measure, cap, context)
            : problem.Choices;
        if (choices is null)
            return new Attempt(start, true);

        var model = new AllocationProgram(
            problem with
            {
                Choices = choices,
            },
            problem.Constraints.Start ?? start,
            context
        );
        var best = new Incumbent(problem, houseOf => (long)goal.Total(problem.Market, houseOf), start, context)
        {
            Model = model,
        };
        Sum total = model.Total(goal);
        model.Program.Minimize(total);
        long bound = new Engines(model.Program, best, context).Minimize(total.Constant, work, problem.OnlyOrTools);
        return new Attempt(best.HouseOf, bound >= best.Objective);
    }

    /// <summary>Meets goals in order. The problem that it returns holds each of them at what was reached.</summary>
    public static (AllocationProblem Capped, Attempt Attempt) Run(
        AllocationProblem problem,
        Goal[] goals,
        int[]? start,
        SearchContext context
    )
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
}
