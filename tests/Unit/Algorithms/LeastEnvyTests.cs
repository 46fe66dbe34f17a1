using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class LeastEnvyTests
{
    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Every_goal_matches_brute_force(EnvyMeasure measure)
    {
        var random = new Random(21);
        for (int trial = 0; trial < 1500; trial++)
        {
            Compare(RandomRounds.Plain(random), measure, noWaste: false, lossPercent: null, trial);
        }
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Rules_alone_and_combined_match_brute_force(EnvyMeasure measure)
    {
        var random = new Random(22);
        for (int trial = 0; trial < 1500; trial++)
        {
            Compare(
                RandomRounds.WithRules(random),
                measure,
                random.Next(3) == 0,
                random.Next(3) == 0 ? random.Next(25) : null,
                trial
            );
        }
    }

    [Fact]
    public void The_papers_single_peaked_example_has_less_total_envy_than_it_says()
    {
        AllocationInstance instance = Round
            .Ranked(7, "2,1,3,4,5,6,7", "4,5,6,3,2,1,7", "4,5,6,3,7,2,1", "4,5,6,7,3,2,1")
            .ToInstance();
        Assert.Equal(
            1,
            LeastEnvyJob.Run(instance, EnvyMeasure.EnviousAgents, false, null, new SearchContext()).EnviousAgents
        );
        Assert.Equal(2, LeastEnvyJob.Run(instance, EnvyMeasure.TotalEnvy, false, null, new SearchContext()).TotalEnvy);
    }

    [Fact]
    public void Envy_free_can_exclude_Pareto_optimal()
    {
        AllocationInstance instance = Round.Ranked(4, "1,2,3,4", "1,3,2,4", "1,4,2,3").ToInstance();
        Allocation fair = LeastEnvyJob.Run(instance, EnvyMeasure.EnviousAgents, false, null, new SearchContext());
        Assert.Equal((0, false), (fair.EnviousAgents, fair.IsParetoOptimal));
        Assert.Contains(
            "1 wanted house stays empty: 'h0'. That costs 1 of the 10 points possible",
            Assert.Single(Advice.For(fair, new SearchContext())).Message
        );
        Assert.Equal(
            2,
            LeastEnvyJob
                .Run(instance, EnvyMeasure.EnviousAgents, noWaste: true, null, new SearchContext())
                .EnviousAgents
        );
    }

    private static void Compare(Round round, EnvyMeasure measure, bool noWaste, int? lossPercent, int seed)
    {
        var brute = new BruteForce(round);
        List<int[]> all = brute.All();
        Allocation Run() =>
            LeastEnvyJob.Run(round.ToInstance(), measure, noWaste, lossPercent / 100m, new SearchContext(seed));
        if (all.Count == 0)
        {
            Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
            return;
        }

        int placed = all.Max(BruteForce.Placed);
        all.RemoveAll(houseOf => BruteForce.Placed(houseOf) < placed);
        int richest = all.Max(brute.Welfare);
        bool Allowed(int[] houseOf) =>
            100 * brute.Welfare(houseOf) >= (100 - (lossPercent ?? 100)) * richest
            && !(noWaste && brute.Wastes(houseOf));
        Allocation found = Run();
        (int, int, int) best = all.Where(Allowed).Min(houseOf => brute.LeastEnvyGoals(houseOf, measure)),
            reached = brute.LeastEnvyGoals(found.HouseOf, measure);
        string story =
            $"seed {seed}, no waste {noWaste}, loss {lossPercent}: "
            + $"{reached} {found.Status} by {found.Method} for {best} in {round}";
        Assert.True(best == reached && Allowed(found.HouseOf) && brute.KeepsRules(found.HouseOf), story);
        Assert.True(found.Status == AllocationStatus.Optimal && found.LowerBound == best.Item2, story);
    }
}
