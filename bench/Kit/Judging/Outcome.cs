using System.Globalization;
using static System.FormattableString;

namespace FairAlloc.Bench.Judging;

/// <summary>One run, as the referee found it.</summary>
public sealed record Outcome
{
    public required string Contender { get; init; }
    public double Seconds { get; init; }
    public double Megabytes { get; init; }
    public string? Build { get; init; }

    /// <summary>Whether it gave an answer that passed the checks.</summary>
    public bool HasAnswer { get; init; }

    public IReadOnlyList<GoalResult> Goals { get; init; } = [];

    /// <summary>What is wrong with its answer or its proof.</summary>
    public string? Fault { get; init; }

    /// <summary>Why its process ended early. What it had saved by then still counts.</summary>
    public string? Mishap { get; init; }

    internal bool IsProven => HasAnswer && Fault is null && Open is null;

    /// <summary>Smaller is better: a proof by its time, then a gap in a later goal, then a smaller gap.</summary>
    internal (int, int, decimal, decimal, double) Order =>
        Fault is not null ? (3, 0, 0, 0, 0)
        : !HasAnswer ? (2, 0, 0, 0, 0)
        : Open is { } open ? (1, -Goals.TakeWhile(goal => goal.IsMet).Count(), open.Gap, open.Cost, 0)
        : (0, 0, 0, 0, Seconds);

    private GoalResult? Open => Goals.FirstOrDefault(goal => !goal.IsMet);

    /// <summary>Negative if this allocation is the better on the goals in order, whatever is proven.</summary>
    internal int CompareAnswer(Outcome other) =>
        HasAnswer != other.HasAnswer
            ? other.HasAnswer.CompareTo(HasAnswer)
            : Goals
                .Zip(other.Goals, (own, theirs) => own.Cost.CompareTo(theirs.Cost))
                .FirstOrDefault(sign => sign != 0);

    /// <summary>How the other's checked answer disproves a bound of this run, or null if it does not.</summary>
    internal string? DisproofBy(Outcome other)
    {
        foreach ((GoalResult own, GoalResult theirs) in Goals.Zip(other.Goals))
        {
            if (theirs.Cost < own.Goal.Sign() * own.Bound)
            {
                return Invariant($"it bounds {own.Goal} by {own.Bound}, but {other.Contender} has {theirs.Value}");
            }
            if (!own.IsMet || own.Value != theirs.Value)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>As a cell of a table: the time to a proof, or the gap of the first unproven goal.</summary>
    public override string ToString() =>
        Fault is not null ? "**wrong**"
        : !HasAnswer ? "no answer"
        : Open is not { } open ? $"{TwoDigits(Seconds)} s"
        : open.Bound is null ? Invariant($"no bound ({open.Goal} {open.Value:#,0.#})")
        : Invariant($"gap {open.Gap:0.0%} ({open.Goal} {open.Value:#,0.#}, bound {open.Bound:#,0.#})");

    /// <summary>Two significant digits, since times vary by more than that.</summary>
    internal static string TwoDigits(double number)
    {
        int decimals = (int)Math.Clamp(1 - Math.Floor(Math.Log10(number)), 0, 4);
        return number.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }
}
