namespace FairAlloc.Bench.Judging;

/// <summary>A goal's checked value, and the bound that the contender claims for it, if any.</summary>
public sealed record GoalResult(Figure Goal, decimal Value, decimal? Bound)
{
    internal bool IsMet => Value == Bound;

    /// <summary>The distance between value and bound, as a share of the larger.</summary>
    internal decimal Gap =>
        Bound is not { } bound ? 1
        : IsMet ? 0
        : Math.Abs(Value - bound) / Math.Max(Value, bound);

    /// <summary>The value, such that less is better.</summary>
    internal decimal Cost => Goal.Sign() * Value;
}
