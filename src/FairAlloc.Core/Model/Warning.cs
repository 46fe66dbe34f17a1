namespace FairAlloc.Model;

/// <summary>Something that a user must hear of, though the job went through.</summary>
/// <param name="Id">What scripts match on. The message may be reworded in any release.</param>
internal sealed record Warning(WarningId Id, string Message)
{
    /// <summary>The message alone.</summary>
    public override string ToString() => Message;
}
