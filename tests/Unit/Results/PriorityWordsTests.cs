using FairAlloc.Algorithms;
using FairAlloc.Formats.Json;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Report;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Rules;
using FairAlloc.Tests.Formats;
using FairAlloc.Tests.Rules;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

/// <summary>What users read and store of priorities and tenants.</summary>
public class PriorityWordsTests
{
    [Fact]
    public void A_reason_gives_the_cutoff_and_her_own_standing()
    {
        Allocation stable = Stable(OneHouse(seats: 5, 35, 40, 41, 52, 60, 77));

        Assert.Equal(
            "Not placed. h0 (choice 1) is full: 6 wanted it for 5 seats, and priority decided. "
                + "All 5 in h0 have at least 40 Points; you have 35 Points.",
            Reason(stable, 0)
        );
        Assert.Contains("All have at least 40 Points", Page(stable));
        Assert.DoesNotContain("35 Points", Page(stable));
    }

    [Fact]
    public void A_house_with_few_occupants_gets_no_figure()
    {
        Allocation stable = Stable(OneHouse(seats: 4, 35, 4017, 4117, 5217, 6017));

        Assert.EndsWith("Nobody in h0 has a lower priority; you have 35 Points.", Reason(stable, 0));
        Assert.DoesNotContain("4017 Points", Page(stable));
    }

    [Fact]
    public void Those_with_a_pin_do_not_count_towards_a_cutoff()
    {
        Round round = OneHouse(seats: 5, 35, 4017, 41, 52, 60, 7);
        round.Pin[5] = 0;

        Assert.EndsWith(
            "Nobody in h0 without a pin or a tenancy has a lower priority; you have 35 Points.",
            Reason(Stable(round), 0)
        );
    }

    [Fact]
    public void Placing_more_has_a_price_in_claims_which_the_warning_and_the_report_name()
    {
        Round round = Round.Ranked(2, "1,2", "1");
        round.Added.Add(RandomPriorities.Common(9, 1));
        Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext());

        Assert.Equal((2, 1), (fair.Placed, fair.JustifiedEnvy));
        Assert.Contains("'a0'", ClaimWarning.For(fair).Message);
        Assert.Null(ClaimWarning.For(Stable(round)));
        Assert.EndsWith(
            "let someone else be placed. With 9 Points, you have priority over someone in h0.",
            Reason(fair, 0)
        );
        Assert.Matches(@"<b>1 more person</b> can be placed, at the price of\s+<b>1 more with a claim", Page(fair));
    }

    [Fact]
    public void The_report_names_no_price_that_is_not_proven()
    {
        Round round = Round.Ranked(2, "1,2", "1");
        round.Added.Add(RandomPriorities.Common(9, 1));
        Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext());
        Provenance cutShort = fair.Provenance with { Status = AllocationStatus.Feasible };

        string page = Page(new Allocation(fair.Instance, fair.HouseOf, cutShort));
        Assert.Contains("ended without a proof", page);
        Assert.DoesNotContain("at the price of", page);
    }

    [Fact]
    public void A_stable_allocation_without_priorities_says_so() =>
        Assert.Equal(WarningId.NoPriorities, ClaimWarning.For(Stable(Round.Ranked(1, "1", "1"))).Id);

    [Theory]
    [InlineData("9|10|9.5|-1", PriorityOrder.Highest, "Ben Cy")]
    [InlineData("9|10|9,5|11", PriorityOrder.Lowest, "Ana Cy")]
    [InlineData("|10||3", PriorityOrder.Lowest, "Ben Di")]
    [InlineData("2026-01-05|2025-12-31|2026-01-04|2026-10-01", PriorityOrder.Lowest, "Ben Cy")]
    [InlineData("13/01/2026|01/02/2026|02/01/2026|01/03/2026", PriorityOrder.Lowest, "Ana Cy")]
    [InlineData("01/13/2026|01/02/2026|02/01/2026|01/03/2026", PriorityOrder.Lowest, "Ben Di")]
    public void A_column_orders_numbers_and_dates(string cells, PriorityOrder first, string inArt)
    {
        Office office = new Office()
            .People("Since", cells.Split('|'))
            .Add(draft => PriorityColumn.Draft(draft, "Since", first));

        Assert.Equal(
            inArt,
            string.Join(
                ' ',
                Assignment.RowsOf(office.Allocate()).Where(row => row.House == "Art").Select(row => row.Agent)
            )
        );
    }

    [Theory]
    [InlineData("9|10|high|3")]
    [InlineData("9|10|2026-01-05|3")]
    [InlineData("01/02/2026|02/01/2026|03/01/2026|01/03/2026")]
    public void A_column_without_one_order_is_refused(string cells)
    {
        Office office = new Office().People("Since", cells.Split('|'));

        FairAllocException error = Desk.Refused(ErrorId.InvalidCell, () =>
            office.Add(draft => PriorityColumn.Draft(draft, "Since", PriorityOrder.Lowest))
        );
        Assert.Contains("-Priority 'Since', in the row of", error.Message);
    }

    [Fact]
    public void A_tenant_keeps_a_house_that_she_did_not_list()
    {
        Office office = new Office("C AC AC AC")
            .People("Home", "art", "", "", "")
            .Add(draft => Tenant.Draft(draft, "Home"));

        Assert.Equal("CA AC AC AC", office.Lists);
        Desk.Refused(ErrorId.UnknownHouse, () =>
            new Office().People("Home", "Arts", "", "", "").Add(draft => Tenant.Draft(draft, "Home"))
        );
    }

    [Fact]
    public void Priorities_survive_JSON_and_change_the_fingerprint()
    {
        using var desk = new Desk();
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Round round = RandomRounds.Plain(random);
            string plain = Fingerprint.Of(round.ToInstance());
            RandomPriorities.AddTo(round, random);
            Allocation stable = Stable(round);
            Allocation read = desk.ImportAllocation(
                desk.Save("result.json", stream => AllocationJson.Write(stream, stable, default)),
                null
            );

            Assert.NotEqual(plain, Fingerprint.Of(stable.Instance));
            Assert.Equal(
                (AllocationStatus.Optimal, Fingerprint.Of(stable.Instance)),
                (read.Status, Fingerprint.Of(read.Instance))
            );
            Assert.Equal(
                Explainer.RowsOf(stable).Select(row => row.Reason),
                Explainer.RowsOf(read).Select(row => row.Reason)
            );
        }
    }

    private static Round OneHouse(int seats, params int[] points)
    {
        var round = Round.Ranked(1, [.. points.Select(_ => "1")]);
        round.Capacity = [seats];
        round.Added.Add(RandomPriorities.Common(points));
        return round;
    }

    private static Allocation Stable(Round round) =>
        StableJob.Run(round.ToInstance(), StableMethod.Auto, new SearchContext());

    private static string Reason(Allocation allocation, int agent) => new Explainer(allocation, 10).Explain(agent);

    private static string Page(Allocation allocation)
    {
        using var stream = new MemoryStream();
        ReportPage.Write(new ReportContent(allocation, new SearchContext()), "Round", stream, default);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
