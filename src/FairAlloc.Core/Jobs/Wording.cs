using static System.FormattableString;

namespace FairAlloc.Jobs;

/// <summary>Lists and counts inside messages.</summary>
internal static class Wording
{
    public static string List(IEnumerable<string> items, string separator = ", ", int most = 8)
    {
        string[] all = [.. items];
        return string.Join(separator, all.Take(most)) + (all.Length > most ? Invariant($"{separator}and {all.Length - most} more") : "");
    }

    public static string Count(int count, string thing) => Invariant($"{count} {thing}{(count == 1 ? "" : "s")}");
}
