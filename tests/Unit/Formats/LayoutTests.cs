namespace FairAlloc.Tests.Formats;

/// <summary>One round, in the many shapes that forms and people give it.</summary>
public sealed class LayoutTests : IDisposable
{
    private const string Clean = "Ana: Attic > Loft | Bo: Loft > Study > Attic";

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("Student,1st choice,2nd choice,3rd choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Full name,First,Second,Third / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("who,pref1,pref2,pref3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Option 1,Option 2,Option 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Room 1,Room 2,Room 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,1,2,3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,#1,#2,#3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice,Choice,Choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice,Choice2,Choice3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice,Choice.1,Choice.2 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice one,Choice two,Choice three / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice A,Choice B,Choice C / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Top choice,Second choice,Third choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Erstwunsch,Zweitwunsch,Drittwunsch / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Schüler,1. Wahl,2. Wahl,3. Wahl / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Élève,Vœu n°1,Vœu n°2,Vœu n°3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Nombre,1ª opción,2ª opción,3ª opción / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Имя,Выбор 1,Выбор 2,Выбор 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData(
        "1. What is your name?,2. Which room is your first choice?,3. And your second choice?,4. Your 3rd choice (optional) / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData(
        "Name,Q3 Choice 1 for 2026,Q2 Choice 2 for 2026,Q1 Choice 3 for 2026 / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData(
        "Name,Pick your top 3 choices [1st],Pick your top 3 choices [2nd],Pick your top 3 choices [3rd] / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData("Name,Choice 1: room,Choice 2: room,Choice 3: room / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData(
        "Name,Choice 1 - Selected Choice,Choice 2 - Selected Choice,Choice 3 - Selected Choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData("Choice 3,Choice 1,Name,Choice 2 / ,Attic,Ana,Loft / Attic,Loft,Bo,Study", "")]
    [InlineData(
        "Name,Choice 1,Why is it your first choice?,Choice 2,Choice 3 / Ana,Attic,Light,Loft, / Bo,Loft,Quiet,Study,Attic",
        ""
    )]
    [InlineData(
        "Name,Year,Current room,Choice 1,Choice 2,Choice 3,Points / Ana,2,Study,Attic,Loft,,7 / Bo,1,Loft,Loft,Study,Attic,9",
        ""
    )]
    [InlineData(
        "Timestamp,Email Address,Roommate name,Your name,Choice 1,Choice 2,Choice 3 / 1/2/26 9:00,a@x.org,Bo,Ana,Attic,Loft, / 1/2/26 9:01,b@x.org,Ana,Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData("Name,Choice 1,Choice 2,Choice 1,Choice 2,Choice 3 / Ana,Attic,Loft,,, / Bo,,,Loft,Study,Attic", "")]
    [InlineData("Name,Choice 1,Choice 2,Choice 3 / Ana,Attic,N/A,Loft / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Preferred room,Second choice,Third choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Favourite,Second favourite,Last choice / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("Name,Choice 1,Choice 2,Choice 3,Choice 4 / Ana,Attic,Loft,0,0 / Bo,Loft,Study,Attic,-- Select --", "")]
    [InlineData("Team,Choice 1,Choice 2,Choice 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "-AgentColumn Team")]
    [InlineData("Name,Best,Next,Last / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "-Layout Choices")]
    [InlineData("Name,z,y,x / Ana,,Loft,Attic / Bo,Attic,Study,Loft", "-Layout Choices -PreferenceColumn x,y,z")]
    [InlineData(
        "Name,Room choice 1,Room choice 2,Room choice 3,Course choice 1,Course choice 2 / Ana,Attic,Loft,,Art,Law / Bo,Loft,Study,Attic,Law,Art",
        "-PreferenceColumn Room*"
    )]
    public void Choices_are_found_under_any_usual_headers(string table, string parameters) =>
        ReadsAsClean(table, parameters);

    [Theory]
    [InlineData(
        "#TYPE System.Management.Automation.PSCustomObject / \"Name\",\"Choice 1\",\"Choice 2\",\"Choice 3\" / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData("sep=, / Name,Choice 1,Choice 2,Choice 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData("\"sep=;\" / Name;Choice 1;Choice 2;Choice 3 / Ana;Attic;Loft; / Bo;Loft;Study;Attic", "")]
    [InlineData(
        "Rooms / Exported:,1 Sep 2026 / Course,CS101 /  / Name,Choice 1,Choice 2,Choice 3 / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        ""
    )]
    [InlineData("Draw, autumn, north / Name;Choice 1;Choice 2;Choice 3 / Ana;Attic;Loft; / Bo;Loft;Study;Attic", "")]
    [InlineData("Room draw,,,2026 / Name,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("Students / ,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("# made by hand, today / Name,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData(",Rank the rooms,, / Name,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("Name,Rank the rooms,, / ,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("Name,Choices,, / ,1st,2nd,3rd / Ana,Attic,Loft, / Bo,Loft,Study,Attic", "")]
    [InlineData(",,,, / ,Name,Choice 1,Choice 2,Choice 3 / ,Ana,Attic,Loft / ,Bo,Loft,Study,Attic", "")]
    [InlineData(",Name,Choice 1,Choice 2,Choice 3 / 0,Ana,Attic,Loft, / 1,Bo,Loft,Study,Attic", "")]
    [InlineData("#,Name,Choice 1,Choice 2,Choice 3 / 1,Ana,Attic,Loft, / 2,Bo,Loft,Study,Attic", "")]
    [InlineData(
        "Name,Choice 1,Choice 2,Choice 3 / Ana,Attic,Loft / Name,Choice 1,Choice 2,Choice 3 / Bo,Loft,Study,Attic,,",
        ""
    )]
    [InlineData(
        "| Name | Choice 1 | Choice 2 | Choice 3 | / |---|---|---|---| / | Ana | Attic | Loft | | / | Bo | Loft | Study | Attic |",
        ""
    )]
    [InlineData(
        "Name, \"Choice 1\", \"Choice 2\", \"Choice 3\"\rAna, \"Attic\", Loft\rBo, Loft, \"Study\" , Attic\r\u001A",
        ""
    )]
    [InlineData(
        "StartDate,Q1,Q2_1,Q2_2,Q2_3 / Start Date,Your name,Order them - Attic,Order them - Loft,Order them - Study / 2026-09-01,Ana,1,2, / 2026-09-01,Bo,3,1,2",
        "-Layout Ranks"
    )]
    [InlineData(
        "Q1,Q2_1,Q2_2,Q2_3 / Your name,Rank the rooms - Attic,Rank the rooms - Loft,Rank the rooms - Study / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks -AgentColumn Q1"
    )]
    [InlineData(
        "Q1,Q2_1,Q2_2,Q2_3 / Alias,Rooms - Attic,Rooms - Loft,Rooms - Study / \"{\"\"ImportId\"\":\"\"QID1\"\"}\",\"{\"\"ImportId\"\":\"\"a\"\"}\",\"{\"\"ImportId\"\":\"\"b\"\"}\",\"{\"\"ImportId\"\":\"\"c\"\"}\" / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks"
    )]
    [InlineData(
        "Respondent ID,About you,,Rank the rooms,,,Any comments? / ,Name,Email Address,Attic,Loft,Study,Open-Ended Response / 11,Ana,a@x.org,1,2,,hi / 12,Bo,b@x.org,3,1,2,",
        "-Layout Ranks"
    )]
    [InlineData(
        "Respondent ID,Name,First choice,Second choice,Third choice / ,Open-Ended Response,Response,Response,Response / 11,Ana,Attic,Loft, / 12,Bo,Loft,Study,Attic",
        ""
    )]
    public void Whatever_stands_round_the_header_is_passed_over(string table, string parameters) =>
        ReadsAsClean(table, parameters);

    [Theory]
    [InlineData("Name,Attic,Loft,Study / Ana,1st,2nd, / Bo,3rd,1st,2nd", "")]
    [InlineData(
        ",Attic,Loft,Study / Ana,First choice,Second choice,- / Bo,Third choice,First choice,Second choice",
        ""
    )]
    [InlineData(
        "Name,Pick [Attic],Pick [Loft],Pick [Study] / Ana,Choice 1,Choice 2, / Bo,Choice 3,Choice 1,Choice 2",
        ""
    )]
    [InlineData("Name,Attic,Loft,Study / Ana,1st (favourite),2nd,n/a / Bo,3rd,1st (favourite),2nd", "")]
    [InlineData("Name,Attic,Loft,Study / Ana,1 (best),2, / Bo,3 - worst,1 (best),2", "-Layout Ranks")]
    [InlineData("Name,Attic,Loft,Study / Ana,1.0,5, / Bo,30,1.5,2", "-Layout Ranks")]
    [InlineData(
        "Name,Student ID,Email,Attic,Loft,Study,Comments / Ana,2,a@x.org,1,2,,Quiet / Bo,1,b@x.org,3,1,2,none",
        "-Layout Ranks"
    )]
    [InlineData("Attic,Loft,Study,Name / 1,2,,Ana / 3,1,2,Bo", "-Layout Ranks")]
    [InlineData("Attic,Loft,Study,Pseudonym / 1,2,,Ana / 3,1,2,Bo", "-Layout Ranks")]
    [InlineData(
        "Name,Rooms (1 = first choice) [Attic],Rooms (1 = first choice) [Loft],Rooms (1 = first choice) [Study],How sure are you / Ana,1,2,,5 / Bo,3,1,2,4",
        "-Layout Ranks"
    )]
    [InlineData("Name,Rank: Attic,Rank: Loft,Rank: Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("Name,Attic rank,Loft rank,Study rank / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData("Name,rank_Attic,rank_Loft,rank_Study / Ana,1,2, / Bo,3,1,2", "-Layout Ranks")]
    [InlineData(
        "Name,Rank - best first - Attic,Rank - best first - Loft,Rank - best first - Study / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks"
    )]
    [InlineData(
        "Name,Which? Drag them. - Attic,Which? Drag them. - Loft,Which? Drag them. - Study / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks"
    )]
    [InlineData(
        "Name,Rank: the rooms - Attic,Rank: the rooms - Loft,Rank: the rooms - Study / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks"
    )]
    [InlineData(
        "Name,Rooms - Attic,Rooms - Loft,Rooms - Study / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks -PreferenceColumn Rooms"
    )]
    [InlineData(
        "Name,Rate (1 = best) - Attic,Rate (1 = best) - Loft,Rate (1 = best) - Study,Rate (1 = best) - Display Order - Attic / Ana,１,2,,1 / Bo,3,1,2,2",
        "-Layout Ranks"
    )]
    [InlineData("Name,Attic,Loft,Study / Ana,1,2,0 / Bo,3,1,2", "-Layout Ranks -NoAnswer 0")]
    [InlineData(
        "Name,Attic,Loft,Study / Ana,Love it,Fine,Never / Bo,Meh,love it,Fine",
        "-Scale Love it,Fine,Meh -NoAnswer Never"
    )]
    public void Grids_are_read_the_right_way_up(string table, string parameters) => ReadsAsClean(table, parameters);

    [Theory]
    [InlineData("Name,Preferences / Ana,Attic > Loft / Bo,Loft > Study > Attic", "")]
    [InlineData("Name,Choices / Ana,\"Attic, Loft\" / Bo,\"Loft, Study, Attic\"", "")]
    [InlineData("Name;Ranking / Ana;Attic, Loft / Bo;Loft, Study, Attic", "")]
    [InlineData("Name,Ranking / Ana,Attic|Loft / Bo,Loft|Study|Attic", "")]
    [InlineData("Name,Ranking / Ana,\"1. Attic\n2. Loft\" / Bo,\"1. Loft\n2. Study\n3. Attic\"", "")]
    [InlineData("Name,Ranking / Ana,\"Attic, Loft\" / Bo,Loft;Study;Attic", "")]
    [InlineData("Name,Which rooms would you like? / Ana,Attic;Loft; / Bo,Loft;Study;Attic;", "")]
    [InlineData(
        "Id,Email,Name,Name2,Year,Drag the rooms,Anything else? / 1,anonymous,,Ana,2,Attic;Loft;,\"Quiet, please\" / 2,anonymous,,Bo,1,Loft;Study;Attic;,",
        ""
    )]
    [InlineData("Name,Rank at least two from most to least preferred / Ana,Attic;Loft / Bo,Loft;Study;Attic", "")]
    [InlineData("Name,Rank your 3 best (at least 2) / Ana,Attic;Loft / Bo,Loft;Study;Attic", "")]
    [InlineData(
        "Name,Rooms you prefer to avoid,Rank the rooms / Ana,Study;Cellar,Attic;Loft / Bo,Cellar,Loft;Study;Attic",
        ""
    )]
    [InlineData("Name,Rooms / Ana,Attic;Loft / Bo,Loft;Study;Attic", "-Layout List")]
    [InlineData(
        "Name,Ranking / Ana,\"[\"\"Attic\"\",\"\"Loft\"\"]\" / Bo,\"[\"\"Loft\"\",\"\"Study\"\",\"\"Attic\"\"]\"",
        ""
    )]
    public void Lists_are_split_at_any_usual_mark(string table, string parameters) => ReadsAsClean(table, parameters);

    [Theory]
    [InlineData("student_id,project_id,rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData("Person,Room,Position / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData("Name,Course,Choice / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData("Name,Choice,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData("Name,Room,Preference / Ana,Attic,1st / Ana,Loft,2nd / Bo,Loft,1st / Bo,Study,2nd / Bo,Attic,3rd", "")]
    [InlineData("Name,Zimmer,Rang / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData("Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "-Layout Ranks")]
    [InlineData(
        "Name,Room,Priority (1 = highest) / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        ""
    )]
    [InlineData("Kunde,Ding,Zahl / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "-RankColumn Zahl")]
    [InlineData("Name,Room,Rank (1 = best) / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3", "")]
    [InlineData(
        "Rank,Room,ID,Name,Notes / 2,Loft,1,Ana, / 1,Loft,2,Bo,x / 3,Attic,3,Bo, / 1,Attic,4,Ana, / 2,Study,5,Bo,",
        ""
    )]
    [InlineData("Agent,House,Rank,Score / Ana,Attic,1, / Ana,Loft,2, / Bo,Loft,1, / Bo,Study,2, / Bo,Attic,3,", "")]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3 / Ana,none,3 / Ana,Study,",
        ""
    )]
    [InlineData(
        "Agent,House,Rank / Ana,Study,1 / Ana,Attic,2 / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "-OnDuplicate Last"
    )]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3 / Ana,Study,1 / Ana,Attic,2",
        "-OnDuplicate First"
    )]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,0.5 / Bo,Attic,3",
        "-OnDuplicate Last"
    )]
    public void Long_tables_take_any_usual_headers(string table, string parameters) => ReadsAsClean(table, parameters);

    [Theory]
    [InlineData(
        "Name,Choice 1,Choice 2,Choice 3,Reserve room / Ana,Attic,Loft,,Shed / Bo,Loft,Study,Attic,",
        "",
        "'Reserve room' was not read"
    )]
    [InlineData("Name,Attic,Loft,Study,Feedback / Ana,1,2,,3 / Bo,3,1,2,4", "-Layout Ranks", "'Feedback' was not read")]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3 / Total,,9",
        "",
        "totals"
    )]
    [InlineData("Name,Attic,Loft,Study / Capacity,2,1,1 / Ana,1,2, / Bo,3,1,2", "-Layout Ranks", "-HousePath")]
    [InlineData(
        "Name,Rank them (5 = best) [Attic],Rank them (5 = best) [Loft],Rank them (5 = best) [Study] / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks",
        "upside down"
    )]
    [InlineData(
        "Cy,Cellar,Shed,Barn / Ana,Attic,Loft, / Bo,Loft,Study,Attic",
        "-Layout Choices",
        "was read as the header"
    )]
    [InlineData("Name,Year,Attic,Loft,Study / Ana,3,1,2, / Bo,4,3,1,2", "-Layout Ranks", "'Year' was not read")]
    [InlineData("Name,Attic,Time,Loft,Study / Ana,1,3,2, / Bo,3,4,1,2", "-Layout Ranks", "'Time' was not read")]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3 / Ana,,3",
        "",
        "unused choices"
    )]
    [InlineData("Ana,Attic,Loft, / Bo,Loft,Study,Attic", "-Layout Choices", "no header")]
    [InlineData(
        "Name,Room,Priority / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3",
        "",
        "-ScoreColumn"
    )]
    [InlineData(
        "Agent,House / Ana,Attic / Ana,Loft / Bo,Loft / Bo,Study / Bo,Attic",
        "-Layout Long",
        "order of preference"
    )]
    [InlineData("Agent,House,Rank / Ana,Attic,0 / Ana,Loft,1 / Bo,Loft,0 / Bo,Study,1 / Bo,Attic,2", "", "rank of 0")]
    [InlineData(
        "Agent,House,Rank / Ana,Attic,1 / Ana,Loft,2 / Bo,Loft,1 / Bo,Study,2 / Bo,Attic,3 / Bo,Attic,3",
        "",
        "counted once"
    )]
    [InlineData("Agent,House,Rank / Ana,Attic,1 / ,Loft,2 / Bo,Loft,1 / ,Study,2 / ,Attic,3", "", "person above")]
    [InlineData("Name,Attic,Loft,Study / Ana,1,2, / Bo,3,1,2 / Total,4,3,2", "-Layout Ranks", "totals")]
    [InlineData("Name,Attic,Loft,Study,Cellar / Ana,1,2,0,0 / Bo,3,1,2,0", "-Layout Ranks", "-NoAnswer 0")]
    [InlineData("Name,Attic,Loft,Study,Cellar / Ana,1,2,,x / Bo,3,1,2,", "-Layout Ranks", "'Cellar' was not read")]
    [InlineData(
        "Name,Rate them [Attic],Rate them [Loft],Rate them [Study] / Ana,1,2, / Bo,3,1,2",
        "-Layout Ranks",
        "upside down"
    )]
    [InlineData(
        "Name,Choice 1,Choice 2,Choice 3,Backup / Ana,Attic,Loft,,Study / Bo,Loft,Study,Attic,",
        "",
        "'Backup' was not read"
    )]
    public void A_likely_reading_comes_with_a_warning(string table, string parameters, string warning)
    {
        Assert.Equal(Clean, Desk.Outline(_desk.Import(table, parameters)));
        Assert.Contains(warning, Assert.Single(_desk.Warnings), StringComparison.Ordinal);
    }

    private void ReadsAsClean(string table, string parameters)
    {
        Assert.Equal(Clean, Desk.Outline(_desk.Import(table, parameters)));
        Assert.Empty(_desk.Warnings);
        Assert.Equal(Clean, Desk.Outline(_desk.Import(table, parameters, houses: "House / Attic / Loft / Study")));
    }
}
