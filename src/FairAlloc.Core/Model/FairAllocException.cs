namespace FairAlloc.Model;

/// <summary>An error whose message tells the user what is wrong, where, and what to do.</summary>
public sealed class FairAllocException : Exception
{
    internal FairAllocException(ErrorId id, string message, Exception? cause = null)
        : base(message, cause) => Id = id;

    public ErrorId Id { get; }

    /// <summary>Each fault of a file with its place, where the message has no room for all. Otherwise empty.</summary>
    public IReadOnlyList<string> Problems { get; internal init; } = [];

    /// <summary>The changes to the command that would settle it; empty if none would.</summary>
    internal IReadOnlyList<Argument> Remedy { get; init; } = [];
}
