using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Exact refinement for EnviousAgents and TotalEnvy: the paper's paths, cycles and knapsack, with bounds in place of
/// colouring. It alternates sharpening a bound that adds up over paths with dropping the moves that the bound rules out,
/// and then enumerates what is left. A round is linear in the preferences; the enumeration is exponential in the budget.
/// </summary>
internal sealed class PathSearch(RefinementState state, SearchContext context)
{
    private const int MostRounds = 12;
    private const int QuickPasses = 5;
    private const int PatientPasses = 150;

    private readonly PathPool _pool = new(state, context);
    private double[]? _weights;
    private double _hope = double.PositiveInfinity;

    private int MoveCount => state.Choices.OptionCount - state.Choices.AgentCount;

    /// <summary>Proves the refinement or, if the steps run out, leaves it with fewer choices.</summary>
    /// <param name="isAlone">Nothing comes after this search, so it sharpens with patience and enumerates to the end.</param>
    public void Run(long steps, bool isAlone)
    {
        for (int round = 0, before = int.MaxValue; round < MostRounds && MoveCount < 0.6 * before; round++)
        {
            before = MoveCount;
            if (Round(QuickPasses, step: 0.8, rate: 0, 2000 + MoveCount))
                return;
        }

        if (isAlone)
        {
            Anneal();

            // Paths that depend on each other promise more than they give alone. Such promises are evened out, not removed.
            for (
                double before = double.PositiveInfinity, step = 0.1;
                step > 0.01;
                step *= _hope < 0.98 * before ? 1 : 0.5
            )
            {
                before = _hope;
                if (Round(PatientPasses, step, 0.9 * _hope / state.Budget, 20_000 + MoveCount))
                    return;
            }
        }

        Round(0, 0, 0, isAlone ? long.MaxValue : steps);
    }

    /// <summary>Whether the search is over, by proof or by the clock.</summary>
    private bool Round(int passes, double step, double rate, long steps)
    {
        if (context.IsOutOfTime())
            return true;

        var bound = GainBound.For(state.Choices, state.Start, state.Problem.Measure, _weights?.ToArray(), context);
        var tables = new WalkTables(bound, state.Budget);
        context.Progress = FormattableString.Invariant($"Searching among the moves of {tables.Movers.Length} agents");
        Sharpen(bound, tables, passes, step, rate);
        if (context.IsOutOfTime())
            return true;

        tables.FindCycles();
        if (context.IsOutOfTime())
            return true;

        var knapsack = new KnapsackBound(state, bound, tables);
        state.Bound = Math.Max(state.Bound, Math.Min(state.Envy, knapsack.LeastEnvy));
        if (knapsack.Rest[0][^1] <= _hope)
            (_hope, _weights) = (knapsack.Rest[0][^1], bound.Weights);
        if (new PathEnumeration(state, bound, tables, knapsack, new StepBudget(steps, context)).Run())
        {
            state.MarkProven();
            return true;
        }

        if (!context.IsOutOfTime())
        {
            state.Problem = state.Problem with
            {
                Choices = new ExchangeGraph(knapsack.Narrow(), state.Start).Tighten(),
            };
        }

        return false;
    }

    private void Sharpen(GainBound bound, WalkTables tables, int passes, double step, double rate)
    {
        var ledger = new EnvyLedger(bound.Choices, state.Problem.Measure, bound.Held);
        var occupants = Occupants.Of(bound.Choices, bound.Held);
        tables.FindPaths();
        for (
            int pass = 0;
            pass < passes && !context.IsOutOfTime() && _pool.Visit(bound, tables, ledger, occupants, step, rate) > 0;
            pass++
        )
        {
            tables.FindPaths();
        }

        _pool.Report();
    }

    /// <summary>Finds good answers whose paths help only together, which the pool overlooks.</summary>
    private void Anneal()
    {
        var annealer = new ChainAnnealer(state.Problem, state.Best, context.Seed);
        int[] found = annealer.Run(
            new Cooling(Math.Min(50 * annealer.FirstWork, 50_000_000), context, context.Cancellation),
            state.Bound
        );
        if (state.Problem.Envy(found) < state.Envy)
            state.Take(found);
    }
}
