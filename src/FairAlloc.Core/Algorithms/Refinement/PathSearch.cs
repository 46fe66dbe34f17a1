using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the least EnviousAgents or TotalEnvy within a budget of moves, and then the fewest moves.
/// Method: the paths, cycles and knapsack of Hosseini, Roy and Sethia, Fair Societies: Algorithms for House
/// Allocations, Algorithm 1, with bounds in place of colouring. A round tightens a bound that adds up over paths, tries
/// a short enumeration, and drops the moves that the bound rules out. The last round enumerates what is left.
/// Invariant: the state's choices keep every answer that beats its best.
/// Cost: for a fixed budget, a round is linear in the options and their pricing. The last enumeration is exponential in
/// the budget.
/// </summary>
internal sealed class PathSearch(RefinementState state, SearchContext context)
{
    // Quick rounds take few, long steps. They pay while each leaves less than this share of the moves.
    private const int MostQuickRounds = 12;
    private const int QuickPasses = 5;
    private const double QuickStepSize = 0.8;
    private const int QuickEnumerationSteps = 2000;
    private const double UsefulShareOfMovesLeft = 0.6;

    // Thorough rounds take many short steps, halved whenever a round leaves this share of the bound or more.
    private const int ThoroughPasses = 150;
    private const double FirstThoroughStepSize = 0.1;
    private const double LeastThoroughStepSize = 0.01;
    private const int ThoroughEnumerationSteps = 20_000;
    private const double StalledShareOfBound = 0.98;

    /// <summary>Only paths that promise about the bound's mean gain for each move hold the bound up.</summary>
    private const double RelevantShareOfMeanGain = 0.9;

    // Annealing only supplies an answer to prune with, so its work grows with the round up to a cap.
    private const int AnnealingWorkFactor = 50;
    private const long MostAnnealingWork = 50_000_000;

    private readonly PathPool _pool = new(state);

    // The tightest bound on the gain so far, and the weights that gave it.
    private double _mostGain = double.PositiveInfinity;
    private double[]? _weights;

    private int PossibleMoves => state.Choices.OptionCount - state.Choices.AgentCount;

    /// <summary>Proves the refinement or, if the steps run out, leaves it with fewer choices.</summary>
    /// <param name="steps">For the last enumeration, unless the search is alone.</param>
    /// <param name="isAlone">No other method follows, so it tightens thoroughly and enumerates to the end.</param>
    public void Run(long steps, bool isAlone)
    {
        if (QuickRounds())
        {
            return;
        }

        if (isAlone)
        {
            Anneal();
            if (ThoroughRounds())
            {
                return;
            }
        }

        Round(passes: 0, stepSize: 0, leastGainPerMove: 0, isAlone ? long.MaxValue : steps);
    }

    /// <summary>True if the search is over.</summary>
    private bool QuickRounds()
    {
        int movesBefore = int.MaxValue;
        for (int round = 0; round < MostQuickRounds && PossibleMoves < UsefulShareOfMovesLeft * movesBefore; round++)
        {
            movesBefore = PossibleMoves;
            if (Round(QuickPasses, QuickStepSize, leastGainPerMove: 0, QuickEnumerationSteps + PossibleMoves))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Paths that depend on each other promise more than they give alone. Short steps even such promises out, since
    /// they cannot be removed. True if the search is over.
    /// </summary>
    private bool ThoroughRounds()
    {
        double stepSize = FirstThoroughStepSize;
        while (stepSize > LeastThoroughStepSize)
        {
            double boundBefore = _mostGain;
            double leastGainPerMove = RelevantShareOfMeanGain * _mostGain / state.Budget;
            if (Round(ThoroughPasses, stepSize, leastGainPerMove, ThoroughEnumerationSteps + PossibleMoves))
            {
                return true;
            }
            if (_mostGain >= StalledShareOfBound * boundBefore)
            {
                stepSize /= 2;
            }
        }

        return false;
    }

    /// <summary>True if the search is over, by proof or by the clock.</summary>
    private bool Round(int passes, double stepSize, double leastGainPerMove, long enumerationSteps)
    {
        if (context.IsOutOfTime())
        {
            return true;
        }

        var bound = GainBound.For(state.Choices, state.Start, state.Problem.Measure, _weights?.ToArray(), context);
        var tables = new WalkTables(bound, state.Budget);
        context.Progress = FormattableString.Invariant($"Searching among the moves of {tables.Movers.Length} people");
        new BoundTightener(state, bound, tables, _pool, context).Run(passes, stepSize, leastGainPerMove);
        _pool.OfferBest();
        if (context.IsOutOfTime())
        {
            return true;
        }

        tables.FindCycles();
        if (context.IsOutOfTime())
        {
            return true;
        }

        var knapsack = new KnapsackBound(state, bound, tables);
        RecordBound(knapsack, bound.Weights);
        var enumeration = new PathEnumeration(
            state,
            bound,
            tables,
            knapsack,
            new StepBudget(enumerationSteps, context)
        );
        if (enumeration.Run())
        {
            state.MarkProven();
            return true;
        }

        if (!context.IsOutOfTime())
        {
            Choices narrowed = MoveElimination.Narrow(state, bound, tables, knapsack);
            state.Problem = state.Problem with { Choices = new ExchangeGraph(narrowed, state.Start).Tighten() };
        }

        return false;
    }

    private void RecordBound(KnapsackBound knapsack, double[] weights)
    {
        state.Bound = Math.Max(state.Bound, Math.Min(state.Envy, knapsack.LeastEnvy));
        if (knapsack.MostGain <= _mostGain)
        {
            _mostGain = knapsack.MostGain;
            _weights = weights;
        }
    }

    /// <summary>Finds good answers whose paths help only together, which the pool overlooks.</summary>
    private void Anneal()
    {
        var annealer = new ChainAnnealer(state.Problem, state.Best, context.Seed);
        long work = Math.Min(AnnealingWorkFactor * annealer.FirstWork, MostAnnealingWork);
        int[] found = annealer.Run(new Cooling(work, context, context.Cancellation), state.Bound);
        if (state.Problem.Envy(found) < state.Envy)
        {
            state.Take(found);
        }
    }
}
