namespace FairAlloc.Results;

/// <summary>One agent whose house differs from the start. No house is null.</summary>
public sealed class Move
{
    internal Move(string agent, string? from, string? to) => (Agent, From, To) = (agent, from, to);

    public string Agent { get; }

    public string? From { get; }

    public string? To { get; }

    public override string ToString() => $"{Agent}: {From ?? "unplaced"} -> {To ?? "unplaced"}";
}
