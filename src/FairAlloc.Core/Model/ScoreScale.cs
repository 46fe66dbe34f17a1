namespace FairAlloc.Model;

/// <summary>Turns decimals into whole numbers without rounding, so that they compare and sum exactly.</summary>
internal readonly struct ScoreScale
{
    private readonly decimal _factor;

    private ScoreScale(decimal factor) => _factor = factor;

    public static ScoreScale Fit(IEnumerable<decimal> numbers, bool areScores)
    {
        int places = 0;
        decimal largest = 0, finest = 0, factor = 1;
        foreach (decimal number in numbers)
        {
            largest = Math.Max(largest, Math.Abs(number));
            while (number.Scale > places && decimal.Round(number, places) != number)
                (places, factor, finest) = (places + 1, factor * 10, number);
        }

        if (largest > Limits.ScaledScore / factor)
        {
            string things = areScores ? "scores" : "ranks";
            throw new FairAllocException(ErrorId.TooLarge, places == 0
                ? FormattableString.Invariant($"{largest} has more than 18 digits. Use smaller {things}.")
                : FormattableString.Invariant($"The {things} span more than 18 digits, from {largest} down to the last decimal of {finest}. Round them to fewer decimals."));
        }

        return new ScoreScale(factor);
    }

    public long ToWhole(decimal number) => (long)(_factor == 1 ? number : number * _factor);

    /// <summary>Divides out the common factor, which lets bounds round up further. Returns what 1 is then worth.</summary>
    public decimal Reduce(long[] values)
    {
        long divisor = 0;
        for (int k = 0; k < values.Length && divisor != 1; k++)
        {
            for (long rest = values[k]; rest != 0;)
                (divisor, rest) = (rest, divisor % rest);
        }

        for (int k = 0; k < values.Length && divisor > 1; k++)
            values[k] /= divisor;
        return Math.Max(divisor, 1) / _factor;
    }
}
