using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Jobs;

/// <summary>What a result says of seats that people want and do not get.</summary>
public class WasteTests
{
    [Fact]
    public void Wanted_empty_houses_match_brute_force()
    {
        var random = new Random(101);
        int together = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            var brute = new BruteForce(round);
            List<int[]> all = brute.All();
            if (all.Count == 0)
                continue;

            int[] houseOf = all[random.Next(all.Count)];
            var allocation = new Allocation(round.ToInstance(), houseOf, Provenance.Given);
            int[] expected = [.. Enumerable.Range(0, round.Houses).Where(house => brute.IsWantedEmpty(houseOf, house))];
            Assert.Equal(expected.Select(house => $"h{house}"), new EnvySummary(allocation, null).WantedVacantHouses);
            Assert.Equal(expected.Length > 0, Said(allocation, WarningId.WantedHouseEmpty) is not null);
            foreach (int house in expected.Where(house => round.Minimum[house] > 1))
            {
                together++;
                if (allocation.Demand.Openers(house) is not { } openers)
                    continue;
                int[] opened = [.. houseOf.Select((own, agent) => openers.Contains(agent) ? house : own)];
                Assert.True(brute.KeepsRules(opened) && brute.Dominates(opened, houseOf), $"{round}");
            }
        }

        Assert.InRange(together, 100, int.MaxValue);
    }

    [Fact]
    public void A_house_that_seven_want_is_named_with_the_true_reason()
    {
        Round round = Round.Ranked(2, [.. Enumerable.Repeat("1,2", 7)]);
        (round.Capacity, round.Minimum) = ([3, 7], [3, 0]);
        Allocation least = LeastEnvyJob.Run(
            round.ToInstance(),
            EnvyMeasure.EnviousAgents,
            true,
            null,
            new SearchContext()
        );
        string said = Said(least, WarningId.WantedHouseEmpty);
        Assert.Matches("To lessen envy, 1 wanted house stays empty: 'h0'.*Find-FairAllocation", said);
        Assert.DoesNotContain("-NoWaste", said, StringComparison.Ordinal);
        Assert.All(Explainer.RowsOf(least), row =>
            Assert.Equal("h0 (choice 1) was left empty to avoid envy: 7 wanted it for 3 seats.", row.Reason)
        );

        Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext());
        Assert.Equal(3, fair.HouseOf.Count(house => house == 0));
        Assert.Empty(Advice.For(fair, new SearchContext()));
    }

    [Fact]
    public void The_fair_allocation_is_not_advised_where_it_would_not_help()
    {
        // The two who prefer the first house would leave the third alone in the second.
        Round round = Round.Ranked(2, "1,2", "1,2", "2");
        (round.Capacity, round.Minimum) = ([3, 3], [2, 2]);
        Allocation least = LeastEnvyJob.Run(
            round.ToInstance(),
            EnvyMeasure.EnviousAgents,
            false,
            null,
            new SearchContext()
        );
        Assert.Equal(
            "1 wanted house stays empty: 'h0'. "
                + "Too many who would go there are needed to keep other houses at their minimum.",
            Said(least, WarningId.WantedHouseEmpty)
        );
        Assert.Contains("too many are needed", Explainer.RowsOf(least).First().Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, -1, WarningId.WantedHouseEmpty)]
    [InlineData(2, 0, WarningId.WantedSeatFree)]
    public void A_completion_says_that_a_better_seat_is_free(int capacity, int second, WarningId id)
    {
        Round round = Round.Ranked(3, "1,2", second < 0 ? "3" : "1");
        round.Capacity[0] = capacity;
        Allocation completed = Complete(round, [1, second], allowUnlisted: false);
        Assert.Matches("'h0'.*Invoke-ParetoImprovement", Said(completed, id));
        Assert.Empty(Advice.For(ParetoJob.Improve(completed, new SearchContext()), new SearchContext()));
    }

    [Fact]
    public void A_completion_says_that_a_wanted_seat_went_to_someone_who_did_not_list_it()
    {
        Round round = Round.Ranked(2, "1,2", "");
        Allocation completed = Complete(round, [1, -1], allowUnlisted: true);
        Assert.Matches("'h0'.*Invoke-ParetoImprovement", Said(completed, WarningId.WantedSeatTaken));
        Assert.Contains(
            "1 went to someone who did not list it",
            Explainer.RowsOf(completed).First().Reason,
            StringComparison.Ordinal
        );

        Allocation improved = ParetoJob.Improve(
            new Allocation(round.ToInstance(), [1, -1], Provenance.Given),
            new SearchContext()
        );
        Assert.Empty(Advice.For(Complete(round, improved.HouseOf, allowUnlisted: true), new SearchContext()));
    }

    [Fact]
    public void A_limit_on_welfare_is_kept_without_time_or_is_said_to_be_unproven()
    {
        var random = new Random(102);
        int unproven = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            round.Pin = [.. round.Pin.Select(_ => -1)];
            var brute = new BruteForce(round);
            int richest = brute.All().Max(houseOf => (BruteForce.Placed(houseOf), brute.Welfare(houseOf))).Item2;
            Allocation rushed = LeastEnvyJob.Run(
                round.ToInstance(),
                EnvyMeasure.EnviousAgents,
                false,
                0.01m,
                new SearchContext(trial, timeLimitSeconds: 0)
            );
            string said = Said(rushed, WarningId.WelfareLimitNotProven);
            unproven += said is null ? 0 : 1;
            Assert.True(
                said is null
                    ? rushed.Welfare >= 0.99m * richest
                    : round.Minimum.Max() > 1 && said.Contains("-MaxWelfareLoss", StringComparison.Ordinal),
                $"{round}"
            );
        }

        Assert.InRange(unproven, 1, 600);
    }

    private static Allocation Complete(Round round, int[] start, bool allowUnlisted) =>
        CompletionJob.Run(
            new Allocation(round.ToInstance(), start, Provenance.Given),
            0,
            allowUnlisted,
            EnvyMeasure.EnviousAgents,
            new SearchContext()
        );

    private static string Said(Allocation allocation, WarningId id) =>
        Advice.For(allocation, new SearchContext()).SingleOrDefault(warning => warning.Id == id)?.Message;
}
