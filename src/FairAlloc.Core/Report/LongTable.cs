namespace FairAlloc.Report;

/// <summary>
/// A section whose table can have thousands of rows. It is written a row at a time, and report.js lets readers search
/// and sort it.
/// </summary>
internal static class LongTable
{
    /// <summary>The opening of the section, a piece for each row of cells, and its end.</summary>
    /// <param name="firstRows">How many rows show until the reader asks for all.</param>
    public static IEnumerable<Html> Of(
        string id,
        Html introduction,
        int firstRows,
        Heading[] headings,
        IEnumerable<Html> rows
    )
    {
        yield return $"""
            <section id="{id}" class="long" data-first-rows="{firstRows}">{introduction}
            <table><thead><tr>{headings.Select(Cell)}</tr></thead><tbody>
            """;
        foreach (Html cells in rows)
            yield return $"<tr>{cells}</tr>";
        yield return $"</tbody></table></section>";
    }

    private static Html Cell(Heading heading)
    {
        string style = heading.IsNumber ? "n" : "";
        return $"""<th scope="col" class="{style}" style="width:{heading.Percent}%">{heading.Text}</th>""";
    }

    /// <summary>A column's title, and its share of the table's width.</summary>
    internal sealed record Heading(string Text, int Percent, bool IsNumber = false);
}
