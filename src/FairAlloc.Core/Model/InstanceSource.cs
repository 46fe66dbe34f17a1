namespace FairAlloc.Model;

/// <summary>Where an instance came from, and how its file was understood.</summary>
public sealed class InstanceSource
{
    internal InstanceSource(string layout) => Layout = layout;

    /// <summary>
    /// Long, Choices, List, Ranks or Scores for a table; otherwise PrefLib, Json, Hashtable or Generated.
    /// </summary>
    public string Layout { get; }

    /// <summary>The full path, or null if the instance was not read from a file.</summary>
    public string? Path { get; internal init; }

    public string? Worksheet { get; internal init; }

    public string? Encoding { get; internal init; }

    public string? Delimiter { get; internal init; }

    public string? AgentColumn { get; internal init; }

    public IReadOnlyList<string> PreferenceColumns { get; internal init; } = [];

    public IReadOnlyList<string> IgnoredColumns { get; private set; } = [];

    /// <summary>The columns of the house table that were not read.</summary>
    public IReadOnlyList<string> IgnoredHouseColumns { get; private set; } = [];

    /// <summary>The columns of the group table that were not read.</summary>
    public IReadOnlyList<string> IgnoredGroupColumns { get; private set; } = [];

    /// <summary>The columns of the tables of pins, exclusions and eligibility that were not read.</summary>
    public IReadOnlyList<string> IgnoredRuleColumns { get; private set; } = [];

    /// <summary>How many rows of data were read. Titles, headers and empty rows do not count.</summary>
    public int RowCount { get; internal init; }

    internal static InstanceSource Generated { get; } = new("Generated");

    /// <summary>Whether <see cref="Path"/> is the JSON of an allocation, which holds its round.</summary>
    internal bool IsStoredAllocation { get; init; }

    /// <summary>Every file that the round was read from, which an export must not replace unasked.</summary>
    internal IReadOnlyList<SourceFile> Files { get; private set; } = [];

    public override string ToString() => Path is null ? Layout : $"{System.IO.Path.GetFileName(Path)} ({Layout})";

    internal InstanceSource WithFiles(IReadOnlyList<SourceFile> files)
    {
        var copy = (InstanceSource)MemberwiseClone();
        copy.Files = files;
        return copy;
    }

    internal InstanceSource WithIgnored(
        IEnumerable<string> ofAnswers,
        IEnumerable<string> ofHouses,
        IEnumerable<string> ofGroups,
        IEnumerable<string> ofRules
    )
    {
        var copy = (InstanceSource)MemberwiseClone();
        copy.IgnoredColumns = new FlatList<string>(ofAnswers);
        copy.IgnoredHouseColumns = new FlatList<string>(ofHouses);
        copy.IgnoredGroupColumns = new FlatList<string>(ofGroups);
        copy.IgnoredRuleColumns = new FlatList<string>(ofRules);
        return copy;
    }
}
