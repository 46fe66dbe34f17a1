namespace FairAlloc.Report;

/// <summary>Puts counts, names and lists into the report's sentences.</summary>
internal static class Words
{
    /// <summary>More items than this are counted and not named, so that a paragraph stays readable.</summary>
    private const int MostListed = 40;

    /// <summary>Hebrew is the first script of Unicode that runs from right to left.</summary>
    private const char FirstRightToLeft = '\u0590';

    /// <summary>The number, with the singular or the plural after it.</summary>
    public static Html Count(long count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    /// <summary>The house's name, or "not placed" for null.</summary>
    public static Html House(string? name) => name is null ? Html.Of($"<i>not placed</i>") : CompactName(name);

    /// <summary>Isolated, so that a right-to-left name does not reorder the words around it.</summary>
    public static Html Name(string name) => $"<bdi>{name}</bdi>";

    /// <summary>Isolated only if it could be right-to-left, which keeps a page of many names small.</summary>
    public static Html CompactName(string name) =>
        name.AsSpan().ContainsAnyInRange(FirstRightToLeft, char.MaxValue) ? Name(name) : Html.Of($"{name}");

    /// <summary>All the items, with the separator between them.</summary>
    public static Html Join(IEnumerable<Html> items, string separator)
    {
        Html joined = Html.Empty;
        string before = "";
        foreach (Html item in items)
        {
            joined.AppendFormatted(before);
            joined.AppendFormatted(item);
            before = separator;
        }

        return joined;
    }

    /// <summary>The first items, and how many more there are.</summary>
    public static Html List<T>(IReadOnlyCollection<T> items, Func<T, Html> show, string separator = ", ")
    {
        Html rest = items.Count > MostListed ? Html.Of($" and {items.Count - MostListed} more") : Html.Empty;
        return $"{Join(items.Take(MostListed).Select(show), separator)}{rest}";
    }
}
