using FairAlloc.Model;

namespace FairAlloc.Building;

/// <summary>Turns scores into whole numbers, so that they compare and sum exactly.</summary>
internal readonly struct ScoreScale
{
    /// <summary>A score may lose its last decimals only if it keeps ten digits, as the noise of floating point does.</summary>
    private const decimal LeastRounded = 1_000_000_000;

    private readonly decimal _factor;

    private ScoreScale(decimal factor, bool rounds) => (_factor, Rounds) = (factor, rounds);

    /// <summary>Whether digits past the 18th are dropped. Different scores stay different all the same.</summary>
    public bool Rounds { get; }

    /// <param name="scores">Distinct, not negative, and highest first.</param>
    public static ScoreScale Fit(ReadOnlySpan<decimal> scores)
    {
        int places = 0;
        decimal largest = scores.IsEmpty ? 0 : scores[0],
            finest = 0,
            factor = 1;
        if (largest > Limits.ScaledScore)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                FormattableString.Invariant($"The score {largest} has more than 18 digits. Use smaller scores.")
            );
        }

        foreach (decimal score in scores)
        {
            while (score.Scale > places && decimal.Round(score, places) != score)
                (places, factor, finest) = (places + 1, factor * 10, score);
        }

        var scale = new ScoreScale(factor, rounds: false);
        while (largest > Limits.ScaledScore / scale._factor)
            scale = new ScoreScale(scale._factor / 10, rounds: true);
        if (scale.Rounds && !scale.KeepsApart(scores))
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                FormattableString.Invariant(
                    $"The scores span more than 18 digits, from {largest} down to the last decimal of {finest}. Round them to fewer decimals."
                )
            );
        }

        return scale;
    }

    public long ToWhole(decimal score) => (long)decimal.Round(score * _factor);

    /// <summary>Divides out the common factor, which lets bounds round up further. Returns what 1 is then worth.</summary>
    public decimal Reduce(long[] values)
    {
        long divisor = 0;
        for (int k = 0; k < values.Length && divisor != 1; k++)
        {
            long rest = values[k];
            while (rest != 0)
                (divisor, rest) = (rest, divisor % rest);
        }

        for (int k = 0; k < values.Length && divisor > 1; k++)
            values[k] /= divisor;
        return Math.Max(divisor, 1) / _factor;
    }

    private bool KeepsApart(ReadOnlySpan<decimal> scores)
    {
        for (int k = 0; k < scores.Length; k++)
        {
            long whole = ToWhole(scores[k]);
            if ((whole < LeastRounded && whole != scores[k] * _factor) || (k > 0 && whole == ToWhole(scores[k - 1])))
                return false;
        }

        return true;
    }
}
