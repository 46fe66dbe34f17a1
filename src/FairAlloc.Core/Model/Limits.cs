namespace FairAlloc.Model;

/// <summary>Sizes past which input is refused with <see cref="ErrorId.TooLarge"/>.</summary>
internal static class Limits
{
    public const int Names = 1_000_000;
    public const int Preferences = 50_000_000;
    public const long FileBytes = 1L << 30;
    public const int CellCharacters = 32_767;
    public const int JsonDepth = 16;

    /// <summary>The largest score, counted in the finest decimal place that any score uses.</summary>
    public const long ScaledScore = 1_000_000_000_000_000_000;

    public static void Require(long count, long limit, string things)
    {
        if (count > limit)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                FormattableString.Invariant(
                    $"The round has more than {limit:N0} {things}. Split it into smaller rounds."
                )
            );
        }
    }

    public static void RequireCell(long characters, string place)
    {
        if (characters > CellCharacters)
        {
            throw new FairAllocException(
                ErrorId.TooLarge,
                $"{place}: a name has more than 32,767 characters. Shorten it."
            );
        }
    }
}
