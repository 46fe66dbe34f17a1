namespace FairAlloc.Results;

/// <summary>The keys of <see cref="Provenance.Settings"/>. Stored files hold them, and all but one are parameters.</summary>
internal static class Setting
{
    public const string AllowUnlisted = nameof(AllowUnlisted);
    public const string MaxMoves = nameof(MaxMoves);
    public const string MaxWelfareLoss = nameof(MaxWelfareLoss);
    public const string Measure = nameof(Measure);
    public const string Method = nameof(Method);
    public const string MinReduction = nameof(MinReduction);
    public const string NoWaste = nameof(NoWaste);
    public const string NoWorseOff = nameof(NoWorseOff);
    public const string Objective = nameof(Objective);
    public const string Order = nameof(Order);

    /// <summary>No parameter: a completion started from the fair allocation for this measure.</summary>
    public const string FairStart = nameof(FairStart);
}
