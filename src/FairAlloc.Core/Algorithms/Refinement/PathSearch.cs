using FairAlloc.Algorithms.Envy;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Exact refinement for EnviousAgents and TotalEnvy: the paper's paths, cycles and knapsack, with bounds in place of
/// colouring. It alternates sharpening a bound that adds up over paths with dropping the moves that the bound rules out,
/// and then enumerates what is left. A round is linear in the preferences; the enumeration is exponential in the budget.
/// </summary>
internal static class PathSearch
{
    private static readonly int MostRounds = Tune.Int("ROUNDS", 8), PassesARound = Tune.Int("PASSES", 5);

    public static void Run(Mending mending, long steps, SearchContext context)
    {
        var pool = new PathPool(mending);
        double[]? weights = null;
        for (int round = 1, before = int.MaxValue; !context.IsOutOfTime(); round++)
        {
            var bound = GainBound.For(mending.Choices, mending.Start, mending.Problem.Measure, weights);
            var tables = new WalkTables(bound, mending.Budget);
            Sharpen(mending, pool, bound, tables, context);
            if (context.IsOutOfTime())
                return;

            tables.FindCycles();
            var outlook = new Outlook(mending, bound, tables);
            mending.Bound = Math.Max(mending.Bound, Math.Min(mending.Envy, outlook.LeastEnvy));
            context.Progress = FormattableString.Invariant($"Searching among the moves of {tables.Movers.Length} agents");

            int moves = mending.Choices.OptionCount - mending.Choices.AgentCount;
            bool isLast = round == MostRounds || moves > 0.9 * before;
            Tune.Log($"  round {round} {context.Elapsed.TotalSeconds:F3} moves {moves} gain {mending.StartEnvy - mending.Envy}/{mending.Moves} hope {outlook.Rest[0][^1]:F2} {outlook.Rest[0][^2]:F2} rate {tables.CycleRate:F2}");
            if (new PathEnumeration(mending, bound, tables, outlook, new Allowance(isLast ? steps : 2000 + moves, context)).Run())
            {
                mending.MarkProven();
                return;
            }

            if (context.IsOutOfTime())
                return;
            mending.Problem = mending.Problem with { Choices = new ExchangeGraph(outlook.Narrow(), mending.Start).Tighten() };
            if (isLast)
                return;
            (weights, before) = (bound.Weights, moves);
        }
    }

    private static void Sharpen(Mending mending, PathPool pool, GainBound bound, WalkTables tables, SearchContext context)
    {
        var ledger = new EnvyLedger(bound.Choices, mending.Problem.Measure, bound.Held);
        var occupants = Occupants.Of(bound.Choices, bound.Held);
        tables.FindPaths();
        for (int pass = 0; pass < PassesARound && !context.IsOutOfTime() && pool.Visit(bound, tables, ledger, occupants, Tune.Real("STEP", 0.8)) > 0; pass++)
            tables.FindPaths();
        pool.Report();
    }
}
