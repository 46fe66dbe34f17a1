using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the least total of a plain goal, such as moves or welfare, under conditions that a flow cannot express.
/// Method: branch and bound on the general model (Wolsey, Integer Programming, 1998, chapter 7).
/// Invariant: the answer is never worse than the start.
/// Cost: exponential at worst, within the given work and the time limit.
/// </summary>
internal static class GoalMinimizer
{
    /// <summary>Minimises one goal, from an allocation that the problem admits if one is known.</summary>
    public static Attempt Run(
        AllocationProblem problem,
        Goal goal,
        int[]? start,
        SearchContext context,
        long work = Engines.Unlimited
    )
    {
        if (start is not null && goal.Total(problem.Market, start) == problem.Choices.LeastTotal(goal))
            return new Attempt(start, IsProven: true);
        if (!AllocationProgram.IsWorthBuilding(problem.Choices, context))
            return new Attempt(start, IsProven: false);

        Choices? choices = problem.EnvyCap is { } cap
            ? UnavoidableEnvy.Within(problem.Choices, problem.Measure, cap, context)
            : problem.Choices;
        if (choices is null)
            return new Attempt(start, IsProven: true);

        AllocationProblem narrowed = problem with { Choices = choices };
        var model = new AllocationProgram(narrowed, problem.Constraints.Start ?? start, context);
        var best = new Incumbent(problem, houseOf => (long)goal.Total(problem.Market, houseOf), start);
        Sum total = model.Total(goal);
        model.Program.Minimize(total);
        var engines = new Engines(model.Program, new SolutionReader(model, best), context);
        long bound = engines.Minimize(total.Constant, work, problem.OnlyOrTools);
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
            start = attempt.HouseOf;
            isProven &= attempt.IsProven;
            if (start is null)
                break;
            problem = problem.Capped(goal, start);
        }

        return (problem, new Attempt(start, isProven));
    }
}
