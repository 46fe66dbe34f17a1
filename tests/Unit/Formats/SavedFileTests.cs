using System.Globalization;
using System.Text;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>Files as programs save them: exports of survey tools, encodings and PrefLib.</summary>
public sealed class SavedFileTests : IDisposable
{
    private const string Clean =
        "Zoë Park: Attic > Café Room > Garden | 007: Attic > Garden > Study | Lee, Sam: Café Room > Attic > Loft | Noor: Garden > Attic | Ivo: Attic > Loft > Cellar";

    private readonly Desk _desk = new();

    public static IEnumerable<object[]> Cases =>
        File.ReadLines(Desk.Fixture("Inputs/cases.csv")).Skip(1).Select(line => line.Split(','));

    public void Dispose() => _desk.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_export_gives_the_clean_round_or_its_error(string file, string parameters, string expected)
    {
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        AllocationInstance Import() => _desk.ImportFile(Desk.Fixture($"Inputs/{file}"), Desk.Parse(parameters));
        if (Enum.TryParse(expected, out ErrorId id))
        {
            Assert.Contains(file, Desk.Refused(id, Import).Message, StringComparison.Ordinal);
            return;
        }

        Assert.Equal(Clean, Desk.Outline(Import()));
        Assert.Equal(expected == "same+warning" ? 1 : 0, _desk.Warnings.Count);
    }

    [Fact]
    public void The_instance_tells_how_its_file_was_understood()
    {
        InstanceSource source = _desk.ImportFile(Desk.Fixture("Inputs/microsoft-forms.csv")).Source;
        Assert.Equal(
            ("List", "Name", "utf-8", ",", 5),
            (source.Layout, source.AgentColumn, source.Encoding, source.Delimiter, source.RowCount)
        );
        Assert.Equal(["ID", "Start time", "Completion time", "Email"], source.IgnoredColumns);
    }

    [Theory]
    [InlineData("utf8BOM", true, "Zoë Müller", 0)]
    [InlineData("unicode", true, "王芳", 0)]
    [InlineData("unicode", false, "Zoë", 0)]
    [InlineData("bigendianunicode", false, "Zoë", 0)]
    [InlineData("utf32", true, "Zoë", 0)]
    [InlineData("1252", false, "Zoë O’Brien-Çelik Conceição", 0)]
    [InlineData("10000", false, "Zoë Müller-Pérez", 1)]
    [InlineData("850", false, "Zoë Müller-Pérez", 1)]
    [InlineData("1250", false, "Łucja Wałęsa", 1)]
    public void Encodings_are_detected(string encoding, bool marked, string name, int warnings)
    {
        Encoding bytes = CodePages.Named(encoding);
        string path = _desk.Save(
            "round.csv",
            [.. marked ? bytes.GetPreamble() : [], .. bytes.GetBytes($"Name,Choice 1\r\n{name},A\r\n")]
        );
        Assert.Equal($"{name}: A", Desk.Outline(_desk.ImportFile(path)));
        Assert.Equal(warnings, _desk.Warnings.Count);
    }

    [Theory]
    [InlineData("windows-1251", "Иванова")]
    [InlineData("shift_jis", "山田太郎")]
    public void A_code_page_that_cannot_be_told_must_be_named(string encoding, string name)
    {
        string path = _desk.Save("round.csv", CodePages.Named(encoding).GetBytes($"Name,Choice 1\n{name},A"));
        Assert.Contains(
            "line 2",
            Desk.Refused(ErrorId.InvalidFile, () => _desk.ImportFile(path)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal($"{name}: A", Desk.Outline(_desk.ImportFile(path, Desk.Parse($"-Encoding {encoding}"))));
    }

    [Fact]
    public void A_file_that_mixes_encodings_is_refused() =>
        Desk.Refused(ErrorId.InvalidFile, () =>
            _desk.ImportFile(_desk.Save("round.csv", [.. "Name,Choice 1\nZoë,Café\nAna,Caf"u8, 0xE9]))
        );

    [Theory]
    [InlineData(
        "# NUMBER ALTERNATIVES: 3 / # ALTERNATIVE NAME 1: A: x / # ALTERNATIVE NAME 2: B / # ALTERNATIVE NAME 3: C / 2: 3,{1, 2} / 1: 2",
        "1: C > A: x = B | 2: C > A: x = B | 3: B"
    )]
    [InlineData("# NUMBER ALTERNATIVES: 3 / 1: {},{2,3},1 / 1: {},{},{}", "1: 2 = 3 > 1 | 2:")]
    public void PrefLib_names_agents_by_number(string file, string outline) =>
        Assert.Equal(outline, Desk.Outline(_desk.ImportFile(_desk.Save("round.toi", file))));

    [Theory]
    [InlineData("1: 1,3", ErrorId.UnknownHouse)]
    [InlineData("1: 1,1", ErrorId.InvalidCell)]
    [InlineData("1: {1,2", ErrorId.InvalidCell)]
    [InlineData("1,2", ErrorId.InvalidCell)]
    [InlineData("", ErrorId.NoData)]
    [InlineData("99999999999: 1", ErrorId.TooLarge)]
    public void A_bad_PrefLib_line_is_refused(string line, ErrorId id) =>
        Desk.Refused(id, () => _desk.ImportFile(_desk.Save("round.soi", $"# NUMBER ALTERNATIVES: 2 / {line}")));

    [Fact]
    public void A_table_longer_than_the_sample_is_read_to_its_end()
    {
        string rows = string.Concat(Enumerable.Range(0, 5000).Select(agent => $"a{agent},h{agent},1\na{agent},x,2\n"));
        Assert.Equal(10_000, _desk.Import($"Title\nAgent,House,Rank\n{rows}").PreferenceCount);
        Assert.Contains(
            "row 10002",
            Desk.Refused(ErrorId.DuplicateAgent, () => _desk.Import($"Agent,House,Rank\n{rows}a0,x,1")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Many_bad_cells_are_counted_and_the_first_are_shown()
    {
        FairAllocException error = Desk.Refused(ErrorId.InvalidCell, () =>
            _desk.Import(
                "Agent,House,Score\n" + string.Concat(Enumerable.Range(0, 40).Select(agent => $"a{agent},h,x\n"))
            )
        );
        Assert.StartsWith("round.csv has 40 problems. -Verbose lists them.", error.Message, StringComparison.Ordinal);
        Assert.InRange(error.Message.Split('\n').Length, 2, 3);
        Assert.InRange(error.Message.Length, 0, Wording.LongestMessage);
        Assert.Contains(error.Problems[0], error.Message);
        Assert.Equal(40, error.Problems.Count);
        Assert.StartsWith("row 41", error.Problems[^1]);
    }
}
