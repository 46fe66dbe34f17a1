using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Report;

namespace FairAlloc.Tests.Report;

public class NounTests
{
    [Theory]
    [InlineData("room", "rooms")]
    [InlineData("class", "classes")]
    [InlineData("activity", "activities")]
    [InlineData("study day", "study days")]
    [InlineData("bench", "benches")]
    [InlineData("Child", "Children")]
    [InlineData("MSc thesis", "MSc theses")]
    public void A_plural_follows_the_last_word(string one, string many) => Assert.Equal(many, Noun.Of(one).Many);

    [Theory]
    [InlineData("Pupil", "Room", "pupil", "room")]
    [InlineData("STUDENT_ID", "ProjectTitle", "student", "project")]
    [InlineData("Child's full name", "Activities", "child", "activity")]
    [InlineData("Name", "ID", "person", "house")]
    [InlineData("Email", "Zimmer", "person", "house")]
    [InlineData("Agent", "House", "person", "house")]
    [InlineData("Student's tutor", "Which room do you want?", "person", "house")]
    [InlineData(null, null, "person", "house")]
    public void A_header_gives_a_word_only_if_it_names_a_kind_of_thing(
        string? agentHeader,
        string? houseHeader,
        string agent,
        string house
    )
    {
        var words = new Vocabulary(RoundWith(agentHeader, houseHeader, answersHeader: null));
        Assert.Equal((agent, house), (words.Agent.One, words.House.One));
    }

    [Fact]
    public void A_parameter_comes_before_the_roster_and_the_roster_before_the_answers()
    {
        Assert.Equal("student", new Vocabulary(RoundWith("Email", null, "Student")).Agent.One);
        Assert.Equal("pupil", new Vocabulary(RoundWith("Pupil", null, "Student")).Agent.One);
        Assert.Equal("cub", new Vocabulary(RoundWith("Pupil", null, "Student"), Noun.Of("cub")).Agent.One);
    }

    private static AllocationInstance RoundWith(string? agentHeader, string? houseHeader, string? answersHeader)
    {
        var builder = new InstanceBuilder(isScored: false)
        {
            Source = new InstanceSource("Long") { AgentColumn = answersHeader },
        };
        builder.AddPreference(builder.Agents.Add("Ana"), builder.Houses.Add("Attic"), 1);
        builder.Details.Agents.NameHeader = agentHeader;
        builder.Details.Houses.NameHeader = houseHeader;
        return builder.Build();
    }
}
