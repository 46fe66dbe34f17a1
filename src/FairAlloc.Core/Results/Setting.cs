namespace FairAlloc.Results;

/// <summary>
/// The keys of <see cref="Provenance.Settings"/>. Stored files hold them, and all but one are parameters.
/// </summary>
internal static class Setting
{
    /// <summary>A completion could seat agents outside their lists.</summary>
    public const string AllowUnlisted = nameof(AllowUnlisted);

    /// <summary>The budget of a refinement or a completion.</summary>
    public const string MaxMoves = nameof(MaxMoves);

    /// <summary>The fraction of welfare that could be given up.</summary>
    public const string MaxWelfareLoss = nameof(MaxWelfareLoss);

    /// <summary>The name of an envy measure.</summary>
    public const string Measure = nameof(Measure);

    /// <summary>The method that was asked for, which may not be the one that ran.</summary>
    public const string Method = nameof(Method);

    /// <summary>How much envy a refinement had to remove.</summary>
    public const string MinReduction = nameof(MinReduction);

    /// <summary>No agent could be left preferring a free seat.</summary>
    public const string NoWaste = nameof(NoWaste);

    /// <summary>No agent could lose by a refinement.</summary>
    public const string NoWorseOff = nameof(NoWorseOff);

    /// <summary>The name of a welfare objective.</summary>
    public const string Objective = nameof(Objective);

    /// <summary>The agents who chose first, a name a line.</summary>
    public const string Order = nameof(Order);

    /// <summary>No parameter: a completion started from the fair allocation for this measure.</summary>
    public const string FairStart = nameof(FairStart);
}
