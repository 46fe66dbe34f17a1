using System.Text.Json.Nodes;
using FairAlloc.Formats;
using FairAlloc.Formats.Json;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;

namespace FairAlloc.Tests.Formats;

public sealed class PropertyTests : IDisposable
{
    private static readonly CsvExport Csv = new(",", null, default);

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("email", "Email")]
    [InlineData("Year", "Year")]
    [InlineData("*Year,Teacher,Year", "Year,HouseYear,Teacher")]
    [InlineData("Reason,Choice", "Reason,Choice")]
    [InlineData("Score", "AgentScore")]
    [InlineData("Ok?", "Ok?")]
    [InlineData("*", "Email,Year,AgentScore,AgentReason,Ok?,Oks,HouseYear,Teacher,HouseScore")]
    public void Patterns_name_columns_in_their_order(string patterns, string expected)
    {
        School school = new School().WithAgents("Score").WithAgents("Reason").WithAgents("Ok?").WithAgents("Oks");
        if (patterns == "*")
        {
            school.WithHouses("Score");
        }
        List<Property> found = PropertyCatalog.Of(school.Allocate()).Select(patterns.Split(','));
        Assert.Equal(expected.Split(','), found.Select(property => property.Name));
    }

    [Fact]
    public void A_made_name_never_takes_a_header_of_the_user()
    {
        Allocation allocation = new School().WithHouses("HouseYear").WithAgents("PSObject").Allocate();
        Assert.Equal(
            ["Email", "Year", "AgentPSObject", "HouseYear2", "Teacher", "HouseYear"],
            PropertyCatalog.Of(allocation.Instance).Names
        );
    }

    [Theory]
    [InlineData("Emial", "'Email'")]
    [InlineData("Teech*", "'Teacher'")]
    [InlineData("Raeson", "'Reason'")]
    public void A_name_that_matches_nothing_is_refused_with_the_nearest(string pattern, string nearest)
    {
        var catalog = PropertyCatalog.Of(new School().Allocate());
        string message = Desk.Refused(ErrorId.InvalidArgument, () => catalog.Select(["Year", pattern])).Message;
        Assert.Contains($"The nearest name is {nearest}", message);
    }

    [Fact]
    public void CSV_has_the_properties_after_its_five_columns_and_reads_back()
    {
        Allocation allocation = new School().WithAgents("=Friend", "Dee", "Ana").WithAgents("Room", "Chess").Allocate();
        List<Property> properties = PropertyCatalog.Of(allocation).Select(["Choice", "*"]);
        string file = _desk.Save("result.csv", stream => Csv.Write(stream, allocation, properties));
        Assert.Equal(
            [
                "Agent,House,Rank,Score,Envy,Choice,Email,Year,'=Friend,Room,HouseYear,Teacher",
                "Ana,Art,1,2,0,1,ana@example.org,10,Dee,Chess,9-10,Ms Oak",
                "007,Art,1,2,0,1,'@bond,9,Ana,,9-10,Ms Oak",
                "'=1+1,Chess,2,1,2,2,one@example.org,10,,,10,Mr Elm",
                "Dee,,,0,1,,dee@example.org,,,,,",
            ],
            File.ReadAllLines(file)
        );
        Assert.Equal(allocation.HouseOf, _desk.ImportAllocation(file, allocation.Instance).HouseOf);
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData("Points", "Priority")]
    [InlineData("Score", "Rank")]
    [InlineData("Choice 1", "Choice 2")]
    [InlineData("Name", "Room")]
    [InlineData("Student ID", "Capacity")]
    public void A_long_table_reads_back_whatever_its_details_are_called(string header, string other)
    {
        School school = new School().WithAgents(header, "3", "1", "2", "9").WithAgents(other, "1", "2", "3", "4");
        AllocationInstance round = school.Builder.Build();
        string file = _desk.Save("long.csv", stream => Csv.Write(stream, round, Details(round, "*")));
        AllocationInstance read = _desk.ImportFile(file);
        Assert.Equal(Desk.Outline(round), Desk.Outline(read));
        Assert.Equal(round.Houses, read.Houses);
        Assert.DoesNotContain(WarningId.RankingGuessed, _desk.WarningIds);
    }

    [Fact]
    public void No_detail_is_written_unless_it_is_asked_for()
    {
        Allocation allocation = new School().Allocate();
        Action<Stream>[] writers =
        [
            stream => Csv.Write(stream, allocation),
            stream => Csv.Write(stream, allocation.Instance),
            stream => AllocationJson.Write(stream, allocation, default),
            stream => InstanceJson.Write(stream, allocation.Instance, default),
        ];
        Assert.All(writers, write =>
            Assert.DoesNotMatch("example|Year|Oak|details|\"version\": 2", File.ReadAllText(_desk.Save("file", write)))
        );
    }

    [Fact]
    public void JSON_keeps_the_chosen_details_outside_its_checksum()
    {
        Allocation allocation = new School().Allocate();
        List<DetailColumn> details = Details(allocation.Instance, "HouseYear", "Email");
        string file = _desk.Save("with.json", stream => AllocationJson.Write(stream, allocation, details, default));
        string plain = _desk.Save("without.json", stream => AllocationJson.Write(stream, allocation, default));
        JsonNode json = JsonNode.Parse(File.ReadAllText(file));
        Assert.Equal(2, (int)json["version"]);
        Assert.Equal((string)JsonNode.Parse(File.ReadAllText(plain))["checksum"], (string)json["checksum"]);

        AllocationInstance read = _desk.ImportAllocation(file, null).Instance;
        Assert.Equal(Fingerprint.Of(allocation.Instance), Fingerprint.Of(read));
        Assert.Equal("Email: ana@example.org, @bond, one@example.org, dee@example.org", Outline(read.Details.Agents));
        Assert.Equal("Year: 9-10, 10, 7", Outline(read.Details.Houses));
    }

    [Fact]
    public void Only_the_columns_that_stored_rules_carry_whole_come_back_as_details()
    {
        AllocationInstance round = new School()
            .WithAgents("Class", "a", "a", "b", "b")
            .WithAgents("Team", "x", "x", "y", "")
            .Builder.Build();
        round = AddRuleJob.Run(round, draft => Admit.Draft(draft, "Year", null)).Round;
        round = AddRuleJob.Run(round, draft => Mix.Draft(draft, "Mix", "Class", null, 1, "b")).Round;
        round = AddRuleJob.Run(round, draft => Together.Draft(draft, "Team")).Round;
        string file = _desk.Save("round.json", stream => InstanceJson.Write(stream, round, default));

        AllocationInstance read = _desk.ImportFile(file);
        Assert.Equal("Year: 10, 9, 10", Outline(read.Details.Agents));
        Assert.Equal("Year: 9-10, 10, 7", Outline(read.Details.Houses));
        Assert.DoesNotMatch("example.org|Ms Oak", File.ReadAllText(file));
    }

    [Fact]
    public void The_version_2_fixture_opens_with_its_rules_details_and_proof()
    {
        Allocation read = _desk.ImportAllocation(Desk.Fixture("Json/allocation-v2-rules.json"), null);
        Assert.Empty(_desk.Warnings);
        Assert.Equal(AllocationStatus.Optimal, read.Status);
        Assert.Equal(
            ["groupMinimum", "admit", "require", "together", "together", "separate", "mix"],
            read.Instance.StoredRules.Forms.Select(form => form.Name)
        );
        Assert.Equal(["Email", "Year", "Needs", "Level", "Class"], read.Instance.Details.Agents.Columns);
        Assert.Equal(["Teacher", "Year", "Features"], read.Instance.Details.Houses.Columns);
        Assert.Equal("ana@school.example", read.Instance.Details.Agents.Cell(0, 0));
    }

    [Fact]
    public void The_version_2_fixture_of_priorities_opens_with_its_order_tenant_and_proof()
    {
        Allocation read = _desk.ImportAllocation(Desk.Fixture("Json/allocation-v2-priorities.json"), null);
        Assert.Empty(_desk.Warnings);
        Assert.Equal((AllocationStatus.Optimal, 4, 0), (read.Status, read.Placed, read.JustifiedEnvy));

        // Ana and Ben have the same points, and the Attic's own ranking puts him first. Cleo is the Porch's tenant.
        Market market = read.Instance.Market;
        Assert.True(market.Priorities.Level(0, 1) > market.Priorities.Level(0, 0));
        Assert.True(market.Priorities.Level(0, 0) > market.Priorities.Level(0, 3));
        Assert.Equal(2, market.Bounds.Homes[2]);
    }

    [Theory]
    [InlineData("""{ "Year": 7 }""", "a string belongs here")]
    [InlineData("""{ "Year": "7", "year": "8" }""", "was named before")]
    [InlineData("[]", "an object belongs here")]
    public void Malformed_details_are_refused_with_their_place(string details, string fault)
    {
        string file = _desk.Save(
            "round.json",
            $$"""
            { "format": "FairAlloc.Instance", "version": 2, "kind": "ranked", "houses": [{ "name": "Art" }],
              "agents": [{ "name": "Ana", "ranking": ["Art"], "details": {{details}} }] }
            """
        );
        string message = Desk.Refused(ErrorId.InvalidFile, () => _desk.ImportFile(file)).Message;
        Assert.Contains("$.agents[0].details", message);
        Assert.Contains(fault, message);
    }

    private static List<DetailColumn> Details(AllocationInstance round, params string[] patterns) =>
        PropertyCatalog.Of(round).Select(patterns).ConvertAll(property => property.Detail);

    private static string Outline(DetailTable table) =>
        string.Join(
            " | ",
            table.Columns.Select((header, column) => $"{header}: {string.Join(", ", table.Filled(column).Values)}")
        );
}
