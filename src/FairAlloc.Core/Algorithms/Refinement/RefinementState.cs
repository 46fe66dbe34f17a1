using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// A refinement under way: the start, the best answer so far, what is proven, and the moves that could still beat it.
/// </summary>
internal sealed class RefinementState
{
    /// <summary>Begins with a known answer, which may be the start, and with nothing proven.</summary>
    public RefinementState(AllocationProblem problem, int[] start, int[] best)
    {
        Problem = problem;
        Start = start;
        StartEnvy = problem.Envy(start);
        Budget = Math.Min(problem.Constraints.MaxMoves, start.Length);
        Best = best;
        Take(best);
    }

    /// <summary>Its choices keep the start, the best answer and everything that beats it.</summary>
    public AllocationProblem Problem { get; set; }

    /// <summary>The options that have not been ruled out.</summary>
    public Choices Choices => Problem.Choices;

    /// <summary>By agent: the house from which moves are counted.</summary>
    public int[] Start { get; }

    /// <summary>The measure at the start. A gain is a drop from this.</summary>
    public long StartEnvy { get; }

    /// <summary>The most agents who may move, and no more than there are.</summary>
    public int Budget { get; }

    /// <summary>By agent: her house in the best answer so far.</summary>
    public int[] Best { get; private set; }

    /// <summary>The measure of the best answer.</summary>
    public long Envy { get; private set; }

    /// <summary>How many agents the best answer moves.</summary>
    public int Moves { get; private set; }

    /// <summary>The sum of the agents' values in the best answer.</summary>
    public Int128 Welfare { get; private set; }

    /// <summary>A proven lower bound on the measure.</summary>
    public long Bound { get; set; }

    /// <summary>An answer with less envy than the one first given is known to take at least this many moves.</summary>
    public int FewestMoves { get; set; }

    /// <summary>Whether a search must also look at answers that could win on welfare alone.</summary>
    public bool BreaksTies { get; init; }

    /// <summary>The most moves with which an answer of the same envy is of interest, or -1 if none is.</summary>
    public int TieMoves
    {
        get
        {
            if (BreaksTies)
                return Moves;
            return Moves > FewestMoves ? Moves - 1 : -1;
        }
    }

    /// <summary>Whether no answer has less envy, or the same in fewer moves.</summary>
    public bool IsProven => Bound >= Envy && Moves <= FewestMoves;

    /// <summary>Makes this the best answer, without comparing.</summary>
    public void Take(int[] houseOf)
    {
        var figures = Figures.Of(Problem.Market, houseOf);
        Best = houseOf;
        Envy = (long)Problem.Measure.In(figures);
        Moves = Problem.Constraints.Moves(houseOf);
        Welfare = figures.Welfare;
    }

    /// <summary>Takes the assignment if it is better on envy, then moves, then welfare.</summary>
    public void Offer(long envy, int moves, Choices choices, int[] options)
    {
        int order = (envy, moves).CompareTo((Envy, Moves));
        bool winsTie = order == 0 && BreaksTies && WelfareOf(choices, options) > Welfare;
        if (order < 0 || winsTie)
            Take(choices.Houses(options));
    }

    /// <summary>Records that a complete search has found nothing better.</summary>
    public void MarkProven()
    {
        Bound = Envy;
        FewestMoves = Moves;
    }

    private static Int128 WelfareOf(Choices choices, int[] options)
    {
        Int128 welfare = 0;
        foreach (int option in options)
            welfare += choices.Value[option];
        return welfare;
    }
}
