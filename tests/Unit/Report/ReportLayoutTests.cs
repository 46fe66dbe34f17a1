using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Results;
using PuppeteerSharp;
using PuppeteerSharp.Media;
using static FairAlloc.Tests.Report.ReportBrowser;

namespace FairAlloc.Tests.Report;

/// <summary>The report of 120 pupils in 60 rooms, on a phone and on paper.</summary>
public class ReportLayoutTests(ReportBrowser browser) : IClassFixture<ReportBrowser>
{
    private const int Pupils = 120;
    private const int Rooms = 60;

    [BrowserFact]
    public async Task On_a_phone_the_house_the_reason_and_every_other_cell_are_on_the_screen()
    {
        Allocation allocation = Halls();
        await using IPage page = await browser.Open(allocation, options: Asking(allocation, property: ["*"]));
        await page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 740 });

        Assert.Equal("Garden Court 0", (await Shown(page, "#people tbody td:nth-child(2)"))[0]);
        Assert.Equal(100, (await Shown(page, "#people .why")).Length);
        Assert.True(await WidthOf(page, "#people .why") > 300);
        Assert.True(await WidthOf(page, "#people tbody td:nth-child(2)") > 80);
        string[] offScreen = await page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll('td, th, dd, li')]
                .filter(cell => cell.getBoundingClientRect().right > 360 || cell.scrollWidth > cell.clientWidth + 1)
                .map(cell => cell.textContent)
            """
        );
        Assert.Empty(offScreen);
    }

    [BrowserFact]
    public async Task Paper_shows_every_house_with_its_list_and_every_group()
    {
        await using IPage page = await browser.Open(Halls());
        Assert.Equal(15, (await Shown(page, "#houses tbody tr")).Length);

        await page.EmulateMediaTypeAsync(MediaType.Print);
        Assert.Equal(Rooms, (await Shown(page, "#houses tbody tr")).Length);
        Assert.Equal(Rooms, (await Shown(page, "#lists tbody tr")).Length);
        Assert.Equal(Rooms / 3, (await Shown(page, "#groups tbody tr")).Length);
        Assert.Equal(Pupils, (await Shown(page, "#people tbody tr")).Length);
        Assert.Empty(await Shown(page, "nav, input, button, .shown"));
    }

    private static Task<double> WidthOf(IPage page, string selector) =>
        page.EvaluateFunctionAsync<double>("selector => document.querySelector(selector).offsetWidth", selector);

    private static Allocation Halls()
    {
        var builder = new InstanceBuilder(isScored: false) { DefaultCapacity = 2 };
        for (int room = 0; room < Rooms; room++)
            builder.GroupOfHouse[builder.Houses.Add($"Garden Court {room}")] = builder.Groups.Add($"Stair {room / 3}");

        DetailTable details = builder.Details.Agents;
        details.NameHeader = "Pupil";
        builder.Details.Houses.NameHeader = "Room";
        for (int pupil = 0; pupil < Pupils; pupil++)
        {
            builder.Agents.Add($"Maximiliane Featherstonehaugh {pupil}");
            builder.AddPreference(pupil, (pupil + (pupil % 3)) % Rooms, 1);
            if (pupil % 3 > 0)
                builder.AddPreference(pupil, pupil % Rooms, 2);
            details.Set(details.AddColumn("Year"), pupil, $"{7 + (pupil % 4)}");
            details.Set(details.AddColumn("Email"), pupil, $"maximiliane.featherstonehaugh{pupil}@school.example");
        }

        int[] houseOf = [.. Enumerable.Range(0, Pupils).Select(pupil => pupil % Rooms)];
        return new Allocation(builder.Build(), houseOf, Provenance.Given);
    }
}
