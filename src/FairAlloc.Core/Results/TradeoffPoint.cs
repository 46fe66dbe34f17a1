namespace FairAlloc.Results;

/// <summary>The best refinement within one budget of moves.</summary>
public sealed class TradeoffPoint
{
    internal TradeoffPoint(int maxMoves, decimal envy, Allocation allocation)
    {
        MaxMoves = maxMoves;
        Envy = envy;
        Allocation = allocation;
    }

    /// <summary>The budget. The allocation may use fewer moves.</summary>
    public int MaxMoves { get; }

    /// <summary>The measure that was minimised.</summary>
    public decimal Envy { get; }

    /// <summary>The sum of the agents' values after the moves.</summary>
    public decimal Welfare => Allocation.Welfare;

    /// <summary>Whether the point is proven, or only the best that was found.</summary>
    public AllocationStatus Status => Allocation.Status;

    /// <summary>The refinement itself, which can be exported like any other.</summary>
    public Allocation Allocation { get; }
}
