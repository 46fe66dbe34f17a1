namespace FairAlloc.Algorithms.Refinement;

/// <summary>The steps that a search may still take, which also end with the time limit.</summary>
internal sealed class StepBudget(long steps, SearchContext context)
{
    private const int StepsBetweenLooks = 1024;

    private long _left = steps,
        _nextLook = steps;

    public bool IsSpent => _left < 0;

    /// <summary>False once nothing is left.</summary>
    public bool Spend(long count)
    {
        if ((_left -= count) <= _nextLook && !IsSpent)
            (_left, _nextLook) = (context.IsOutOfTime() ? -1 : _left, _left - StepsBetweenLooks);
        return !IsSpent;
    }
}
