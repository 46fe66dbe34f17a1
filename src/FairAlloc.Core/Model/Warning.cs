namespace FairAlloc.Model;

/// <summary>Something that a user must hear of, though the job went through.</summary>
/// <param name="Id">What scripts match on. The message may be reworded in any release.</param>
internal sealed record Warning(WarningId Id, string Message)
{
    /// <summary>The whole of a list that the message may cut short, for the verbose stream.</summary>
    public IReadOnlyList<string> Items { get; init; } = [];

    /// <summary>The message alone.</summary>
    public override string ToString() => Message;
}
