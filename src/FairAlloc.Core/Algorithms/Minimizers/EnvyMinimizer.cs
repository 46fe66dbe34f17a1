using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs.Solving;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Problem: the least of a measure of envy within an <see cref="AllocationProblem"/>.
/// Method: <see cref="OccupancySearch"/> where loads are all that matters, and branch and bound on the general model
/// elsewhere (Wolsey, Integer Programming, 1998, chapter 7), while annealing finds answers on a second thread.
/// MaxEnvy goes to <see cref="MaxEnvyMinimizer"/> for its bound.
/// Invariant: the problem admits the best allocation so far, and admits none with less envy than the bound.
/// Cost: exponential at worst. The time limit ends it with the gap that is left.
/// </summary>
internal static class EnvyMinimizer
{
    /// <summary>A smaller problem is often solved before the annealer is worth a thread.</summary>
    private const int LeastOptionsToAnnealAtOnce = 100;

    /// <summary>A larger problem takes the simplex method minutes.</summary>
    private const int MostOptionsToPivot = 20_000;

    /// <summary>A relaxation within this share of the best answer is taken to be tight.</summary>
    private const double TightGap = 0.03;

    /// <summary>The best allocation found, and a proven bound that equals its envy if it is optimal.</summary>
    /// <param name="problem">What may be chosen, and the measure.</param>
    /// <param name="start">An allocation that the problem admits.</param>
    /// <param name="bound">A bound that is proven already.</param>
    /// <param name="context">The clock and the seed.</param>
    public static (int[] HouseOf, long Bound) Run(
        AllocationProblem problem,
        int[] start,
        long bound,
        SearchContext context
    )
    {
        if (problem.Envy(start) <= bound || context.IsOutOfTime())
        {
            return (start, bound);
        }

        using BackgroundAnnealer? annealer = BackgroundAnnealer.CanWorkOn(problem)
            ? new BackgroundAnnealer(problem, start, bound, context)
            : null;
        var best = new Incumbent(problem, problem.Envy, start);
        var sync = new AnnealerSync(annealer, best, (envy, least) => context.Progress = Describe(problem, envy, least));
        if (problem.Choices.OptionCount >= LeastOptionsToAnnealAtOnce && !problem.HasBudget)
        {
            annealer?.Start();
        }

        bound = problem.Measure.IsLargest
            ? new MaxEnvyMinimizer(problem, best, sync, bound, context).Run()
            : MinimizeSum(problem, best, sync, bound, context);
        sync.TakeRemaining(bound);
        return (best.HouseOf ?? start, Math.Min(bound, best.Objective));
    }

    /// <summary>Scores are scaled to whole numbers that would mean nothing to the user, so they get a ratio.</summary>
    private static string Describe(AllocationProblem problem, long envy, long bound)
    {
        if (problem.Measure.IsCount || !problem.Market.IsScored)
        {
            return FormattableString.Invariant($"{problem.Measure}: {envy} so far, and at least {bound}");
        }

        double gapPercent = 100.0 * (envy - bound) / Math.Max(envy, 1);
        return FormattableString.Invariant($"{problem.Measure}: within {gapPercent:0.#}% of the least");
    }

    /// <summary>For a measure that adds up over the agents. Returns the bound that it proves.</summary>
    private static long MinimizeSum(
        AllocationProblem problem,
        Incumbent best,
        AnnealerSync sync,
        long bound,
        SearchContext context
    )
    {
        // In a better allocation, no single agent has as much envy as all have now.
        Choices? choices = problem.Measure.IsSum
            ? UnavoidableEnvy.Within(problem.Choices, problem.Measure, best.Objective - 1, context)
            : problem.Choices;
        if (choices is null)
        {
            return best.Objective;
        }

        AllocationProblem narrowed = problem with { Choices = choices };
        if (OccupancySearch.Suits(narrowed))
        {
            var search = new OccupancySearch(narrowed, best, context) { OnWork = sync.CatchUp };
            bound = search.Run(bound, work: 0);
            if (!NeedsVertex(narrowed, best.Objective, bound))
            {
                // Past its root the search uses both cores, and finds better answers than chains of moves do.
                if (!OccupancyAnnealer.Suits(problem))
                {
                    sync.Stop();
                }
                return search.Run(bound);
            }
        }
        if (bound >= best.Objective || !AllocationProgram.IsWorthBuilding(choices, context))
        {
            return bound;
        }

        var model = new AllocationProgram(narrowed, problem.Constraints.Start ?? best.HouseOf, context);
        model.Program.Minimize(new EnvyRows(model).Total(problem.Measure));
        var heuristics = new EnvyHeuristics(problem, model, best, sync, context);
        return new Engines(model.Program, heuristics, context).Minimize(bound, Engines.Unlimited, problem.OnlyOrTools);
    }

    /// <summary>
    /// The total envy in single rooms often has a relaxation with a whole optimum among many fractional ones. The
    /// simplex method ends at a vertex, which is usually whole. First-order steps end in the middle, far from any.
    /// </summary>
    private static bool NeedsVertex(AllocationProblem problem, long envy, long bound) =>
        problem.Measure.IsSum
        && problem.Choices.High.Take(problem.Choices.Nowhere).All(high => high <= 1)
        && problem.Choices.OptionCount <= MostOptionsToPivot
        && envy - bound <= TightGap * envy;
}
