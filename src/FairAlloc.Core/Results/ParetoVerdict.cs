namespace FairAlloc.Results;

/// <summary>Whether an allocation is Pareto optimal, with the witness if it is not.</summary>
public sealed class ParetoVerdict
{
    internal ParetoVerdict(IReadOnlyList<Move> moves) => Moves = moves;

    /// <summary>Whether no allocation gives someone a higher value and nobody a lower one.</summary>
    public bool IsParetoOptimal => Moves.Count == 0;

    /// <summary>Moves that, made together, help someone and hurt nobody.</summary>
    public IReadOnlyList<Move> Moves { get; }
}
