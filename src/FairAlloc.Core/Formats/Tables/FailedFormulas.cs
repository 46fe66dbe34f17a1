using System.Globalization;
using System.IO.Compression;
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
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        ZipArchiveEntry? Entry(string? path) =>
            path is null
                ? null
                : archive.Entries.FirstOrDefault(entry =>
                    entry.FullName.EndsWith(path.TrimStart('/'), StringComparison.OrdinalIgnoreCase)
                );
        string? id = Elements(Entry("xl/workbook.xml"), "sheet")
            .Where(element => element.GetAttribute("name") == sheet)
            .Select(RelationId)
            .FirstOrDefault();
        string? path = Elements(Entry("xl/_rels/workbook.xml.rels"), "Relationship")
            .Where(element => element.GetAttribute("Id") == id)
            .Select(element => element.GetAttribute("Target"))
            .FirstOrDefault();
        return Elements(Entry(path), "c")
            .Where(cell => !cell.IsEmptyElement && cell.GetAttribute("r") is not null)
            .Select(cell => (Address: cell.GetAttribute("r")!, Text: Failure(cell)))
            .Where(cell => cell.Text is not null)
            .ToLookup(cell => Address(cell.Address).Row, cell => (Address(cell.Address).Index, cell.Text!));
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

    private static IEnumerable<XmlReader> Elements(ZipArchiveEntry? entry, string name)
    {
        if (entry is null)
            yield break;

        using var reader = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
                yield return reader;
        }
    }

    /// <summary>Its namespace differs between the strict and the usual form of .xlsx.</summary>
    private static string? RelationId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
                return sheet.Value;
        }

        return null;
    }

    private static (int Row, int Index) Address(string address)
    {
        string letters = string.Concat(address.TakeWhile(char.IsAsciiLetterUpper).Take(3));
        return (
            int.Parse(address.AsSpan(letters.Length), CultureInfo.InvariantCulture),
            Math.Max(0, letters.Aggregate(0, (index, letter) => (26 * index) + letter - 'A' + 1) - 1)
        );
    }
}
