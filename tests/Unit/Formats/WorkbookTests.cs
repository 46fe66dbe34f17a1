using System.IO.Compression;
using FairAlloc.Formats;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

public sealed class WorkbookTests : IDisposable
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("~Bo,~B,~A", "rows that are struck through were read: 'Bo'. To leave them out, add -IgnoreRow 'Bo'")]
    [InlineData("~Bo,B,A", "-IgnoreRow 'Bo'")]
    [InlineData("Bo,~B,A", "cells that are struck through were read: row 3, column 'Choice 1'")]
    public void Text_that_is_struck_through_gets_a_warning(string row, string expected)
    {
        string path = Save(("Answers", $"Name,Choice 1,Choice 2,Notes / Ana,A,B,~late / {row}"));
        Assert.Equal("Ana: A > B | Bo: B > A", Desk.Outline(_desk.ImportFile(path)));
        Assert.Contains(expected, Assert.Single(_desk.Warnings), StringComparison.Ordinal);

        _desk.ImportFile(path, new ImportOptions { Stated = Statement.Empty.With(TableKey.IgnoreRow, []) });
        Assert.Empty(_desk.Warnings);
    }

    [Fact]
    public void Sheets_with_one_header_may_be_parts_of_one_table()
    {
        _desk.ImportFile(Save(("7a", "Name,Choice 1,Choice 2 / Ana,A,B"), ("7b", "Name,Choice 1,Choice 2 / Bo,B,A")));
        Assert.Contains("copy their rows into one", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_workbook_holds_a_whole_round()
    {
        string path = Save(
            ("Read me", "Fill in, please / Then, send it"),
            ("Rooms", "Room,Capacity / A,2 / B,1"),
            ("Answers", "Name,Choice 1,Choice 2 / Ana,B,A"),
            ("Pins", "Agent,House / Ana,A")
        );
        AllocationInstance instance = _desk.ImportFile(
            path,
            new ImportOptions { Houses = new TablePath(path), Pins = new TablePath(path) }
        );
        Assert.Equal(
            ("Ana: B > A", 3, "Answers", "Ana: A"),
            (Desk.Outline(instance), instance.SeatCount, instance.Source.Worksheet, $"{Assert.Single(instance.Pins)}")
        );
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData("Dr Jones", "Dr Jones", 1)]
    [InlineData("Dr Smith; Dr Lucas", "Dr Lucas", 2)]
    public void The_workbook_of_pdn_project_allocation_is_read_whole(string supervisor, string group, int warnings)
    {
        var book = new TablePath(
            Save(
                (
                    "Supervisors",
                    "Supervisor,Max_number_of_projects,Max_number_of_students / Dr Smith,3,5 / Dr Jones / Dr Lucas,,2"
                ),
                (
                    "Projects",
                    $"Project,Max_number_of_students,Supervisor / Bees,1,{supervisor} / Moss,2,Dr Smith / "
                        + "Owls,2,Dr Lucas / Ants,1,Dr Jones"
                ),
                ("Supervisor_preferences", ",Bees,Moss,Owls,Ants / Ana,2,1 / Ben,1,2"),
                ("Student_preferences", ",Bees,Moss,Owls,Ants / Ana,1.5,1.5,3 / Ben,2,1,3"),
                ("Eligibility", ",Bees,Moss,Owls,Ants / Ana,1,1,1,1 / Ben,1,0,1,1")
            )
        );
        AllocationInstance round = _desk.ImportFile(
            book.Path,
            new ImportOptions
            {
                Layout = TableLayout.Ranks,
                Houses = book,
                Groups = book,
                Eligibility = book,
            }
        );
        Assert.Equal("Ana: Bees = Moss > Owls | Ben: Bees > Owls", Desk.Outline(round));
        Assert.Equal(
            [group, "Dr Smith", "Dr Lucas", "Dr Jones"],
            round.Market.Group.Select(index => round.GroupNames[index])
        );
        Assert.Equal(3, round.GroupNames.Count);
        Assert.Equal(
            ["Dr Lucas 2", "Dr Smith 5"],
            round.Market.Rules.Store().Quotas.Select(quota => $"{round.GroupNames[quota.Key]} {quota.Value}").Order()
        );
        Assert.Equal(warnings, _desk.Warnings.Count);
        Assert.Contains("'Max_number_of_projects' does not apply", _desk.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Of_two_likely_sheets_the_first_is_read_with_a_warning()
    {
        string path = Save(("2025", "Name,Choice 1 / Ana,A"), ("2026", "Name,Choice 1 / Bo,B"));
        Assert.Equal("Ana: A", Desk.Outline(_desk.ImportFile(path)));
        Assert.Contains("-Worksheet", Assert.Single(_desk.Warnings), StringComparison.Ordinal);
        Assert.Equal("Bo: B", Desk.Outline(_desk.ImportFile(path, worksheet: "2026")));
        Assert.Equal("Bo: B", Desk.Outline(_desk.ImportFile(path, worksheet: "2")));
        Desk.Refused(ErrorId.InvalidArgument, () => _desk.ImportFile(path, worksheet: "2027"));
    }

    [Fact]
    public void Numbers_read_as_Excel_shows_them() =>
        Assert.Equal(
            "12: B(1.125) > 101(0.3)",
            Desk.Outline(
                _desk.ImportFile(Save(("S", "Name,101,B / 12,0.30000000000000004,1.125")), Desk.Parse("-Layout Scores"))
            )
        );

    [Fact]
    public void A_failed_formula_is_not_taken_for_no_answer() =>
        Assert.Contains(
            "row 2, column 'B'",
            Desk.Refused(ErrorId.InvalidCell, () =>
                _desk.ImportFile(
                    Save(("Empty", ""), ("S", "Name,A,B / Ana,1,#REF! / Bo,#N/A,1")),
                    Desk.Parse("-Layout Ranks")
                )
            ).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        byte[] bytes = File.ReadAllBytes(Save(("S", "Name,Choice 1 / Ana,A")));
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), (1 << 30) + 1);
        Desk.Refused(ErrorId.TooLarge, () => _desk.ImportFile(_desk.Save("large.xlsx", bytes)));
    }

    [Fact]
    public void A_cut_workbook_is_refused() =>
        Desk.Refused(ErrorId.InvalidFile, () =>
            _desk.ImportFile(_desk.Save("cut.xlsx", File.ReadAllBytes(Save(("S", "Name,Choice 1 / Ana,A")))[..200]))
        );

    private static string Cell(string text, string address) =>
        text is ['#', ..] ? $"<c r='{address}' t='e'><v>{text}</v></c>"
        : text is [>= '0' and <= '9', ..] ? $"<c r='{address}'><v>{text}</v></c>"
        : $"<c r='{address}' t='inlineStr'><is><t>{text}</t></is></c>";

    /// <summary>A tilde before a cell strikes it through.</summary>
    private static string Styled(string cell, string address) =>
        Cell(cell.TrimStart('~'), address)
            .Replace("<c ", cell.StartsWith('~') ? "<c s='1' " : "<c s='0' ", StringComparison.Ordinal);

    private string Save(params (string Name, string Table)[] sheets) => _desk.Save("book.xlsx", stream =>
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r='{Relations}'><sheets>{string.Concat(sheets.Select((sheet, k) => $"<sheet name='{sheet.Name}' sheetId='{k + 1}' r:id='r{k}'/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, k) =>
                                $"<Relationship Id='r{k}' Type='{Relations}/worksheet' Target='worksheets/sheet{k + 1}.xml'/>"
                        )
                    )
                    + "</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><fonts><font><strike val='0'/></font><font><b/><strike/></font></fonts>"
                    + "<cellStyleXfs><xf fontId='1'/></cellStyleXfs>"
                    + "<cellXfs><xf numFmtId='0' fontId='0'/><xf numFmtId='0' fontId='1'/></cellXfs></styleSheet>"
            );
            for (int k = 0; k < sheets.Length; k++)
            {
                IEnumerable<string> rows = sheets[k]
                    .Table.Split(" / ")
                    .Select(
                        (row, r) =>
                            $"<row r='{r + 1}'>{string.Concat(row.Split(',').Select((cell, c) => Styled(cell, $"{(char)('A' + c)}{r + 1}")))}</row>"
                    );
                Add(
                    $"xl/worksheets/sheet{k + 1}.xml",
                    $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>"
                );
            }
        });
}
