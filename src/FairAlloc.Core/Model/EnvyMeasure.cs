namespace FairAlloc.Model;

/// <summary>How the envy of an allocation is counted.</summary>
public enum EnvyMeasure
{
    /// <summary>How many agents envy someone.</summary>
    EnviousAgents,

    /// <summary>The sum of all amounts of envy.</summary>
    TotalEnvy,

    /// <summary>The largest sum of one agent.</summary>
    MaxEnvy,

    /// <summary>How many agents have a claim on a better house, by the priorities of the round.</summary>
    JustifiedEnvy,
}
