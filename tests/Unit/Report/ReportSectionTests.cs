using System.Text.RegularExpressions;
using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Report;
using FairAlloc.Results;
using FairAlloc.Rules;
using PuppeteerSharp;
using static FairAlloc.Tests.Report.ReportBrowser;

namespace FairAlloc.Tests.Report;

public class ReportSectionTests(ReportBrowser browser) : IClassFixture<ReportBrowser>
{
    /// <summary>
    /// Zoe and Ben have their first choice, Cy his second and Di an unlisted one. Ed and Flo have none.
    /// </summary>
    private static readonly int[] Places = [0, 0, 1, 2, -1, -1];

    [BrowserFact]
    public async Task The_page_has_the_date_each_list_and_each_load()
    {
        InstanceBuilder school = School();
        school.Details.Groups.NameHeader = "Teacher";
        school.GroupOfHouse[0] = school.Groups.Add("Mr Low");
        school.GroupOfHouse[1] = school.Groups.Add("Mr Low");
        school.GroupOfHouse[2] = school.Groups.Add("Ms High");
        school.QuotaOfGroup[0] = 3;
        var options = new ReportOptions { Date = new DateOnly(2025, 3, 9) };
        await using IPage page = await browser.Open(Given(school), options: options);

        Assert.Equal(["9 March 2025"], await Shown(page, "#date"));
        Assert.Equal(
            ["not placed|2|Ed; Flo", "Art|2|Ben; Zoe", "Band|1|Cy", "Chess|1|Di", "Drama|0|"],
            await Rows(page, "#lists")
        );
        Assert.Equal(["The load of each teacher"], await Shown(page, "#groups h2"));
        Assert.Equal(["Mr Low|2|4|3|3|Quota reached", "Ms High|1|2||1|"], await Rows(page, "#groups"));
    }

    [BrowserFact]
    public async Task Every_kind_of_rule_is_in_words()
    {
        InstanceBuilder school = School();
        school.GroupOfHouse[0] = school.Groups.Add("Mr Low");
        school.QuotaOfGroup[0] = 2;
        school.MinimumOfHouse[0] = 2;
        school.MinimumOfHouse[3] = 2;
        school.PinOfAgent[0] = 0;
        school.Exclusions.UnionWith([(2, 3), (4, 2), (4, 3)]);
        school.Rules.Forms.AddRange([
            RuleForm.With(Admit.Name, ("column", "Year"), ("houseColumn", "Year")),
            RuleForm.With(Require.Name, ("column", "Needs"), ("houseColumn", "Features")),
            RuleForm.With(Together.Name, ("column", "Boat house")),
            RuleForm.With(Mix.Name, ("column", "Class"), ("atMost", 2)),
        ]);
        await using IPage page = await browser.Open(Given(school));

        Assert.Equal(
            [
                "No activity takes more pupils than it has seats.",
                "Each activity admits only the Year that it lists.",
                "Each activity has the Features that its pupils ask for under Needs.",
                "Pupils with the same Boat house stay together.",
                "Each activity holds at most 2 of each Class.",
                "Quotas hold for all the activities of one group together: at most 2 pupils for Mr Low.",
                "Minimum sizes hold unless the activity stays empty: at least 2 pupils for Art, Drama.",
                "Pins fix the place of 1 pupil in advance: Zoe in Art.",
                "Exclusions keep 2 pupils from some activities: Cy from Drama; Ed from 2 activities.",
            ],
            await Shown(page, "#rules li")
        );
    }

    [BrowserFact]
    public async Task No_detail_is_in_the_page_unless_it_is_asked_for()
    {
        await using IPage page = await browser.Open(Given(School()));
        Assert.DoesNotMatch("Year|Email|school.example|Upper", await page.GetContentAsync());
    }

    [BrowserFact]
    public async Task GroupBy_gives_only_the_results_by_value()
    {
        Allocation given = Given(School());
        await using IPage page = await browser.Open(given, options: Asking(given, groupBy: ["year"]));

        Assert.Equal(
            ["7|3|0%|33%|33%|33%|2.00|100%", "10|2|100%|0%|0%|0%|1.00|0%", "not given|1|0%|0%|0%|100%||100%"],
            await Rows(page, "#by-0")
        );
        Assert.Contains("runs from 0% for 7 to 100% for 10.", (await Shown(page, "#by-0 p"))[0]);
        Assert.Empty(await Shown(page, ".detail"));
        Assert.DoesNotMatch("Email|school.example|Upper", await page.GetContentAsync());
    }

    [BrowserFact]
    public async Task Property_adds_columns_and_results_by_each_detail_with_few_values()
    {
        Allocation given = Given(School());
        await using IPage page = await browser.Open(given, options: Asking(given, property: ["*"]));

        Assert.Equal(["Year", "Email", "HouseYear"], await Shown(page, "#people th.detail"));
        Assert.Equal(["10", "Zoe@school.example", "Upper"], await Shown(page, "#people tr:first-child td.detail"));
        Assert.Equal(["", "Flo@school.example", ""], await Shown(page, "#people tr:last-child td.detail"));
        Assert.Equal(["Results by Year"], await Shown(page, "[id^=by-] h2"));
    }

    [BrowserFact]
    public async Task Details_and_words_stay_text()
    {
        InstanceBuilder school = School();
        int column = school.Details.Agents.AddColumn("<u>Set\"");
        school.Details.Agents.Set(column, 0, "<u>A");
        school.Details.Agents.Set(column, 1, "</td><u>B");
        school.GroupOfHouse[0] = school.Groups.Add("<u>Wing");
        school.QuotaOfGroup[0] = 2;
        Allocation given = Given(school);
        ReportOptions options = Asking(given, ["<u>*"], ["<u>*"]) with
        {
            AgentNoun = Noun.Of("<u>cub"),
            HouseNoun = Noun.Of("<u>den"),
        };
        await using IPage page = await browser.Open(given, options: options);

        Assert.Empty(await page.QuerySelectorAllAsync("u"));
        Assert.Equal(["<u>A", "</td><u>B"], (await Shown(page, "#people td.detail"))[..2]);
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task The_offices_words_replace_ours_and_only_the_glossary_has_jargon()
    {
        InstanceBuilder school = School();
        school.Agents.Add("Gus");
        var welfare = new Provenance(AllocationStatus.Optimal, "Search")
        {
            Command = "Find-WelfareAllocation",
            Settings = new Dictionary<string, string> { [Setting.Objective] = "Utilitarian" },
        };
        await using IPage page = await browser.Open(new Allocation(school.Build(), [.. Places, -1], welfare));

        string text = await page.EvaluateExpressionAsync<string>("document.body.innerText");
        Assert.Contains("7 pupils, 4 activities", text);
        Assert.Contains("the list has no acceptable activity", text);
        Assert.DoesNotMatch(
            new Regex(@"\b(houses?|person|people|agents?|a activity)\b", RegexOptions.IgnoreCase),
            text
        );
        string command = (await Shown(page, "#command"))[0];
        string glossary = await page.EvaluateExpressionAsync<string>("document.querySelector('#glossary').innerText");
        Assert.DoesNotMatch(
            "(?i)welfare|utilitarian",
            text.Replace(glossary, "", StringComparison.Ordinal).Replace(command, "", StringComparison.Ordinal)
        );
    }

    [BrowserFact]
    public async Task Those_who_had_no_place_are_newly_placed_and_do_not_move()
    {
        var completed = new Provenance(AllocationStatus.Feasible, "Search") { Start = [0, 1, -1, -1, -1, -1] };
        await using IPage page = await browser.Open(new Allocation(School().Build(), Places, completed));

        Assert.Equal(
            "2 pupils are newly placed. 1 pupil moves: 1 to a better place.",
            (await Shown(page, "#moves p"))[0]
        );
        Assert.Equal(["Better", "Newly placed", "Newly placed"], await Shown(page, "#moves td:last-child"));
    }

    private static Allocation Given(InstanceBuilder school) => new(school.Build(), Places, Provenance.Given);

    private static Task<string[]> Rows(IPage page, string section) =>
        page.EvaluateFunctionAsync<string[]>(
            """
            section => [...document.querySelectorAll(`${section} tbody tr`)]
                .map(row => [...row.cells].map(cell => cell.textContent).join('|'))
            """,
            section
        );

    /// <summary>Six pupils who all want Art and then Band.</summary>
    private static InstanceBuilder School()
    {
        var builder = new InstanceBuilder(isScored: false) { DefaultCapacity = 2 };
        foreach (string activity in "Art Band Chess Drama".Split(' '))
            builder.Houses.Add(activity);
        DetailTable activities = builder.Details.Houses;
        activities.NameHeader = "Activity";
        activities.Set(activities.AddColumn("Year"), 0, "Upper");

        DetailTable pupils = builder.Details.Agents;
        pupils.NameHeader = "Pupil";
        (string, string)[] roster = [("Zoe", "10"), ("Ben", "10"), ("Cy", "7"), ("Di", "7"), ("Ed", "7"), ("Flo", "")];
        foreach ((string name, string year) in roster)
        {
            int pupil = builder.Agents.Add(name);
            builder.AddPreference(pupil, 0, 1);
            builder.AddPreference(pupil, 1, 2);
            pupils.Set(pupils.AddColumn("Year"), pupil, year);
            pupils.Set(pupils.AddColumn("Email"), pupil, $"{name}@school.example");
        }

        return builder;
    }
}
