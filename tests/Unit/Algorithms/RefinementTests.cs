using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class RefinementTests
{
    private static readonly EnvyMeasure[] Measures = BruteForce.EnvyMeasures;

    [Theory]
    [InlineData(RefinementMethod.Search, 4500)]
    [InlineData(RefinementMethod.Auto, 1500)]
    [InlineData(RefinementMethod.Solver, 300)]
    public void Every_goal_matches_brute_force(RefinementMethod method, int trials)
    {
        var random = new Random(31);
        for (int trial = 0; trial < trials; trial++)
        {
            Round round = RandomRounds.Plain(random);
            Compare(
                round,
                RandomRounds.Start(random, round),
                new RefinementRequest(random.Next(6), Measures[trial % 3])
                {
                    Method = method,
                    NoWorseOff = random.Next(5) == 0,
                },
                trial
            );
        }
    }

    [Fact]
    public void Rules_alone_and_combined_match_brute_force()
    {
        var random = new Random(32);
        for (int trial = 0; trial < 2400; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            var request = new RefinementRequest(random.Next(6), Measures[trial % 3])
            {
                Method = trial % 2 == 0 ? RefinementMethod.Auto : RefinementMethod.Search,
                NoWorseOff = random.Next(4) == 0,
                MaxWelfareLoss = random.Next(3) == 0 ? random.Next(20) / 100m : null,
            };
            Compare(round, RandomRounds.Start(random, round), request, trial);
        }
    }

    [Theory]
    [InlineData(RefinementMethod.Auto)]
    [InlineData(RefinementMethod.Search)]
    public void A_reduction_takes_the_fewest_moves(RefinementMethod method)
    {
        var random = new Random(33);
        for (int trial = 0; trial < 600; trial++)
        {
            Round round = RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            (int[] start, EnvyMeasure measure) = (RandomRounds.Start(random, round), Measures[trial % 3]);
            int? budget = random.Next(2) == 0 ? null : random.Next(6);
            int reduction = random.Next(brute.Envy(start, measure) + 2);
            List<int[]> reaching = brute
                .Refinements(start, budget ?? 99)
                .FindAll(houseOf => brute.Envy(houseOf, measure) <= brute.Envy(start, measure) - reduction);
            Allocation Run() =>
                RefinementJob.Run(
                    Given(round, start),
                    new RefinementRequest(budget, measure) { MinReduction = reduction, Method = method },
                    new SearchContext(trial)
                );
            (int, int, int) Goals(int[] houseOf) =>
                (BruteForce.Moves(start, houseOf), brute.Envy(houseOf, measure), -brute.Welfare(houseOf));
            if (reaching.Count == 0)
            {
                Assert.Equal(ErrorId.ReductionNotReachable, Assert.Throws<FairAllocException>(Run).Id);
            }
            else
            {
                Assert.Equal(
                    (reaching.Min(Goals), AllocationStatus.Optimal),
                    Run() is var found ? (Goals(found.HouseOf), found.Status) : default
                );
            }
        }
    }

    [Fact]
    public void Each_point_of_a_tradeoff_is_the_refinement_for_its_budget()
    {
        var random = new Random(34);
        for (int trial = 0; trial < 300; trial++)
        {
            Round round = RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            (int[] start, EnvyMeasure measure) = (RandomRounds.Start(random, round), Measures[trial % 3]);
            List<int[]> all = brute.Refinements(start, 7);
            IReadOnlyList<TradeoffPoint> points = TradeoffJob.Run(
                Given(round, start),
                7,
                measure,
                new SearchContext(trial)
            );
            Assert.Equal(
                Enumerable
                    .Range(0, 8)
                    .Select(budget =>
                        all.Where(houseOf => BruteForce.Moves(start, houseOf) <= budget)
                            .Min(houseOf => brute.RefinementGoals(start, houseOf, measure))
                    ),
                points.Select(point => ((int)point.Envy, point.Allocation.Moves.Count, -(int)point.Welfare))
            );
            Assert.All(points, point => Assert.Equal(AllocationStatus.Optimal, point.Status));
        }
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents, new[] { 5, 5, 3, 2, 2, 0 })]
    [InlineData(EnvyMeasure.TotalEnvy, new[] { 12, 8, 6, 4, 2, 0 })]
    [InlineData(EnvyMeasure.MaxEnvy, new[] { 3, 2, 2, 1, 1, 0 })]
    public void The_papers_first_example(EnvyMeasure measure, int[] expected)
    {
        Allocation start = Given(
            Round.Ranked(8, "5=2=4,8,1", "5=4,2,1,8", "5=2,4,7,3", "5=2,4,3,7", "2=4,5,6,1"),
            [0, 1, 2, 3, 4]
        );
        Assert.False(start.IsParetoOptimal);
        foreach (
            RefinementMethod method in new[] { RefinementMethod.Auto, RefinementMethod.Search, RefinementMethod.Solver }
        )
        {
            Assert.Equal(
                expected,
                Enumerable
                    .Range(0, 6)
                    .Select(budget =>
                        (int)
                            RefinementJob
                                .Run(
                                    start,
                                    new RefinementRequest(budget, measure) { Method = method },
                                    new SearchContext()
                                )
                                .Amount(measure)
                    )
            );
        }
    }

    [Fact]
    public void Search_finds_moves_that_help_only_together()
    {
        var request = new RefinementRequest(2) { Method = RefinementMethod.Search };
        Allocation bystander = Given(Round.Ranked(5, "1,4", "2,5", "1,2,3"), [0, 1, 2]),
            twoPairs = Given(Round.Ranked(6, "1,2", "1,3", "4,5", "4,6"), [0, 2, 3, 5]);
        Assert.Equal([3, 4, 2], RefinementJob.Run(bystander, request, new SearchContext()).HouseOf);
        Assert.Equal(
            [1, 2, 4, 5],
            RefinementJob.Run(twoPairs, request with { Measure = EnvyMeasure.MaxEnvy }, new SearchContext()).HouseOf
        );
    }

    private static Allocation Given(Round round, int[] start) => new(round.ToInstance(), start, Provenance.Given);

    private static void Compare(Round round, int[] start, RefinementRequest request, int seed)
    {
        var brute = new BruteForce(round);
        bool Allowed(int[] houseOf) =>
            brute.Welfare(houseOf) >= (1 - (request.MaxWelfareLoss ?? 1)) * brute.Welfare(start)
            && (
                !request.NoWorseOff
                || start
                    .Select((house, agent) => brute.Value(agent, houseOf[agent]) >= brute.Value(agent, house))
                    .All(kept => kept)
            );
        List<int[]> all = brute.Refinements(start, request.MaxMoves.Value).FindAll(Allowed);
        Allocation Run() => RefinementJob.Run(Given(round, start), request, new SearchContext(seed));
        if (all.Count == 0)
        {
            Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
            return;
        }

        Allocation found = Run();
        (int, int, int) best = all.Min(houseOf => brute.RefinementGoals(start, houseOf, request.Measure)),
            reached = brute.RefinementGoals(start, found.HouseOf, request.Measure);
        string story =
            $"seed {seed}, {request.Measure} {request.MaxMoves}: {reached} {found.Status} by {found.Method} "
            + $"for {best} from {string.Join(",", start)} in {round}";
        Assert.True(best == reached && all.Exists(found.HouseOf.SequenceEqual), story);
        Assert.True(found.Status == AllocationStatus.Optimal && found.LowerBound == best.Item1, story);
    }
}
