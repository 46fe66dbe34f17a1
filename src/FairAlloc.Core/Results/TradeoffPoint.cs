namespace FairAlloc.Results;

/// <summary>The best refinement within one budget of moves.</summary>
public sealed class TradeoffPoint
{
    internal TradeoffPoint(int maxMoves, decimal envy, Allocation allocation) =>
        (MaxMoves, Envy, Allocation) = (maxMoves, envy, allocation);

    public int MaxMoves { get; }

    /// <summary>The measure that was minimised.</summary>
    public decimal Envy { get; }

    public decimal Welfare => Allocation.Welfare;

    public AllocationStatus Status => Allocation.Status;

    public Allocation Allocation { get; }
}
