using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Algorithms.Programs.Solving;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>The least of a measure within a problem: annealing finds the answer while the general model proves the bound.</summary>
internal static class EnvyMinimizer
{
    /// <summary>From this many options on, the scout is worth a thread from the start.</summary>
    private const int ScoutAtOnce = 100;
    private const int HintedOptions = 600;

    /// <summary>Up to this many agents, branching on seats gets most of the work on a threshold.</summary>
    private const int FewAgents = 50;

    /// <summary>With more options than this, the model would not be built and solved in reasonable memory.</summary>
    private const int MostOptions = 2_000_000;

    /// <param name="start">An allocation that the problem admits.</param>
    /// <param name="bound">A bound that is proven already.</param>
    public static (int[] HouseOf, long Bound) Run(
        AllocationProblem problem,
        int[] start,
        long bound,
        SearchContext context
    )
    {
        if (problem.Envy(start) <= bound || context.IsOutOfTime())
            return (start, bound);

        bool expectsHints =
            !problem.Measure.IsLargest && !problem.HasBudget && problem.Choices.OptionCount >= HintedOptions;
        using BackgroundAnnealer? annealer = BackgroundAnnealer.CanWorkOn(problem)
            ? new BackgroundAnnealer(problem, start, bound, context) { ExpectsHints = expectsHints }
            : null;
        var best = new Incumbent(problem, problem.Envy, start, context)
        {
            BackgroundAnnealer = annealer,
            Describe = (envy, least) => Describe(problem, envy, least),
        };
        if (problem.Choices.OptionCount >= ScoutAtOnce && !problem.HasBudget)
            annealer?.Start();
        bound = problem.Measure.IsLargest
            ? LowerThreshold(problem, best, bound, context)
            : MinimizeSum(problem, best, bound, context);
        best.WaitForScout(bound);
        return (best.HouseOf ?? start, Math.Min(bound, best.Objective));
    }

    private static string Describe(AllocationProblem problem, long envy, long bound) =>
        problem.Measure.IsCount || !problem.Market.IsScored
            ? FormattableString.Invariant($"{problem.Measure}: {envy} so far, and at least {bound}")
            : FormattableString.Invariant(
                $"{problem.Measure}: within {100.0 * (envy - bound) / Math.Max(envy, 1):0.#}% of the least"
            );

    private static long MinimizeSum(AllocationProblem problem, Incumbent best, long bound, SearchContext context)
    {
        Choices? choices = problem.Measure.IsSum
            ? UnavoidableEnvy.Within(problem.Choices, problem.Measure, best.Objective - 1, context)
            : problem.Choices;
        if (choices is null)
            return best.Objective;
        if (!IsWorthAModel(choices, context))
            return bound;

        best.Model = new AllocationProgram(
            problem with
            {
                Choices = choices,
            },
            problem.Constraints.Start ?? best.HouseOf,
            context
        );
        best.Model.Program.Minimize(new EnvyRows(best.Model).Total(problem.Measure));
        return new Engines(best.Model.Program, best, context).Minimize(bound, Engines.Unlimited, problem.OnlyOrTools);
    }

    /// <summary>Building a model cannot be cut short at every step, so it is begun only with time to spare.</summary>
    public static bool IsWorthAModel(Choices choices, SearchContext context) =>
        choices.OptionCount <= MostOptions && context.SecondsLeft > choices.OptionCount * 4e-6;

    /// <summary>MaxEnvy has no useful relaxation, so each threshold is decided on its own, with more work each time that none is.</summary>
    private static long LowerThreshold(AllocationProblem problem, Incumbent best, long bound, SearchContext context)
    {
        long high = best.Objective;
        while (bound < high && !context.IsOutOfTime())
        {
            long middle = bound + ((high - bound) / 2);
            (bound, high) = UnavoidableEnvy.Within(problem.Choices, problem.Measure, middle, context) is null
                ? (middle + 1, high)
                : (bound, middle);
        }

        if (best.Objective > bound)
            best.Take(best.BackgroundAnnealer?.Next());
        for (
            long work = Engines.WorkPerSecond / 8, spent = 0;
            bound < best.Objective && IsWorthAModel(problem.Choices, context);

        )
        {
            (long Bound, long Envy) before = (bound, best.Objective);
            foreach (
                long threshold in new[]
                {
                    bound + ((best.Objective - 1 - bound) / 2),
                    best.Objective - 1,
                    bound,
                }.Distinct()
            )
            {
                if (threshold < bound || threshold >= best.Objective)
                    continue;
                if (IsOutOfReach(problem with { EnvyCap = threshold }, (best, spent, bound), work, context))
                    bound = threshold + 1;
                else if (best.Objective > threshold)
                    best.CatchUp(spent += work, bound);
            }

            work = before == (bound, best.Objective) ? Math.Min(4 * work, 1L << 50) : work;
        }

        return bound;
    }

    private static bool IsOutOfReach(
        AllocationProblem capped,
        (Incumbent Best, long Work, long Bound) outer,
        long work,
        SearchContext context
    )
    {
        if (UnavoidableEnvy.Within(capped.Choices, capped.Measure, capped.EnvyCap ?? 0, context) is not { } choices)
            return true;

        capped = capped with { Choices = choices };
        Attempt attempt = SeatBranching.Suits(capped)
            ? SeatBranching.Run(capped, null, capped.Market.AgentCount <= FewAgents ? 4 * work : work / 4, context)
            : default;
        if (!attempt.IsProven)
        {
            var any = new Incumbent(capped, _ => 0, null, context)
            {
                Model = new AllocationProgram(capped, outer.Best.HouseOf, context),
                Outer = outer,
            };
            attempt =
                new Engines(any.Model.Program, any, context).Minimize(0, work, capped.OnlyOrTools) > 0
                    ? Attempt.Infeasible
                    : new Attempt(any.HouseOf, false);
        }

        if (attempt.HouseOf is { } found)
            outer.Best.Take(Reshuffle.Improve(capped, found, context).HouseOf);
        return attempt == Attempt.Infeasible;
    }
}
