namespace FairAlloc.Model;

/// <summary>Sizes past which input is refused with <see cref="ErrorId.TooLarge"/>.</summary>
internal static class Limits
{
    /// <summary>The most agents of a round, and likewise the most houses and groups.</summary>
    public const int Names = 1_000_000;

    /// <summary>The most entries of all lists together.</summary>
    public const int Preferences = 50_000_000;

    /// <summary>The largest file that is read.</summary>
    public const long FileBytes = 1L << 30;

    /// <summary>The most that a cell of Excel holds.</summary>
    public const int CellCharacters = 32_767;

    /// <summary>The deepest nesting that is read, which is more than any stored file has.</summary>
    public const int JsonDepth = 16;

    /// <summary>The largest score, counted in the finest decimal place that any score uses.</summary>
    public const long ScaledScore = 1_000_000_000_000_000_000;

    /// <summary>Throws if the count passes the limit. The message calls what was counted by the given plural.</summary>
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

    /// <summary>Throws if a name is too long for a cell. The message opens with the place.</summary>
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
