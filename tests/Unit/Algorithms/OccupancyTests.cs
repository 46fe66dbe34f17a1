using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

/// <summary>
/// A search whose first answer is the best would hide a false bound. So the bounds are tested on their own, in random
/// regions, against every allocation there.
/// </summary>
public class OccupancyTests
{
    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void A_region_keeps_every_allocation_within_the_cutoff_and_mostly_goes_if_it_has_none(EnvyMeasure measure)
    {
        var random = new Random(71);
        int regions = 0;
        int refuted = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random) : RandomRounds.WithRules(random);
            var brute = new BruteForce(round);
            Choices root = Choices
                .For(round.ToInstance().Market, JobConstraints.None)
                .Bound(round.Houses, 0, random.Next(3));
            Choices part = root;
            for (int house = 0; house < round.Houses; house++)
            {
                part = part.Bound(house, random.Next(5) / 4, random.Next(4) == 0 ? random.Next(3) : int.MaxValue);
            }
            List<int[]> inside = brute.All().FindAll(houseOf => IsWithin(part, houseOf));
            if (inside.Count == 0)
            {
                continue;
            }

            int least = inside.Min(houseOf => brute.Envy(houseOf, measure));
            long unit = (long)
                OccupancyMeasure
                    .For(measure)
                    .Of(root.Market, inside.Find(houseOf => brute.Envy(houseOf, measure) == least));
            OpenRegion kept = Evaluate(root, part, measure, unit);
            Assert.True(kept is not null, $"Trial {trial} lost its best allocation: {round}");
            Assert.All(inside.Where(houseOf => brute.Envy(houseOf, measure) == least), houseOf =>
                Assert.True(IsWithin(kept.Region.Choices, houseOf), $"Trial {trial} was narrowed too far: {round}")
            );

            regions += least > 0 ? 1 : 0;
            refuted += least > 0 && Evaluate(root, part, measure, unit - 1) is null ? 1 : 0;
        }

        Assert.InRange(regions, 200, 1500);
        Assert.InRange(refuted, regions * 2 / 3, regions);
    }

    [Fact]
    public void A_region_that_gets_no_time_is_not_narrowed_by_the_prices_of_the_one_before()
    {
        (AllocationProblem problem, _) = Problem(
            Courses(new Random(75), 60, houses: 6, hasMinimums: false),
            EnvyMeasure.TotalEnvy
        );
        var relaxation = new SumRelaxation(problem.Choices);
        var bounder = new OccupancyBound(relaxation);
        var whole = new Region(problem.Choices, relaxation.Origin(), Bound: 0);
        Region untouched = bounder.Evaluate(problem.Choices, whole, 1, new SearchContext(timeLimitSeconds: 0)).Region;
        Assert.Null(bounder.Evaluate(problem.Choices, whole, 1, new SearchContext()));

        Region late = bounder.Evaluate(problem.Choices, whole, 1, new SearchContext(timeLimitSeconds: 0)).Region;

        Assert.Equal(untouched.Choices.Low, late.Choices.Low);
        Assert.Equal(untouched.Choices.High, late.Choices.High);
        Assert.Equal(0, late.Bound);
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Large_houses_agree_with_the_reference(EnvyMeasure measure)
    {
        var random = new Random(72);
        for (int trial = 0; trial < 12; trial++)
        {
            Round round = Courses(random, random.Next(16, 25), houses: 4, hasMinimums: trial % 3 == 0);
            var reference = new ReferenceModel(round);
            long[] expected = reference.Minimize(reference.Unplaced, reference.Envy(measure));

            Allocation found = LeastEnvyJob.Run(round.ToInstance(), measure, false, null, new SearchContext(trial));

            Assert.Equal(
                (trial, expected[1], AllocationStatus.Optimal),
                (trial, new BruteForce(round).Envy(found.HouseOf, measure), found.Status)
            );
        }
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    public void A_search_on_two_threads_repeats_and_its_bounds_rise_to_the_answer(EnvyMeasure measure)
    {
        (AllocationProblem problem, int[] start) = Problem(
            Courses(new Random(73), 200, houses: 14, hasMinimums: false),
            measure
        );
        (int[] HouseOf, List<long> Bounds) Search()
        {
            var best = new Incumbent(problem, problem.Envy, start);
            List<long> bounds = [];
            var search = new OccupancySearch(problem, best, new SearchContext())
            {
                OnWork = (_, bound) => bounds.Add(bound),
            };
            bounds.Add(search.Run(known: 0));
            return (best.HouseOf, bounds);
        }

        (int[] houseOf, List<long> bounds) = Search();

        Assert.Equal(bounds.Order(), bounds);
        Assert.True(bounds[0] < bounds[^1]);
        Assert.Equal(problem.Envy(houseOf), bounds[^1]);
        Assert.Equal(houseOf, Search().HouseOf);
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Annealing_the_seats_keeps_the_rules_and_comes_near_the_least(EnvyMeasure measure)
    {
        Round round = Courses(new Random(74), 120, houses: 10, hasMinimums: true);
        (AllocationProblem problem, int[] start) = Problem(round, measure);
        var context = new SearchContext();
        long least = EnvyMinimizer.Run(problem, start, 0, context).Bound;

        int[] annealed = new OccupancyAnnealer(problem, start, seed: 1).Run(
            new Cooling(5_000_000, context, default),
            least
        );

        Assert.True(new BruteForce(round).KeepsRules(annealed));
        Assert.InRange(problem.Envy(annealed), least, (least + problem.Envy(start) - 1) / 2);
    }

    private static OpenRegion Evaluate(Choices root, Choices part, EnvyMeasure measure, long most)
    {
        EnvyRelaxation relaxation = measure switch
        {
            EnvyMeasure.EnviousAgents => new CountRelaxation(root),
            EnvyMeasure.TotalEnvy => new SumRelaxation(root),
            _ => new CapRelaxation(root, most),
        };
        var whole = new Region(root, relaxation.Origin(), Bound: 0);
        double cutoff = measure == EnvyMeasure.MaxEnvy ? 0 : most;
        return new OccupancyBound(relaxation).Evaluate(part, whole, cutoff, new SearchContext());
    }

    private static bool IsWithin(Choices choices, int[] houseOf) =>
        Enumerable
            .Range(0, choices.Nowhere + 1)
            .All(node =>
            {
                int load = houseOf.Count(house => house == (node == choices.Nowhere ? -1 : node));
                return choices.Low[node] <= load && load <= choices.High[node];
            });

    private static (AllocationProblem Problem, int[] Start) Problem(Round round, EnvyMeasure measure)
    {
        Market market = round.ToInstance().Market;
        int[] start = LeastEnvySearch.Place(market, true, new SearchContext()).Attempt.HouseOf;
        Choices choices = Choices
            .For(market, JobConstraints.None)
            .Bound(market.HouseCount, 0, start.Count(house => house < 0));
        return (new AllocationProblem(choices, JobConstraints.None, OccupancyMeasure.For(measure)), start);
    }

    /// <summary>
    /// Lists of up to four, with the first houses the most wanted, and a third more seats than agents.
    /// </summary>
    private static Round Courses(Random random, int agents, int houses, bool hasMinimums)
    {
        string List() =>
            string.Join(',', Enumerable.Range(1, houses).OrderBy(house => random.NextDouble() * (house + 1)).Take(4));
        var round = Round.Ranked(houses, [.. Enumerable.Range(0, agents).Select(_ => List())]);
        int seats = (4 * agents / 3 / houses) + 1;
        Array.Fill(round.Capacity, seats);
        Array.Fill(round.Minimum, hasMinimums ? seats / 2 : 0);
        return round;
    }
}
