using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace FairAlloc.Formats.Tables;

/// <summary>
/// Finds the cells of an .xlsx sheet that show #REF! or the like. ExcelDataReader gives them as empty, which would read
/// as no answer.
/// </summary>
internal static class FormulaErrors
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
            .Where(cell => cell.GetAttribute("t") == "e" && cell.GetAttribute("r") is not null)
            .Select(cell =>
                (
                    Address: Address(cell.GetAttribute("r")!),
                    Text: cell.ReadToDescendant("v", cell.NamespaceURI) ? cell.ReadElementContentAsString() : ""
                )
            )
            .ToLookup(error => error.Address.Row, error => (error.Address.Index, error.Text));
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
