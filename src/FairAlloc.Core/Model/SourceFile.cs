namespace FairAlloc.Model;

/// <summary>What a file gave to a round.</summary>
internal enum SourcePart
{
    /// <summary>Preferences in a form that FairAlloc does not write: a wide table, a workbook or PrefLib.</summary>
    Answers,

    /// <summary>Preferences in delimited text with a row for each.</summary>
    LongTable,
    StoredRound,
    StoredAllocation,
    Houses,
    Groups,
    Agents,
    Pins,
    Exclusions,
    Eligibility,
    Priorities,
}

/// <summary>A file that a round was read from.</summary>
/// <param name="RealPath">Its full path, with symbolic links followed as they stood when it was read.</param>
internal sealed record SourceFile(string RealPath, SourcePart Part);
