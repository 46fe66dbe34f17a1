namespace FairAlloc.Model;

/// <summary>Which end of a column of numbers or dates has priority.</summary>
public enum PriorityOrder
{
    /// <summary>The largest number, or the latest date, comes first.</summary>
    Highest,

    /// <summary>The smallest number, or the earliest date, comes first.</summary>
    Lowest,
}
