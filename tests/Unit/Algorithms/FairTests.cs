using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Fair;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class FairTests
{
    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents, false)]
    [InlineData(EnvyMeasure.TotalEnvy, false)]
    [InlineData(EnvyMeasure.MaxEnvy, false)]
    [InlineData(EnvyMeasure.EnviousAgents, true)]
    [InlineData(EnvyMeasure.TotalEnvy, true)]
    [InlineData(EnvyMeasure.MaxEnvy, true)]
    public void All_four_goals_match_brute_force(EnvyMeasure measure, bool hasRules)
    {
        var random = new Random(71);
        for (int trial = 0; trial < 1500; trial++)
        {
            Round round = hasRules ? RandomRounds.WithRules(random) : RandomRounds.Plain(random);
            if (trial % 5 == 0)
            {
                round.Capacity[random.Next(round.Houses)] = random.Next(5, 40);
            }
            Compare(round, measure, trial);
        }
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Tight_minimum_sizes_and_many_ties_match_brute_force(EnvyMeasure measure)
    {
        var random = new Random(72);
        for (int trial = 0; trial < 600; trial++)
        {
            Round round = RandomRounds.WithRules(random, maxAgents: 7, maxHouses: 5);
            round.Capacity = [.. round.Capacity.Select(_ => random.Next(2, 6))];
            round.Minimum = [.. round.Capacity.Select(capacity => trial % 3 == 0 ? 0 : random.Next(2, capacity + 1))];
            foreach (int[] cells in round.Cells.Where(_ => trial % 2 == 0))
            {
                cells.Select(cell => Math.Min(cell, 4)).ToArray().CopyTo(cells, 0);
            }
            Compare(round, measure, trial);

            // Without patience, the general model has to finish what branching would.
            var brute = new BruteForce(round);
            if (
                FairSearch
                    .Run(round.ToInstance().Market, OccupancyMeasure.For(measure), new SearchContext(), patience: 0)
                    .Solution is
                { } byModel
            )
            {
                Assert.True(byModel.IsProven && brute.KeepsRules(byModel.HouseOf), $"{round}");
                Assert.Equal(
                    brute.All().Min(houseOf => brute.FairGoals(houseOf, measure)),
                    brute.FairGoals(byModel.HouseOf, measure)
                );
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Nine_indifferent_people_go_three_three_three(int minimum)
    {
        Round round = Round.Ranked(3, [.. Enumerable.Repeat("1=2=3", 9)]);
        (round.Capacity, round.Minimum) = ([9, 9, 9], [minimum, minimum, minimum]);
        Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext());
        Assert.Equal([3, 3, 3], fair.Instance.Market.Occupancy(fair.HouseOf));
    }

    [Fact]
    public void Quotas_can_take_two_moves_at_once_to_even_out()
    {
        // Both quotas are reached, so neither of the last two agents can move without the other.
        Round round = Round.Ranked(4, "1", "1", "3", "3", "1=4", "3=2");
        (round.Capacity, round.Group, round.Quota) = ([4, 4, 4, 4], [0, 0, 1, 1], [3, 3]);
        for (int seed = 0; seed < 10; seed++)
        {
            Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext(seed));
            Assert.Equal([2, 1, 2, 1], fair.Instance.Market.Occupancy(fair.HouseOf));
        }
    }

    [Fact]
    public void Without_time_it_keeps_the_rules_and_claims_only_what_holds()
    {
        var random = new Random(73);
        for (int trial = 0; trial < 500; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            round.Pin = [.. round.Pin.Select(_ => -1)];
            var brute = new BruteForce(round);
            var measure = (EnvyMeasure)(trial % 3);
            Allocation rushed = FairJob.Run(round.ToInstance(), measure, new SearchContext(trial, timeLimitSeconds: 0));
            var best = brute.All().Min(houseOf => brute.FairGoals(houseOf, measure));
            Assert.True(brute.KeepsRules(rushed.HouseOf) && rushed.LowerBound <= best.Envy, $"{round}");
            Assert.True(
                rushed.Status == AllocationStatus.Feasible || brute.FairGoals(rushed.HouseOf, measure) == best,
                $"{round}"
            );
        }
    }

    private static void Compare(Round round, EnvyMeasure measure, int seed)
    {
        var brute = new BruteForce(round);
        List<int[]> all = brute.All();
        Allocation Run() => FairJob.Run(round.ToInstance(), measure, new SearchContext(seed));
        if (all.Count == 0)
        {
            Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
            return;
        }

        ((int, int, int, int), decimal) Goals(int[] houseOf) =>
            (brute.FairGoals(houseOf, measure), brute.Unevenness(houseOf));
        Allocation found = Run();
        string story = $"seed {seed}: {Goals(found.HouseOf)} {found.Status} for {all.Min(Goals)} in {round}";
        Assert.True(Goals(found.HouseOf) == all.Min(Goals) && all.Exists(found.HouseOf.SequenceEqual), story);
        Assert.True(
            found.Status == AllocationStatus.Optimal && found.LowerBound == brute.Envy(found.HouseOf, measure),
            story
        );
        Assert.True(found.IsParetoOptimal == brute.IsParetoOptimal(found.HouseOf), story);
    }
}
