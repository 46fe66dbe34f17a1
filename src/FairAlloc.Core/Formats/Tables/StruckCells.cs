using System.Xml;

namespace FairAlloc.Formats.Tables;

/// <summary>Finds the cells of an .xlsx sheet whose font is struck through.</summary>
internal static class StruckCells
{
    /// <summary>By the number of the row: the index of each such cell.</summary>
    public static ILookup<int, int> Of(Stream workbook, string sheet)
    {
        using var parts = new WorkbookParts(workbook);
        HashSet<string?> styles = Styles(parts);
        IEnumerable<XmlReader> cells = styles.Count == 0 ? [] : parts.Cells(sheet);
        return cells
            .Where(cell => styles.Contains(cell.GetAttribute("s")))
            .Select(cell => WorkbookParts.Address(cell.GetAttribute("r")!))
            .ToLookup(cell => cell.Row, cell => cell.Index);
    }

    /// <summary>Cells name their style, and styles their font, by its position in a list.</summary>
    private static HashSet<string?> Styles(WorkbookParts parts)
    {
        HashSet<string?> fonts = [];
        HashSet<string?> styles = [];
        string list = "";
        int position = -1;
        foreach (XmlReader element in parts.Elements("xl/styles.xml"))
        {
            if (element.Depth == 1)
            {
                list = element.LocalName;
                position = -1;
            }
            else if (element.Depth == 2)
            {
                position++;
            }

            if ((list, element.LocalName) is ("fonts", "strike") && element.GetAttribute("val") is not ("0" or "false"))
            {
                fonts.Add($"{position}");
            }
            else if ((list, element.LocalName) is ("cellXfs", "xf") && fonts.Contains(element.GetAttribute("fontId")))
            {
                styles.Add($"{position}");
            }
        }

        return styles;
    }
}
