using FairAlloc.Formats.Tables;

namespace FairAlloc.Formats;

/// <summary>
/// Knows the tables that FairAlloc writes by their headers. Nothing is guessed about those, since a detail such as
/// Points or Roommate would mislead the guess.
/// </summary>
internal static class OwnTables
{
    /// <summary>The first sheet of an exported workbook.</summary>
    public const string AllocationSheet = "Allocation";

    /// <summary>Agent and House, with Rank, Score and Envy among the other columns.</summary>
    public static bool IsAllocation(Table table) =>
        Headers(table) is ["Agent", "House", .. var others]
        && others.Contains("Rank")
        && others.Contains("Score")
        && others.Contains("Envy");

    /// <summary>
    /// The options, told where the preferences are if this is a long table with details and they do not say.
    /// </summary>
    public static ImportOptions ForPreferences(Table table, ImportOptions options)
    {
        bool isLeftOpen =
            options is
            { Layout: null, HouseColumn: null, RankColumn: null, ScoreColumn: null, PreferenceColumn.Count: 0 };
        if (!isLeftOpen || Headers(table) is not ["Agent", "House", var number, _, ..])
            return options;
        if (Headers(table).Skip(3).Any(ReadsAsPreference))
            return options;

        return number switch
        {
            "Rank" => options with { HouseColumn = "House", RankColumn = number },
            "Score" => options with { HouseColumn = "House", ScoreColumn = number },
            _ => options,
        };
    }

    /// <summary>Whether a long table's column under this header would be taken for its ranks or scores.</summary>
    public static bool ReadsAsPreference(string header) => new Column(0, header).Is(Role.Rank | Role.Score);

    private static string[] Headers(Table table) => [.. table.Columns.Select(column => column.Header)];
}
