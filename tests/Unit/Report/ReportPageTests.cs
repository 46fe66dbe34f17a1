using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;
using PuppeteerSharp;
using static FairAlloc.Tests.Report.ReportBrowser;

namespace FairAlloc.Tests.Report;

public class ReportPageTests(ReportBrowser browser) : IClassFixture<ReportBrowser>
{
    /// <summary>Two agents want h0. Leaving it empty ends all envy, and costs 1 of the best welfare, 3.</summary>
    private static AllocationInstance Contested => Round.Ranked(3, "1,2", "1,3").ToInstance();

    [BrowserFact]
    public async Task The_figures_stand_beside_the_others_with_their_price()
    {
        var proven = new Provenance(AllocationStatus.Optimal, "Search")
        {
            Measure = EnvyMeasure.EnviousAgents,
            Command = "Find-MinimumEnvyAllocation",
            Seed = 1234,
        };
        await using IPage page = await browser.Open(new Allocation(Contested, [1, 2], proven));

        Assert.Equal(["This allocation", "Most points", "Lottery"], await Shown(page, "#headline thead th"));
        Assert.Equal(["0", "1", "1"], await Shown(page, "#headline tbody tr:nth-child(3) td"));
        Assert.StartsWith("Proven. No allocation that places as many people", (await Shown(page, ".verdict")).Single());
        Assert.Equal(["0", "1", "1", "2", "1", "1"], await Shown(page, "#ranks .bars span"));
        Assert.Equal(
            [
                "1 point fewer",
                "1 fewer envious person",
                "1 wanted house stays empty:",
                "2 people would rather have a seat that is free.",
            ],
            await Shown(page, "#price b")
        );
        Assert.Equal(
            ["h0", "1", "2", "", "2", "0", "Wanted, but empty"],
            await Shown(page, "#houses tbody tr:first-child td")
        );
        Assert.Equal(["$round | Find-MinimumEnvyAllocation -Seed 1234"], await Shown(page, "#command"));
        Assert.Empty(await Shown(page, "#moves, #tradeoff"));
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task A_given_allocation_that_breaks_a_rule_says_so()
    {
        Round round = Round.Ranked(3, "1,2", "1,3");
        round.Pin[0] = 1;
        var given = new Allocation(round.ToInstance(), [0, 2], Provenance.Given);
        await using IPage page = await browser.Open(given);

        Assert.EndsWith("'a0' is pinned to 'h1'.", (await Shown(page, "#broken")).Single());
        Assert.Contains("This breaks the pin to h1.", (await Shown(page, "#people tbody tr:first-child")).Single());
    }

    [BrowserFact]
    public async Task A_refinement_without_proof_shows_its_moves_curve_and_bound()
    {
        var refined = new Provenance(AllocationStatus.Feasible, "Search")
        {
            Measure = EnvyMeasure.EnviousAgents,
            Start = [0, 2],
            Command = "Invoke-AllocationRefinement",
            Settings = new Dictionary<string, string> { ["MaxMoves"] = "2" },
        };
        await using IPage page = await browser.Open(new Allocation(Contested, [1, 2], refined));

        Assert.StartsWith("Not proven.", (await Shown(page, ".verdict")).Single());
        Assert.Equal(["a0", "h0", "h1", "1", "2", "Worse"], await Shown(page, "#moves tbody td"));
        Assert.Equal(
            ["0: 1, points in all: 3", "1: 0, points in all: 2", "2: 0, points in all: 2"],
            await Shown(page, "#tradeoff circle.proven")
        );
    }

    [BrowserFact]
    public async Task Names_stay_text()
    {
        string[] names = ["<b>Bold</b> & co", "</td></script><!--", "\"Quoted\" it's", "&amp; {x} $y", "שרה 李 😀"];
        var builder = new InstanceBuilder(isScored: false);
        foreach (string name in names)
        {
            int agent = builder.Agents.Add(name);
            builder.AddPreference(agent, builder.Houses.Add(name), 2);
            builder.AddPreference(agent, builder.Houses.Add("<i>Attic"), 1);
        }

        var serial = new Provenance(AllocationStatus.Optimal, names[0])
        {
            Command = "Find-SerialAllocation",
            Settings = new Dictionary<string, string> { ["Order"] = $"{names[2]}\n{names[3]}" },
        };
        AllocationInstance instance = builder.Build();
        await using IPage page = await browser.Open(
            new Allocation(instance, [.. names.Select(instance.HouseNames.IndexOf)], serial),
            title: "</title><i>"
        );

        Assert.Equal("</title><i>", await page.GetTitleAsync());
        Assert.Equal(names, await Shown(page, "#people td:nth-child(1)"));
        Assert.Equal(names, await Shown(page, "#people td:nth-child(2)"));
        Assert.Equal(["<i>Attic"], await Shown(page, "#price bdi"));
        Assert.All(await Shown(page, "#people .why"), reason => Assert.StartsWith("<i>Attic (choice 1)", reason));
        Assert.Equal(
            ["$round | Find-SerialAllocation -Order '\"Quoted\" it''s', '&amp; {x} $y'"],
            await Shown(page, "#command")
        );
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task Five_thousand_people_can_be_sorted_searched_and_printed()
    {
        var builder = new InstanceBuilder(isScored: true);
        for (int agent = 0; agent < 5000; agent++)
        {
            builder.AddPreference(
                builder.Agents.Add(agent == 4321 ? "Zoë" : $"p{agent}"),
                builder.Houses.Add($"room {agent}"),
                agent + 0.5m
            );
        }

        await using IPage page = await browser.Open(
            new Allocation(builder.Build(), [.. Enumerable.Range(0, 5000)], Provenance.Given)
        );
        const string People = "#people tbody td:first-child";
        Assert.Equal(100, (await Shown(page, People)).Length);

        await page.ClickAsync("#people th:nth-child(4) span");
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(["4,999.5", "4,998.5"], (await Shown(page, "#people tbody td:nth-child(4)"))[..2]);

        await page.TypeAsync("#people input", "ZOE");
        Assert.Equal(["Zoë"], await Shown(page, People));

        await page.ReloadAsync();
        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        Assert.Equal(5000, (await Shown(page, People)).Length);

        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Screen);
        await page.ClickAsync("#people .more button");
        Assert.Equal(5000, (await Shown(page, People)).Length);
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task Without_scripts_everyone_still_shows()
    {
        await using IPage page = await browser.Open(
            new Allocation(Contested, [0, -1], Provenance.Given),
            scripts: false
        );
        Assert.Equal(["h0", "not placed"], await Shown(page, "#people tbody td:nth-child(2)"));
        Assert.Empty(await Shown(page, "input"));
    }
}
