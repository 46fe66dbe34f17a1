using FairAlloc.Model;

namespace FairAlloc.Tests.Formats;

/// <summary>Tables that invite a wrong reading.</summary>
public sealed class MisreadingTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("Name,Choice 1,Choice 2 / Ana,0,1", "", "Ana: 0 > 1")]
    [InlineData(
        "Ana,A / Bo,A,B,C,D / Cy,B,A,D,C / Di,D,C,B,A",
        "-Layout Choices",
        "Ana: A | Bo: A > B > C > D | Cy: B > A > D > C | Di: D > C > B > A"
    )]
    [InlineData("Name,Choice 1,Choice 2 / Ana,3,1 / Bo,2,3", "", "Ana: 3 > 1 | Bo: 2 > 3")]
    [InlineData("Name,Room 1,Room 2 / Ana,2,1 / Bo,1,", "-Layout Ranks", "Ana: Room 2 > Room 1 | Bo: Room 1")]
    [InlineData(
        "Name,North - 1,North - 2,South - 1 / Ana,2,1,3",
        "-Layout Ranks",
        "Ana: North - 2 > North - 1 > South - 1"
    )]
    [InlineData("Name,Hall [A],Hall [B],Loft / Ana,2,1,3", "-Layout Ranks", "Ana: Hall [B] > Hall [A] > Loft")]
    [InlineData("Name,Rank [Attic [2 beds]],Rank [Loft - top] / Ana,2nd,1st", "", "Ana: Loft - top > Attic [2 beds]")]
    [InlineData(
        "Name,Rank them - Attic - north,Rank them - Attic - south / Ana,2,1",
        "-Layout Ranks",
        "Ana: Attic - south > Attic - north"
    )]
    [InlineData(
        "Name,Rank the floors [First floor],Rank the floors [Second floor] / Ana,2nd,1st",
        "",
        "Ana: Second floor > First floor"
    )]
    [InlineData(
        "Name,Rank the options [Option 1],Rank the options [Option 2] / Ana,2nd,1st",
        "",
        "Ana: Option 2 > Option 1"
    )]
    [InlineData(
        ",Student Hall,Office,Guest / Ana,2,1,3 / Bo,1,2,3",
        "-Layout Ranks",
        "Ana: Office > Student Hall > Guest | Bo: Student Hall > Office > Guest"
    )]
    [InlineData("First name,Last name,Choice 1 / Ana,Li,A / Ana,Wu,B", "", "Ana Li: A | Ana Wu: B")]
    [InlineData("Name;Vorname;Wunsch 1;Wunsch 2 / Li;Ana;A;B", "", "Ana Li: A > B")]
    [InlineData("Name,Choice 1,Choice 2 / Na,A, / None,B,A / 007,=\"01\",A", "", "Na: A | None: B > A | 007: 01 > A")]
    [InlineData(
        "Name,Choice 1,Choice 2 / Ana,A;B,C / Bo,A,B / Cy,\"D, north\",",
        "",
        "Ana: A = B > C | Bo: A > B | Cy: D, north"
    )]
    [InlineData(
        "Name,Choice 1,Choice 2 / Ana,5\" desk,Café  Room / Bo,cafe\u0301\u00A0room,",
        "",
        "Ana: 5\" desk > Café  Room | Bo: Café  Room"
    )]
    [InlineData("Name,Choice 1,Choice 2 / Ana,A1,B / Bo,\uFF42,\uFF21\uFF11", "", "Ana: A1 > B | Bo: B > A1")]
    [InlineData("Name,Ranking / Ana,A > B = C / Bo,B", "", "Ana: A > B = C | Bo: B")]
    [InlineData("Name,Ranking / Ana,3 1 2 / Bo,2 3", "", "Ana: 3 > 1 > 2 | Bo: 2 > 3")]
    [InlineData("Name,Ranking / Ana,\"3,1\" / Bo,\"2,3\"", "", "Ana: 3 > 1 | Bo: 2 > 3")]
    [InlineData("Name,Rank them / Ana,\"A, north;B;\" / Bo,\"A, north;\"", "", "Ana: A, north > B | Bo: A, north")]
    [InlineData("Name,Choice / Ana,A / Bo,B", "", "Ana: A | Bo: B")]
    [InlineData(
        "Name;A;B;C / Ana;0,5;1,25;-1 / Bo;0;1,234;",
        "-Layout Scores",
        "Ana: B(1.25) > A(0.5) | Bo: B(1.234) > A(0)"
    )]
    [InlineData("Name;A;B / Ana;1.234,5;2.000", "-Layout Scores", "Ana: B(2000) > A(1234.5)")]
    [InlineData("Name,A,B,C / Ana,\"1,234.5\",1e2,50%", "-Layout Scores", "Ana: A(1234.5) > B(100) > C(0.5)")]
    [InlineData("Name,A,B,C / Ana,5 - Keen,Fine (3),1", "-Layout Scores -MinimumScore 2", "Ana: A(5) > B(3)")]
    [InlineData("Name,A,B,C / Ana,Yes,Maybe,No", "-Layout Scores -Scale Yes,Maybe -NoAnswer No", "Ana: A(2) > B(1)")]
    [InlineData(
        "Name,Room,Rating / Ana,A,1 / Ana,B,7 / Bo,C,0",
        "-Unlisted TiedLast",
        "Ana: B(7) > A(1) > C(0) | Bo: A(0) = B(0) = C(0)"
    )]
    [InlineData("Name,A,B,C,D / Ana,1,1,3,4", "-Layout Ranks -MaxRank 2", "Ana: A = B > C")]
    [InlineData(
        "Name,A,B,C / Ana,1,2,3 / Bo,,,",
        "-Layout Ranks -MaxRank 1 -Unlisted TiedLast",
        "Ana: A > B = C | Bo: A = B = C"
    )]
    [InlineData("Name,A,B / Ana,100,0.30000000000000004", "-Layout Scores", "Ana: A(100) > B(0.3)")]
    [InlineData("Name,Choice 1,Choice 2 / Ana,A,B / Bo,, / Cy,-,none", "", "Ana: A > B | Bo: | Cy:")]
    [InlineData("Agent,House,Rank / 1,2,1 / 1,1,2 / 2,1,1", "", "1: 2 > 1 | 2: 1")]
    public void Names_and_numbers_keep_their_meaning(string table, string parameters, string outline) =>
        Assert.Equal(outline, Desk.Outline(_desk.Import(table, parameters)));

    [Theory]
    [InlineData("Name,Where to?,Second choice,Third choice / Ana,A,B,C", "", ErrorId.AmbiguousLayout, "first choice")]
    [InlineData("Name;A;B / Ana;1.200;800", "-Layout Scores", ErrorId.InvalidCell, "thousands")]
    [InlineData(
        "Name,Rank them from worst to best / Ana,A;B / Bo,B;A",
        "",
        ErrorId.AmbiguousLayout,
        "worst house first"
    )]
    [InlineData("Name,Rooms you prefer to avoid / Ana,A;B / Bo,B;A", "", ErrorId.AmbiguousLayout, "worst house first")]
    [InlineData("Name,Least favourite 1,Least favourite 2 / Ana,A,B", "", ErrorId.AmbiguousLayout, "worst house first")]
    [InlineData(
        "Name,Room,Rank (5 = best) / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "",
        ErrorId.AmbiguousLayout,
        "-ScoreColumn"
    )]
    [InlineData(
        "Name,Room,Score (lower is better) / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "",
        ErrorId.AmbiguousLayout,
        "-RankColumn"
    )]
    [InlineData(
        "Name,Dietary preferences,A,B / Ana,Vegan;Halal,1,2 / Bo,Vegan,2,1",
        "",
        ErrorId.AmbiguousLayout,
        "-Layout Ranks"
    )]
    [InlineData("Name,Choices / Ana,System.Object[]", "", ErrorId.InvalidCell, "lost the value")]
    [InlineData("Agent,House,Score / Ana,A,1 / Ana,,2", "", ErrorId.InvalidCell, "no house.")]
    [InlineData("Name,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "", ErrorId.AmbiguousLayout, "-Layout Ranks")]
    [InlineData("Name,Rank them [A],Rank them [B] / Ana,1,2", "", ErrorId.AmbiguousLayout, "-Layout Scores")]
    [InlineData("Name,Room 1,Room 2 / Ana,2,1 / Bo,1,2", "", ErrorId.AmbiguousLayout, "-Layout Choices")]
    [InlineData("Name,Rank 1,Rank 2,Rank 3 / Ana,2,3,1", "", ErrorId.AmbiguousLayout, "-Layout Choices")]
    [InlineData("Name,Room 1 rank,Room 2 rank / Ana,2,1", "", ErrorId.AmbiguousLayout, "-Layout Ranks")]
    [InlineData(
        "Name,Project 1 preference,Project 2 preference / Ana,2,1",
        "",
        ErrorId.AmbiguousLayout,
        "-Layout Ranks"
    )]
    [InlineData("Name,First floor,Second floor / Ana,2,1", "", ErrorId.AmbiguousLayout, "-Layout Ranks")]
    [InlineData("Name,Office,Loft,Points / Ana,1,2,9 / Bo,2,1,8", "", ErrorId.AmbiguousLayout, "-Layout Ranks")]
    [InlineData("Name,Shift 1,Shift 2 / Ana,Yes,No / Bo,Maybe,Yes", "", ErrorId.AmbiguousLayout, "-Scale")]
    [InlineData("Name,A,B / Ana,Very keen,Not keen", "-Layout Scores", ErrorId.AmbiguousLayout, "-Scale")]
    [InlineData(
        "Name,Room,Priority / Ana,Attic,5 / Ana,Loft,3 / Bo,Loft,5 / Bo,Study,3 / Bo,Attic,1",
        "",
        ErrorId.AmbiguousLayout,
        "-ScoreColumn"
    )]
    [InlineData(
        "Name,Room,Number / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "",
        ErrorId.AmbiguousLayout,
        "-RankColumn"
    )]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "-Layout Scores",
        ErrorId.AmbiguousLayout,
        "contradicts"
    )]
    [InlineData("Agent,House / Ana,A / Ana,B", "", ErrorId.AmbiguousLayout, "-Layout Long")]
    [InlineData(
        "Name,Which rooms suit you? / Ana,\"A, B\" / Bo,\"A, B, C\" / Cy,\"B, C\"",
        "",
        ErrorId.AmbiguousLayout,
        "-Layout List"
    )]
    [InlineData(
        "Name,Room choice 1,Room choice 2,Course choice 1,Course choice 2 / Ana,A,B,C,D",
        "",
        ErrorId.AmbiguousLayout,
        "-PreferenceColumn"
    )]
    [InlineData(
        "Name,Rank rooms [A],Rank rooms [B],Rank days [Mon],Rank days [Tue] / Ana,1,2,2,1",
        "-Layout Ranks",
        ErrorId.AmbiguousLayout,
        "-PreferenceColumn"
    )]
    [InlineData("Timestamp,Choice 1,Choice 2 / 1/2/26 9:00,A,B", "", ErrorId.AmbiguousLayout, "-AgentColumn")]
    [InlineData("Room,Ana,Bo / Attic,1,2 / Loft,2,1", "-Layout Ranks", ErrorId.AmbiguousLayout, "-AgentColumn")]
    [InlineData(
        "ID,Kunde,Room,Rank / 1,Ana,A,1 / 2,Ana,B,2 / 3,Bo,B,1 / 4,Bo,A,2",
        "",
        ErrorId.AmbiguousLayout,
        "-AgentColumn"
    )]
    [InlineData("Name,A,B / Ana,1st,2nd", "-Layout Scores", ErrorId.InvalidCell, "lower is better")]
    [InlineData("Name,A,B / Ana,0,1 / Bo,1,0", "-Layout Ranks", ErrorId.InvalidCell, "-NoAnswer")]
    [InlineData("Name,A,B / Ana,\"1,234\",2", "-Layout Scores", ErrorId.InvalidCell, "thousands")]
    [InlineData("Name,A,B / Ana,1-Feb,2 / Bo,1,2", "-Layout Ranks", ErrorId.InvalidCell, "row 2, column 'A'")]
    [InlineData("Name,A,B / Ana,x,1 / Bo,1,y / Cy,2,1", "-Layout Ranks", ErrorId.InvalidCell, "row 3, column 'B'")]
    [InlineData("Name,A,B / Ana,Infinity,1 / Bo,1,2", "-Layout Scores", ErrorId.InvalidCell, "Infinity")]
    [InlineData("Name,A,a / Ana,1,2", "-Layout Ranks", ErrorId.InvalidCell, "another column")]
    [InlineData("Name,Choice 1,Choice 2 / Lee, Sam,A,B / Bo,A,B", "", ErrorId.InvalidCell, "quotes")]
    [InlineData("Name,Choice 1,Choice 2 / \"Ana,A,B / Bo,A,B", "", ErrorId.InvalidCell, "quotation mark")]
    [InlineData("Name,Choice 1,Choice 2 / \"Ana,A,B / \"Lee, Sam\",A,B", "", ErrorId.InvalidCell, "quotation mark")]
    [InlineData("Name,Choice 1,Choice 2 / Ana,A,B / ,B,A", "", ErrorId.InvalidCell, "no name")]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,B,2 / ,B,1", "", ErrorId.InvalidCell, "no name")]
    [InlineData("Agent,House,Rank / Ana,A,1 / Bo,A,1 / Ana,a,2", "", ErrorId.DuplicateAgent, "row 4")]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,B,2 / Ana,A,1 / Ana,C,2", "", ErrorId.DuplicateAgent, "row 2")]
    [InlineData("Name,Choice 1,Choice 2 / Ana,A,B / ANA ,B,A", "", ErrorId.DuplicateAgent, "row 2")]
    [InlineData("Name,Choice 1 / Ana,A", "-AgentColumn Nme", ErrorId.InvalidArgument, "nearest name is 'Name'")]
    [InlineData("Name,Choice 1 / Ana,A", "-MinimumScore 1", ErrorId.InvalidArgument, "-MaxRank")]
    [InlineData("Name,A,B / Ana,1e20,1", "-Layout Scores", ErrorId.TooLarge, "18 digits")]
    [InlineData("Name,A,B / Ana,1000000,1e-20", "-Layout Scores", ErrorId.TooLarge, "18 digits")]
    [InlineData("", "", ErrorId.NoData, "empty")]
    [InlineData(" / ,,, / ", "", ErrorId.NoData, "empty")]
    [InlineData("Title / Name,Choice 1,Choice 2", "", ErrorId.NoData, "no rows")]
    [InlineData(
        "Name,Priority 1 (lowest),Priority 2,Priority 3 (highest) / Ana,A,B,C",
        "",
        ErrorId.AmbiguousLayout,
        "worst house first"
    )]
    [InlineData(
        "Name,Please order the rooms (favourite last) / Ana,A;B; / Bo,B;A;",
        "",
        ErrorId.AmbiguousLayout,
        "worst house first"
    )]
    [InlineData(
        "Name,Rooms you do not want (rank) / Ana,A;B / Bo,B;C",
        "",
        ErrorId.AmbiguousLayout,
        "worst house first"
    )]
    [InlineData(
        "Name,Rank them (1st = worst) [A],Rank them (1st = worst) [B] / Ana,1st,2nd",
        "",
        ErrorId.AmbiguousLayout,
        "-Scale"
    )]
    [InlineData(
        "Name,Least preferred room,Most preferred room / Ana,A,B",
        "-Layout Choices",
        ErrorId.AmbiguousLayout,
        "worst house first"
    )]
    [InlineData("Name,Where to?,Backup 1,Backup 2 / Ana,A,B,C", "", ErrorId.AmbiguousLayout, "first choice")]
    [InlineData(
        "Name,Where to?,Second choice,Third choice / Ana,A,B,C",
        "-Layout Choices",
        ErrorId.AmbiguousLayout,
        ". Name the columns"
    )]
    [InlineData(
        "Name,Rank [A],Rank [B],Rank [C] / Ana,Most preferred,2nd,Least preferred / Bo,2nd,Least preferred,Most preferred",
        "",
        ErrorId.AmbiguousLayout,
        "-Scale"
    )]
    [InlineData("Room,Ana,Bo,Cy / Attic,1,2,2 / Loft,2,1,1", "-Layout Ranks", ErrorId.AmbiguousLayout, "Transpose")]
    [InlineData("House,Capacity / Attic,1 / Loft,2", "", ErrorId.AmbiguousLayout, "-HousePath")]
    public void A_table_that_cannot_be_trusted_is_refused_with_its_remedy(
        string table,
        string parameters,
        ErrorId id,
        string words
    ) =>
        Assert.Contains(
            words,
            Desk.Refused(id, () => _desk.Import(table, parameters)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("Name,First choice,Second choice,Reserve choice / Ana,A,B,C", "")]
    [InlineData("Name,Pick [1st choice],Pick [2nd choice],Pick [Last choice] / Ana,A,B,C", "")]
    [InlineData("Name,Choice 1,Choice 2, / Ana,A,B,C", "-PreferenceColumn 2,3,4")]
    [InlineData("Name,Choice 1,Choice 2,Chioce 3 / Ana,A,B,C", "-PreferenceColumn 2,3,4")]
    [InlineData("Name,x,y,z / Ana,A,B,C", "-PreferenceColumn 2,3,4")]
    [InlineData("Name,Favourite,Backup,Second backup / Ana,A,B,C", "")]
    [InlineData("Name,First choice,Alternative 1,Alternative 2 / Ana,A,B,C", "")]
    [InlineData("Name,First choice,Alternative 1,Alternative 2 / Ana,A,B,C", "-PreferenceColumn 2,3,4")]
    [InlineData("Name,Preferred room,Alternative 1,Alternative 2 / Ana,A,B,C", "")]
    [InlineData("Name,First choice,First reserve,Second reserve / Ana,A,B,C", "")]
    [InlineData("Name,Project,Backup choice 1,Backup choice 2 / Ana,A,B,C", "")]
    [InlineData("Name,Alternative 1,Alternative 2,Alternative 3 / Ana,A,B,C", "")]
    [InlineData("Name,Choice 1,Choice 2,Choice 3 (reserve) / Ana,A,B,C", "")]
    [InlineData("Name,Choice (3 points),Choice (2 points),Choice (1 point) / Ana,A,B,C", "")]
    [InlineData("Name,1st choice (3 points),2nd choice (2 points),3rd choice (1 point) / Ana,A,B,C", "")]
    [InlineData("Name,Priority 1 (highest),Priority 2,Priority 3 (lowest) / Ana,A,B,C", "")]
    [InlineData("Name,Priority 1 (lowest),Priority 2,Priority 3 (highest) / Ana,C,B,A", "-PreferenceColumn 4,3,2")]
    [InlineData("Name,Preferences / Ana,1. A 2. B 3. C", "")]
    [InlineData("Name,Preferences / Ana,\"1) A, 2) B 3) C\"", "")]
    [InlineData("Name,Rank the rooms (leave out those you do not want) / Ana,A;B;C", "")]
    [InlineData("Name,Rank the rooms (least favourite last) / Ana,A;B;C", "")]
    [InlineData(
        "Name,How much do you like the A?,How much do you like the B?,How much do you like the C? / Ana,1,2,3",
        "-Layout Ranks"
    )]
    [InlineData(
        "Name,First choice,Points - First choice,Feedback - First choice,Second choice,Points - Second choice,Feedback - Second choice,Third choice,Points - Third choice,Feedback - Third choice / Ana,A,0,,B,0,,C,0,",
        ""
    )]
    [InlineData(
        "Name,First choice,,Second choice,Third choice / Open-Ended Response,Response,Other (please specify),Response,Response / Ana,A,,B,C",
        ""
    )]
    [InlineData(
        "Name,Roommate,Room size,Room choice 2,Room choice 1,Room choice 3 / Ana,Bo,Large,B,A,C",
        "-PreferenceColumn Room*"
    )]
    [InlineData("Name,Choice 1,Choice 2,Else / Ana,A,B,C", "-PreferenceColumn Choice*,Else")]
    public void Every_preference_is_read_in_its_place(string table, string parameters)
    {
        Assert.Equal("Ana: A > B > C", Desk.Outline(_desk.Import(table, parameters)));
        Assert.Empty(_desk.Warnings);
    }

    [Theory]
    [InlineData("Name,Preferences / Ana,\"A, B, C\" / Bo,\"B, A\" / Cy,C; A", "", "was read as one house")]
    [InlineData("Name,Preferences / Ana,\"A, B\" / Bo,A and B", "", "'A and B' was read as one house")]
    [InlineData("Name,Preferences / Ana,\"2. A, 1. B, 3. C\" / Bo,\"1. B, 2. A\"", "", "If its number is a rank")]
    [InlineData("Name,Preferences / Ana,\"A (2), B (1)\" / Bo,\"B (2), A (1)\"", "", "If its number is a rank")]
    [InlineData(
        "Name,Rank them [A],Rank them [B],Garden flat / Ana,1,2,3 / Bo,3,1,2",
        "-Layout Ranks",
        "'Garden flat' was not read"
    )]
    [InlineData("Name,Choice 1,Choice 2,Chioce 3 / Ana,A,B,C", "", "'Chioce 3' was not read")]
    [InlineData("Student,Project,Choice,Score / Ana,A,1,70 / Ana,B,2,80 / Bo,B,1,55", "", "-RankColumn 'Choice'")]
    [InlineData("Status,Name,Choice 1,Choice 2 / Survey Preview,,A,B / IP Address,Bo,B,A", "", "were left out")]
    [InlineData(
        "Name,Which shifts? (tick all that apply) / Ana,\"A, B, C\" / Bo,\"B, C\"",
        "-Layout List",
        "ticked boxes"
    )]
    [InlineData("Name,Avoid 1,Avoid 2,Choice 1,Choice 2 / Ana,A,B,C,D / Bo,C,D,A,B", "", "'Avoid 2' were not read")]
    public void A_doubtful_reading_gets_a_warning(string table, string parameters, string words)
    {
        _desk.Import(table, parameters);
        Assert.Contains(words, Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,B,2 / Bo,A,1 / Ana,C,1 / Ana,D,2", true)]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,B,2 / Ana,C,1 / Bo,A,1", true)]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,C,1 / Ana,B,2 / Bo,A,1", false)]
    [InlineData("Agent,House,Rank / Ana,A,1 / Ana,B,2 / Ana,C,1 / Bo,A,2 / Bo,B,1", false)]
    public void Ranks_that_start_again_in_a_sorted_table_get_a_warning(string table, bool warns)
    {
        _desk.Import(table);
        Assert.Equal(
            warns,
            _desk.Warnings.Exists(warning =>
                warning.Contains("start again for 'Ana' (rows 2 and ", StringComparison.Ordinal)
            )
        );
    }
}
