namespace FairAlloc.Report;

/// <summary>
/// A section whose table can have thousands of rows. It is written a row at a time, and report.js lets readers search
/// and sort it.
/// </summary>
internal static class LongTable
{
    /// <summary>The CSS class of a column of numbers.</summary>
    public const string Number = "n";

    /// <summary>The CSS class of a column that takes a line of its own where the page is narrow.</summary>
    public const string Wide = "wide";

    /// <summary>The opening of the section, a piece for each row of cells, and its end.</summary>
    /// <param name="firstRows">How many rows show on a screen until the reader asks for all.</param>
    /// <param name="isStacked">Gives each row several lines on a page of any width, as on a phone.</param>
    public static IEnumerable<Html> Of(
        string id,
        Html introduction,
        int firstRows,
        Heading[] headings,
        IEnumerable<Html> rows,
        bool isStacked = false
    )
    {
        double totalWidth = headings.Sum(heading => heading.Width);
        Html Cell(Heading heading)
        {
            Html width = $"width:{100 * heading.Width / totalWidth:0.#}%";
            return $"""<th scope="col" class="{heading.Style}" style="{width}">{heading.Text}</th>""";
        }

        string style = isStacked ? "long stacked" : "long";
        yield return $"""
            <section id="{id}" class="{style}" data-first-rows="{firstRows}">{introduction}
            <table><thead><tr>{headings.Select(Cell)}</tr></thead><tbody>
            """;
        foreach (Html cells in rows)
            yield return $"<tr>{cells}</tr>";
        yield return $"</tbody></table></section>";
    }

    /// <summary>A cell for each count, which is blank for null.</summary>
    public static Html Numbers(params long?[] counts)
    {
        Html cells = Html.Empty;
        foreach (long? count in counts)
        {
            cells.AppendLiteral("""<td class="n">""");
            cells.AppendFormatted(count);
            cells.AppendLiteral("</td>");
        }

        return cells;
    }

    /// <summary>
    /// A column's title, its width relative to the others, and the CSS class that its cells have too.
    /// </summary>
    internal sealed record Heading(string Text, int Width, string Style = "");
}
