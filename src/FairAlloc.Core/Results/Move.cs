namespace FairAlloc.Results;

/// <summary>One agent whose house differs from the start. No house is null.</summary>
public sealed class Move
{
    internal Move(string agent, string? from, string? to)
    {
        Agent = agent;
        From = from;
        To = to;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent { get; }

    /// <summary>Her house at the start, or null if she had none.</summary>
    public string? From { get; }

    /// <summary>Her house afterwards, or null if she has none.</summary>
    public string? To { get; }

    /// <summary>Such as "Ana: unplaced -&gt; Tower".</summary>
    public override string ToString() => $"{Agent}: {From ?? "unplaced"} -> {To ?? "unplaced"}";
}
