namespace FairAlloc.Algorithms.Refinement;

/// <summary>The steps that a search may still take, which also end with the time limit.</summary>
internal sealed class StepBudget(long steps, SearchContext context)
{
    /// <summary>Reading the clock costs more than a step.</summary>
    private const int StepsBetweenClockReadings = 1024;

    private long _left = steps;
    private long _leftAtNextReading = steps;

    /// <summary>Whether more steps were asked for than there were, or time ran out.</summary>
    public bool IsSpent => _left < 0;

    /// <summary>Takes so many steps. False once nothing is left.</summary>
    public bool Spend(long count)
    {
        _left -= count;
        if (_left <= _leftAtNextReading && !IsSpent)
        {
            _leftAtNextReading = _left - StepsBetweenClockReadings;
            if (context.IsOutOfTime())
                _left = -1;
        }

        return !IsSpent;
    }
}
