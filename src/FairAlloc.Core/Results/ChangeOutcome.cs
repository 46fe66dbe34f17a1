namespace FairAlloc.Results;

/// <summary>What a difference between two allocations means to the agent.</summary>
public enum ChangeOutcome
{
    /// <summary>Her new house is worth more to her, or she had none.</summary>
    Gained,

    /// <summary>Her new house is worth less to her, or she has none.</summary>
    Lost,

    /// <summary>Her two houses are worth the same to her.</summary>
    Indifferent,

    /// <summary>She is only in the later round.</summary>
    Joined,

    /// <summary>She is only in the earlier round.</summary>
    Left,
}
