using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace FairAlloc.Formats.Tables;

/// <summary>The XML inside an .xlsx file, for what ExcelDataReader does not tell.</summary>
internal sealed class WorkbookParts(Stream workbook) : IDisposable
{
    private readonly ZipArchive _archive = new(workbook, ZipArchiveMode.Read, leaveOpen: true);

    /// <summary>The number of the row and the index of the column, for an address such as C7.</summary>
    public static (int Row, int Index) Address(string address)
    {
        string letters = string.Concat(address.TakeWhile(char.IsAsciiLetterUpper).Take(3));
        return (
            int.Parse(address.AsSpan(letters.Length), CultureInfo.InvariantCulture),
            Math.Max(0, letters.Aggregate(0, (index, letter) => (26 * index) + letter - 'A' + 1) - 1)
        );
    }

    /// <summary>One reader, as it stands on each cell of a sheet that has content and an address.</summary>
    public IEnumerable<XmlReader> Cells(string sheet)
    {
        string? id = Elements("xl/workbook.xml", "sheet")
            .Where(element => element.GetAttribute("name") == sheet)
            .Select(RelationId)
            .FirstOrDefault();
        string? path = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .Where(element => element.GetAttribute("Id") == id)
            .Select(element => element.GetAttribute("Target"))
            .FirstOrDefault();
        return Elements(path, "c").Where(cell => !cell.IsEmptyElement && cell.GetAttribute("r") is not null);
    }

    /// <summary>One reader, as it stands on each element of a part, or on each with this name.</summary>
    public IEnumerable<XmlReader> Elements(string? path, string? name = null)
    {
        ZipArchiveEntry? entry = _archive.Entries.FirstOrDefault(entry =>
            path is not null && entry.FullName.EndsWith(path.TrimStart('/'), StringComparison.OrdinalIgnoreCase)
        );
        if (entry is null)
        {
            yield break;
        }

        using var reader = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && (name is null || reader.LocalName == name))
            {
                yield return reader;
            }
        }
    }

    /// <summary>Leaves the file open.</summary>
    public void Dispose() => _archive.Dispose();

    /// <summary>Its namespace differs between the strict and the usual form of .xlsx.</summary>
    private static string? RelationId(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id")
            {
                return sheet.Value;
            }
        }

        return null;
    }
}
