using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>A refinement under way: the start, the best answer so far, what is proven, and the moves that could still beat it.</summary>
internal sealed class RefinementState
{
    public RefinementState(AllocationProblem problem, int[] start, int[] best)
    {
        (Problem, Start, StartEnvy, Budget) = (
            problem,
            start,
            problem.Envy(start),
            Math.Min(problem.Constraints.MaxMoves, start.Length)
        );
        Best = best;
        Take(best);
    }

    /// <summary>Its choices keep the start, the best answer and everything that beats it.</summary>
    public AllocationProblem Problem { get; set; }

    public Choices Choices => Problem.Choices;

    public int[] Start { get; }

    public long StartEnvy { get; }

    public int Budget { get; }

    public int[] Best { get; private set; }

    public long Envy { get; private set; }

    public int Moves { get; private set; }

    public Int128 Welfare { get; private set; }

    /// <summary>A proven bound on the measure.</summary>
    public long Bound { get; set; }

    /// <summary>It is known that an answer with less envy than the one first given takes at least this many moves.</summary>
    public int FewestMoves { get; set; }

    /// <summary>Whether a search must also look at answers that could win on welfare alone.</summary>
    public bool BreaksTies { get; init; }

    /// <summary>The most moves with which an answer of the same envy is of interest.</summary>
    public int TieMoves =>
        BreaksTies ? Moves
        : Moves > FewestMoves ? Moves - 1
        : -1;

    public bool IsProven => Bound >= Envy && Moves <= FewestMoves;

    public void Take(int[] houseOf)
    {
        var figures = Measures.Figures.Of(Problem.Market, Best = houseOf);
        (Envy, Moves, Welfare) = (
            (long)Problem.Measure.In(figures),
            Problem.Constraints.Moves(houseOf),
            figures.Welfare
        );
    }

    /// <summary>Takes the assignment if it is better on envy, then moves, then welfare.</summary>
    public void Offer(long envy, int moves, Choices choices, int[] options)
    {
        int sign = (envy, moves).CompareTo((Envy, Moves));
        if (
            sign < 0
            || (
                sign == 0
                && BreaksTies
                && options.Aggregate(Int128.Zero, (sum, option) => sum + choices.Value[option]) > Welfare
            )
        )
        {
            Take(choices.Houses(options));
        }
    }

    public void MarkProven() => (Bound, FewestMoves) = (Envy, Moves);
}
