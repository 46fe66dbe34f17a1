using FairAlloc.Model;

namespace FairAlloc.Formats;

/// <summary>Lists the files that an import read, each with its part in the round.</summary>
internal static class SourceFiles
{
    public static List<SourceFile> Of(InstanceSource source, ImportOptions options)
    {
        var files = new List<SourceFile>();
        if (source.Path is not null)
        {
            files.Add(new SourceFile(RealPath.Of(source.Path), PartOfMainFile(source)));
        }

        AddTable(files, options.Houses, SourcePart.Houses);
        AddTable(files, options.Groups, SourcePart.Groups);
        AddTable(files, options.Agents, SourcePart.Agents);
        AddTable(files, options.Pins, SourcePart.Pins);
        AddTable(files, options.Exclusions, SourcePart.Exclusions);
        AddTable(files, options.Eligibility, SourcePart.Eligibility);
        return files;
    }

    private static SourcePart PartOfMainFile(InstanceSource source) =>
        source switch
        {
            { IsStoredAllocation: true } => SourcePart.StoredAllocation,
            { Layout: "Json" } => SourcePart.StoredRound,
            { Layout: nameof(TableLayout.Long), Worksheet: null } => SourcePart.LongTable,
            _ => SourcePart.Answers,
        };

    private static void AddTable(List<SourceFile> files, TablePath? table, SourcePart part)
    {
        // A table that was typed at the prompt has rows, and no file.
        if (table is { Rows: null })
        {
            files.Add(new SourceFile(RealPath.Of(table.Path), part));
        }
    }
}
