using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>Refuses an export that would replace a round's data with something else.</summary>
internal static class OverwriteGuard
{
    private const string Remedy = "Choose another name, or add -Force to replace it.";

    /// <summary>A stored allocation may give way to a new one.</summary>
    public static void CheckAllocation(string target, AllocationInstance round) =>
        RefuseSources(target, round, SourcePart.StoredAllocation);

    /// <summary>A round may be written back in the form that it was read in.</summary>
    public static void CheckRound(string target, AllocationInstance round) =>
        RefuseSources(target, round, SourcePart.StoredRound, SourcePart.LongTable);

    /// <summary>A page replaces no file of data, whether or not this round was read from it.</summary>
    public static void CheckReport(string target, AllocationInstance round)
    {
        RefuseSources(target, round);
        if (File.Exists(target) && (IsNamedAsData(target) || IsNamedAsData(RealPath.Of(target))))
        {
            throw new FairAllocException(
                ErrorId.FileExists,
                $"{target} is a file of data, and the report would put HTML in its place. "
                    + "End the report's name in .html, or add -Force to replace the file."
            );
        }
    }

    private static void RefuseSources(string target, AllocationInstance round, params SourcePart[] replaceable)
    {
        if (!File.Exists(target))
        {
            return;
        }

        string realTarget = RealPath.Of(target);
        foreach (SourceFile file in round.Source.Files)
        {
            if (RealPath.AreSame(file.RealPath, realTarget) && !replaceable.Contains(file.Part))
            {
                throw new FairAllocException(
                    ErrorId.FileExists,
                    $"{target} holds {Describe(file.Part)} that this round was read from. {Remedy}"
                );
            }
        }
    }

    private static bool IsNamedAsData(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".JSON" or ".XLSX";

    private static string Describe(SourcePart part) =>
        part switch
        {
            SourcePart.StoredRound => "the stored round",
            SourcePart.StoredAllocation => "the stored allocation",
            SourcePart.Houses => "the houses (-HousePath)",
            SourcePart.Groups => "the groups (-GroupPath)",
            SourcePart.Agents => "the roster (-AgentPath)",
            SourcePart.Pins => "the pins (-PinPath)",
            SourcePart.Exclusions => "the exclusions (-ExcludePath)",
            SourcePart.Eligibility => "the eligibility (-EligiblePath)",
            SourcePart.Priorities => "the priorities (-PriorityPath)",
            _ => "the answers",
        };
}
