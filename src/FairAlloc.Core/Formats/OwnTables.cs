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

    /// <summary>Agent, House and Rank or Score, and then details that hold no other rank or score.</summary>
    public static bool IsLongTable(Table table) =>
        Headers(table) is ["Agent", "House", "Rank" or "Score", _, ..] headers
        && !headers.Skip(3).Any(ReadsAsPreference);

    /// <summary>Whether a long table's column under this header would be taken for its ranks or scores.</summary>
    public static bool ReadsAsPreference(string header) => new Column(0, header).Is(Role.Rank | Role.Score);

    private static string[] Headers(Table table) => [.. table.Columns.Select(column => column.Header)];
}
