using System.IO.Compression;
using System.Xml.Linq;
using FairAlloc.Building;
using FairAlloc.Formats.Tables;
using FairAlloc.Formats.Text;
using FairAlloc.Formats.Workbooks;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Formats;

public sealed class WorkbookExportTests : IDisposable
{
    private static readonly string[] Awkward =
    [
        "007",
        "7",
        "=1+1",
        "'=1+1",
        "1e5",
        "[]:*?/\\",
        "a/b",
        "A:B",
        "'quoted'",
        "'",
        "it's",
        "History",
        "houses",
        "ALLOCATION",
        "(blank)",
        "bell\a",
        "a\u0001b",
        "a\uFFFFb",
        "half\uD800x",
        "_x0041_",
        "R&D <\"x\">",
        "two\r\nlines",
        "</worksheet>",
        new string('x', 300),
        new string('x', 300) + "y",
        new string('y', 30) + "'z",
        new string('z', 30) + "😀",
        "None",
    ];

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void The_sheets_list_people_houses_and_the_unplaced()
    {
        string file = Export(new School().Allocate(), ["Email", "Teacher"], sheetPer: "Year");
        Assert.Equal(
            [
                "Allocation: Agent,House,Choice,Rank,Score,Envy,Email,Teacher / Ana,Art,1,1,2,0,ana@example.org,Ms Oak"
                    + " / 007,Art,1,1,2,0,@bond,Ms Oak / =1+1,Chess,2,2,1,2,one@example.org,Mr Elm"
                    + " / Dee,,,,0,1,dee@example.org",
                "Lists: House,Agent,Choice,Email,Teacher / Art,007,1,@bond,Ms Oak / Art,Ana,1,ana@example.org,Ms Oak"
                    + " / Chess,=1+1,2,one@example.org,Mr Elm",
                "Houses: House,Seats,First choices,Listed by,Placed,Free,Teacher / Art,2,3,3,2,0,Ms Oak"
                    + " / Chess,1,1,3,1,0,Mr Elm / Drama,1,0,0,0,1,Dr Ash",
                "Unplaced: Agent,Asked for,Email / Dee,Chess,dee@example.org",
                "9: Agent,House,Choice,Year,Email,Teacher / 007,Art,1,9,@bond,Ms Oak",
                "10: Agent,House,Choice,Year,Email,Teacher / =1+1,Chess,2,10,one@example.org,Mr Elm"
                    + " / Ana,Art,1,10,ana@example.org,Ms Oak",
                "(blank): Agent,House,Choice,Year,Email,Teacher / Dee,,,,dee@example.org",
            ],
            Outline(file)
        );
    }

    [Fact]
    public void Without_properties_no_part_holds_a_detail() =>
        Assert.All(Parts(Export(new School().Allocate(), [])).Values, part =>
            Assert.DoesNotMatch("example|Year|Oak", part.ToString())
        );

    [Fact]
    public void Sheets_for_people_use_the_words_of_the_round()
    {
        var school = new School();
        school.Builder.Details.Agents.NameHeader = "Pupil";
        school.Builder.Details.Houses.NameHeader = "Club";
        List<string> sheets = Outline(Export(school.Allocate(), []));
        Assert.StartsWith("Allocation: Agent,House,", sheets[0]);
        Assert.StartsWith("Lists: Club,Pupil,", sheets[1]);
    }

    [Fact]
    public void Values_that_differ_only_in_case_share_a_sheet()
    {
        Allocation allocation = new School().WithAgents("Class", "7a", "7A", "7a", "7b").Allocate();
        Assert.Equal(
            ["7a", "7b"],
            Outline(Export(allocation, [], "Class")).Skip(4).Select(sheet => sheet.Split(':')[0])
        );
    }

    [Fact]
    public void The_first_sheet_reads_back_without_a_warning()
    {
        Allocation allocation = new School().WithAgents("Friend", "Dee").WithAgents("Room", "Chess").Allocate();
        string file = Export(allocation, ["*", "Reason"], sheetPer: "House");
        Assert.Equal(allocation.HouseOf, _desk.ImportAllocation(file, allocation.Instance).HouseOf);
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void Awkward_text_reads_back_and_makes_valid_sheets()
    {
        Allocation allocation = OneEach(Awkward);
        string file = Export(allocation, [], sheetPer: "House");
        Assert.Equal(allocation.HouseOf, _desk.ImportAllocation(file, allocation.Instance).HouseOf);

        Dictionary<string, XDocument> parts = Parts(file);
        Assert.Empty(parts.Values.SelectMany(part => Named(part, "f")));
        string[] names = [.. Named(parts["xl/workbook.xml"], "sheet").Select(sheet => (string)sheet.Attribute("name"))];
        Assert.Equal(4 + Awkward.Length, names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(names, name => Assert.Matches(@"^(?!')(?!(?i:history)$)[^\[\]:*?/\\\p{Cc}]{1,31}(?<!')$", name));
    }

    [Fact]
    public void Every_sheet_is_frozen_filtered_fitted_and_set_up_to_print()
    {
        Dictionary<string, XDocument> parts = Parts(Export(new School().Allocate(), ["Email"], sheetPer: "Year"));
        List<XDocument> sheets = [.. parts.Where(part => part.Key.Contains("worksheets")).Select(part => part.Value)];
        Assert.Equal(7, sheets.Count);
        Assert.All(sheets, sheet =>
        {
            // Excel refuses a sheet whose elements are not in the schema's order.
            Assert.Equal(
                "sheetPr sheetViews cols sheetData autoFilter printOptions "
                    + "pageMargins pageSetup headerFooter ignoredErrors",
                string.Join(' ', sheet.Root.Elements().Select(element => element.Name.LocalName))
            );
            Assert.Equal("1", (string)Named(sheet, "pane").Single().Attribute("ySplit"));
        });
        Assert.Equal("A1:G5", (string)Named(sheets[0], "autoFilter").Single().Attribute("ref"));
        Assert.InRange((double)Named(sheets[0], "col").Last().Attribute("width"), "ana@example.org".Length, 20);
        Assert.Contains("'9'!$1:$1", Named(parts["xl/workbook.xml"], "definedName").Select(name => name.Value));
    }

    [Fact]
    public void A_row_is_as_high_as_its_wrapped_text()
    {
        Allocation allocation = new School().WithAgents("Notes", "short", new string('x', 130)).Allocate();
        XDocument sheet = Parts(Export(allocation, ["Notes"]))["xl/worksheets/sheet1.xml"];
        Assert.Equal([null, null, 45, null, null], Named(sheet, "row").Select(row => (double?)row.Attribute("ht")));
    }

    [Fact]
    public void A_sheet_for_each_of_thousands_of_values_is_refused()
    {
        Allocation allocation = OneEach([.. Enumerable.Range(0, 2001).Select(number => $"n{number}")]);
        Assert.Contains("2001 sheets", Desk.Refused(ErrorId.TooLarge, () => Export(allocation, [], "Agent")).Message);
    }

    /// <summary>Each name is an agent's, and that of the house which she has.</summary>
    private static Allocation OneEach(string[] names)
    {
        var builder = new InstanceBuilder(isScored: false);
        foreach (string name in names)
            builder.AddPreference(builder.Agents.Add(name), builder.Houses.Add(name), 1);
        return new Allocation(builder.Build(), [.. Enumerable.Range(0, names.Length)], Provenance.Given);
    }

    private static List<string> Outline(string path)
    {
        static string Line(Row row) => string.Join(',', row.Cells.Take(row.Extent));
        using InputFile file = InputFile.Open(path);
        return WorksheetRows
            .Of(file)
            .ConvertAll(sheet => $"{sheet.Worksheet}: {string.Join(" / ", sheet.Rows(default).Select(Line))}");
    }

    /// <summary>Throws if a part is not well-formed XML.</summary>
    private static Dictionary<string, XDocument> Parts(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        return archive.Entries.ToDictionary(part => part.FullName, part => XDocument.Load(part.Open()));
    }

    private static IEnumerable<XElement> Named(XDocument part, string name) =>
        part.Descendants().Where(element => element.Name.LocalName == name);

    private string Export(Allocation allocation, string[] patterns, string sheetPer = null)
    {
        var catalog = PropertyCatalog.Of(allocation);
        Property column = sheetPer is null ? null : catalog.SelectOne(sheetPer, "SheetPer");
        List<Sheet> sheets = AllocationWorkbook.Sheets(allocation, catalog.Select(patterns), column, default);
        return _desk.Save("result.xlsx", stream => WorkbookWriter.Write(stream, sheets, default));
    }
}
