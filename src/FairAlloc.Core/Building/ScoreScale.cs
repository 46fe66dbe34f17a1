using FairAlloc.Model;

namespace FairAlloc.Building;

/// <summary>Turns scores into whole numbers, so that they compare and sum exactly.</summary>
internal readonly struct ScoreScale
{
    /// <summary>
    /// A score may lose its last decimals only if it keeps ten digits, as the noise of floating point does.
    /// </summary>
    private const decimal LeastRounded = 1_000_000_000;

    private readonly decimal _factor;

    private ScoreScale(decimal factor, bool rounds)
    {
        _factor = factor;
        Rounds = rounds;
    }

    /// <summary>Whether digits past the 18th are dropped. Different scores stay different all the same.</summary>
    public bool Rounds { get; }

    /// <summary>The least power of ten that makes them whole. Throws if they span more than 18 digits.</summary>
    /// <param name="scores">Distinct, not negative, and highest first.</param>
    public static ScoreScale Fit(ReadOnlySpan<decimal> scores)
    {
        int places = 0;
        decimal largest = scores.IsEmpty ? 0 : scores[0];
        decimal finest = 0;
        decimal factor = 1;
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
            {
                places++;
                factor *= 10;
                finest = score;
            }
        }

        var scale = new ScoreScale(factor, rounds: false);
        while (largest > Limits.ScaledScore / scale._factor)
            scale = new ScoreScale(scale._factor / 10, rounds: true);
        if (scale.Rounds && !scale.KeepsApart(scores))
        {
            string span = FormattableString.Invariant($"from {largest} down to the last decimal of {finest}");
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"The scores span more than 18 digits, {span}. Round them to fewer decimals."
            );
        }

        return scale;
    }

    /// <summary>One of the scores that the scale was fitted to, as a whole number.</summary>
    public long ToWhole(decimal score) => (long)decimal.Round(score * _factor);

    /// <summary>
    /// Divides out the common factor, which lets bounds round up further. Returns what 1 is then worth.
    /// </summary>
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
