using System.Xml;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Finds the cells of an .xlsx sheet that show #REF! or the like, or whose formula has no value. ExcelDataReader gives
/// them as empty, which would read
/// as no answer.
/// </summary>
internal static class FailedFormulas
{
    /// <summary>By the number of the row: the index of each such cell, and what it shows.</summary>
    public static ILookup<int, (int Index, string Text)> Of(Stream workbook, string sheet)
    {
        using var parts = new WorkbookParts(workbook);
        return parts
            .Cells(sheet)
            .Select(cell => (Address: cell.GetAttribute("r")!, Text: Failure(cell)))
            .Where(cell => cell.Text is not null)
            .Select(cell => (Place: WorkbookParts.Address(cell.Address), cell.Text))
            .ToLookup(cell => cell.Place.Row, cell => (cell.Place.Index, cell.Text!));
    }

    /// <summary>
    /// Reads a cell to its end. A formula that gives empty text has the type "str", and has not failed.
    /// </summary>
    private static string? Failure(XmlReader cell)
    {
        string? type = cell.GetAttribute("t");
        int depth = cell.Depth;
        bool hasFormula = false;
        string element = "";
        string value = "";
        while (cell.Read() && cell.Depth > depth)
        {
            if (cell.NodeType == XmlNodeType.Element)
            {
                element = cell.LocalName;
                hasFormula |= element == "f";
            }
            else if (cell.NodeType == XmlNodeType.Text && element is "v" or "t")
            {
                value = cell.Value;
            }
        }

        if (type == "e")
        {
            return value;
        }

        return hasFormula && value.Length == 0 && !(type == "str" && element == "v") ? CellText.Uncalculated : null;
    }
}
