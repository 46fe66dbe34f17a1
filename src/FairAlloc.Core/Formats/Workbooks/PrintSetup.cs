using System.IO.Compression;
using System.Security;
using System.Text;
using static System.FormattableString;

namespace FairAlloc.Formats.Workbooks;

/// <summary>A sheet as it was written.</summary>
/// <param name="LastColumn">Its letters.</param>
internal sealed record PrintedSheet(string Name, string Title, string LastColumn, int LastRow, bool IsWide);

/// <summary>
/// Makes each sheet print one page wide, with its title and its header row on every page. SpreadCheetah has no page
/// setup, so the elements are put into its XML, in the places that the schema of ECMA-376 gives them.
/// </summary>
internal static class PrintSetup
{
    // Excel refuses a page header of over 255 characters, and each ampersand is written twice.
    private const int LongestTitle = 110;

    private const string FitToPage = """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""";

    /// <summary>Copies the workbook, whose sheets these are, and adds the setup on the way.</summary>
    public static void CopyWith(Stream draft, Stream target, List<PrintedSheet> sheets, CancellationToken cancellation)
    {
        Dictionary<string, (string Before, string Xml)[]> additions = new()
        {
            ["xl/workbook.xml"] = [("</workbook>", DefinedNames(sheets))],
        };
        for (int index = 0; index < sheets.Count; index++)
        {
            additions[Invariant($"xl/worksheets/sheet{index + 1}.xml")] =
            [
                ("<sheetViews>", FitToPage),
                ("</worksheet>", PageSetup(sheets[index])),
            ];
        }

        using var from = new ZipArchive(draft, ZipArchiveMode.Read, leaveOpen: true);
        using var to = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry part in from.Entries)
        {
            cancellation.ThrowIfCancellationRequested();
            using Stream input = part.Open();
            using Stream output = to.CreateEntry(part.FullName).Open();
            byte[] xml = new byte[part.Length];
            input.ReadExactly(xml);
            WriteWith(output, xml, additions.GetValueOrDefault(part.FullName, []));
        }
    }

    /// <summary>Users' text cannot be taken for a tag, since its angle brackets are escaped.</summary>
    private static void WriteWith(Stream output, ReadOnlySpan<byte> xml, (string Before, string Xml)[] additions)
    {
        foreach ((string tag, string addition) in additions)
        {
            int place = xml.IndexOf(Encoding.UTF8.GetBytes(tag));
            output.Write(xml[..place]);
            output.Write(Encoding.UTF8.GetBytes(addition));
            xml = xml[place..];
        }

        output.Write(xml);
    }

    /// <summary>The paper's size is left to the printer. Excel is also told not to flag 007 as a mistake.</summary>
    private static string PageSetup(PrintedSheet sheet)
    {
        string title = SheetText.Cut(SheetText.OnOneLine(sheet.Title), LongestTitle);
        string header = "&L&14&B" + title.Replace("&", "&&", StringComparison.Ordinal);
        string orientation = sheet.IsWide ? "landscape" : "portrait";
        string cells = Invariant($"A1:{sheet.LastColumn}{sheet.LastRow}");
        return $"""
            <printOptions gridLines="1"/>
            <pageMargins left="0.5" right="0.5" top="0.9" bottom="0.8" header="0.4" footer="0.4"/>
            <pageSetup orientation="{orientation}" fitToWidth="1" fitToHeight="0"/>
            <headerFooter>
            <oddHeader>{SecurityElement.Escape(header)}</oddHeader><oddFooter>&amp;L&amp;D&amp;R&amp;P</oddFooter>
            </headerFooter>
            <ignoredErrors><ignoredError sqref="{cells}" numberStoredAsText="1"/></ignoredErrors>
            """;
    }

    /// <summary>
    /// The row to repeat on each page, and the range of the filter, which LibreOffice looks for here.
    /// </summary>
    private static string DefinedNames(List<PrintedSheet> sheets)
    {
        string Define(string name, int index, string range, int hidden)
        {
            string sheet = SecurityElement.Escape(sheets[index].Name.Replace("'", "''", StringComparison.Ordinal));
            return Invariant($"""<definedName name="_xlnm.{name}" localSheetId="{index}" hidden="{hidden}">""")
                + $"'{sheet}'!{range}</definedName>";
        }

        IEnumerable<string> filters = sheets.Select(
            (sheet, index) =>
                Define("_FilterDatabase", index, Invariant($"$A$1:${sheet.LastColumn}${sheet.LastRow}"), hidden: 1)
        );
        IEnumerable<string> headers = sheets.Select((_, index) => Define("Print_Titles", index, "$1:$1", hidden: 0));
        return $"<definedNames>{string.Concat(filters.Concat(headers))}</definedNames>";
    }
}
