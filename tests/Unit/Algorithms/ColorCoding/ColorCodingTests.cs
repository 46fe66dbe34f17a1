using FairAlloc.Algorithms;
using FairAlloc.Algorithms.ColorCoding;
using FairAlloc.Building;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms.ColorCoding;

public class ColorCodingTests
{
    private static readonly EnvyMeasure[] Measures = BruteForce.EnvyMeasures;

    [Theory]
    [InlineData(true, 1500)]
    [InlineData(false, 600)]
    public void Every_goal_matches_brute_force(bool derandomized, int rounds)
    {
        var random = new Random(derandomized ? 1 : 2);
        for (int trial = 0; trial < rounds; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random, 5, 6) : Sparse(random);
            int[] start = RandomRounds.Start(random, round);
            int pinned = random.Next(3 * round.Agents);
            if (pinned < round.Agents)
            {
                round.Pin[pinned] = start[pinned];
            }
            var constraints = new JobConstraints
            {
                Start = start,
                MaxMoves = random.Next(derandomized ? 5 : 4),
                NoWorseOff = random.Next(4) == 0,
            };
            var brute = new BruteForce(round);
            List<int[]> allowed = brute
                .Refinements(start, constraints.MaxMoves)
                .FindAll(houseOf =>
                    !constraints.NoWorseOff
                    || houseOf
                        .Select((house, agent) => brute.Value(agent, house) >= brute.Value(agent, start[agent]))
                        .All(kept => kept)
                );
            foreach (EnvyMeasure measure in Measures)
            {
                Solution solution = Refine(derandomized, round, constraints, measure, trial);
                var expected = allowed.Min(houseOf => brute.RefinementGoals(start, houseOf, measure));
                Assert.Contains(allowed, houseOf => houseOf.SequenceEqual(solution.HouseOf));
                Assert.True(
                    expected == brute.RefinementGoals(start, solution.HouseOf, measure),
                    $"{measure}, trial {trial}: {round}"
                );
                Assert.Equal(derandomized || solution.Trials == 0, solution.IsProven);
                Assert.InRange(solution.MissProbability!.Value, 0, 1e-6);
            }
        }
    }

    // The cheapest colourings of a small round have few red moves, so this test supplies colourings with many.
    [Fact]
    public void The_gains_of_the_components_of_any_colouring_add_up()
    {
        var random = new Random(3);
        int combined = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Round round = Sparse(random, 20);
            int[] start = RandomRounds.Start(random, round);
            var graph = new MoveGraph(round.ToInstance().Market, new JobConstraints { Start = start });
            List<int> red = [.. Enumerable.Range(0, graph.Count).Where(_ => random.Next(3) == 0)];
            var selection = Selection.Best(new FeasibleComponents(graph).Find(red, 6), 6, envy => envy);
            var brute = new BruteForce(round);
            int[] houseOf = selection.Apply(graph);
            Assert.True(brute.KeepsRules(houseOf));
            Assert.Equal(
                brute.Envy(start, EnvyMeasure.TotalEnvy) - brute.Envy(houseOf, EnvyMeasure.TotalEnvy),
                selection.Gain
            );
            combined += selection.Rest?.Last is null ? 0 : 1;
        }

        Assert.True(combined > 100, $"Only {combined} selections had several components.");
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents, new[] { 5, 5, 3, 2, 2, 0 })]
    [InlineData(EnvyMeasure.TotalEnvy, new[] { 12, 8, 6, 4, 2, 0 })]
    [InlineData(EnvyMeasure.MaxEnvy, new[] { 3, 2, 2, 1, 1, 0 })]
    public void The_papers_first_example_has_the_right_envy_at_each_budget(EnvyMeasure measure, int[] expected)
    {
        var round = Round.Ranked(8, "5=2=4,8,1", "5=4,2,1,8", "5=2,4,7,3", "5=2,4,3,7", "2=4,5,6,1");
        foreach (bool derandomized in new[] { true, false })
        {
            Assert.Equal(
                expected,
                Enumerable.Range(0, 6).Select(moves => Envy(derandomized, round, [0, 1, 2, 3, 4], moves, measure))
            );
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_bystander_joins_two_paths(bool derandomized)
    {
        var constraints = new JobConstraints { Start = [0, 1, 2], MaxMoves = 2 };
        Assert.Equal(
            [3, 4, 2],
            Refine(derandomized, Round.Ranked(5, "1,4", "2,5", "1,2,3"), constraints, EnvyMeasure.EnviousAgents).HouseOf
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_moves_lower_MaxEnvy_where_neither_does_alone(bool derandomized)
    {
        var round = Round.Ranked(6, "1,2", "1,3", "4,5", "4,6");
        Assert.Equal(1, Envy(derandomized, round, [0, 2, 3, 5], 1, EnvyMeasure.MaxEnvy));
        Assert.Equal(0, Envy(derandomized, round, [0, 2, 3, 5], 2, EnvyMeasure.MaxEnvy));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_large_sparse_round_takes_far_fewer_trials_than_it_has_pairs_of_moves(bool derandomized)
    {
        // Copies of the bystander's round. In copy k she envies k + 1 times as much, so the last copy is the one to
        // mend.
        const int Copies = 400;
        var builder = new InstanceBuilder(isScored: true);
        var start = new List<int>();
        for (int copy = 0; copy < Copies; copy++)
        {
            int[] house = [.. Enumerable.Range(0, 5).Select(k => builder.Houses.Add($"{copy}-{k}"))];
            int[] agent = [.. Enumerable.Range(0, 3).Select(k => builder.Agents.Add($"{copy}-{k}"))];
            foreach (
                (int who, int where, int score) in new[]
                {
                    (0, 0, 2),
                    (0, 3, 1),
                    (1, 1, 2),
                    (1, 4, 1),
                    (2, 0, copy + 1),
                    (2, 1, copy + 1),
                    (2, 2, 0),
                }
            )
            {
                builder.AddPreference(agent[who], house[where], score);
            }

            start.AddRange(house[..3]);
        }

        Solution solution = Refine(
            derandomized,
            builder.Build().Market,
            new JobConstraints { Start = [.. start], MaxMoves = 2 },
            EnvyMeasure.TotalEnvy,
            new SearchContext()
        );
        Assert.Equal([.. start[..^3], (5 * Copies) - 2, (5 * Copies) - 1, start[^1]], solution.HouseOf);
        Assert.InRange(solution.Trials!.Value, 1, 4 * Copies * 4 * Copies / 2 / 20);
    }

    [Theory]
    [InlineData(true, 8)]
    [InlineData(false, 8)]
    [InlineData(true, int.MaxValue)]
    [InlineData(false, int.MaxValue)]
    public void Hopeless_work_is_refused_with_an_estimate_and_advice(bool derandomized, int moves)
    {
        var round = Round.Ranked(70, [.. Enumerable.Repeat(string.Join(",", Enumerable.Range(1, 70)), 60)]);
        var constraints = new JobConstraints { Start = [.. Enumerable.Range(0, 60)], MaxMoves = moves };
        var error = Assert.Throws<FairAllocException>(() =>
            Refine(derandomized, round, constraints, EnvyMeasure.TotalEnvy)
        );
        Assert.Equal(ErrorId.TooLarge, error.Id);
        Assert.Matches(@"\d\.\de\d+ colourings .* years.*-Method Auto", error.Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_large_budget_is_not_refused_if_one_move_ends_all_envy(bool derandomized)
    {
        var round = Round.Ranked(61, ["61,1", .. Enumerable.Range(2, 59).Select(house => $"{house},1"), "61,1"]);
        round.Capacity[60] = 2;
        Assert.Equal(0, Envy(derandomized, round, [.. Enumerable.Range(0, 61)], 30, EnvyMeasure.EnviousAgents));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_search_that_runs_out_of_time_claims_nothing(bool derandomized)
    {
        Market market = Round.Ranked(5, "1,4", "2,5", "1,2,3").ToInstance().Market;
        var context = new SearchContext(timeLimitSeconds: 0.01);
        SpinWait.SpinUntil(context.IsOutOfTime);
        Solution solution = Refine(
            derandomized,
            market,
            new JobConstraints { Start = [0, 1, 2], MaxMoves = 2 },
            EnvyMeasure.EnviousAgents,
            context
        );
        Assert.Equal(
            (false, 1.0, (Int128)0),
            (solution.IsProven, solution.MissProbability!.Value, solution.LowerBound)
        );
        Assert.Equal([0, 1, 2], solution.HouseOf);
    }

    private static Round Sparse(Random random, int agents = 6)
    {
        int houses = agents + random.Next(agents);
        int[][] cells =
        [
            .. Enumerable.Range(0, agents).Select(_ => Enumerable.Repeat(Round.Unlisted, houses).ToArray()),
        ];
        foreach (int[] row in cells)
        {
            for (int listed = random.Next(1, 4); listed > 0; listed--)
            {
                row[random.Next(houses)] = random.Next(1, 6);
            }
        }

        return new Round(cells, scored: random.Next(2) == 0);
    }

    private static int Envy(bool derandomized, Round round, int[] start, int moves, EnvyMeasure measure) =>
        new BruteForce(round).Envy(
            Refine(derandomized, round, new JobConstraints { Start = start, MaxMoves = moves }, measure).HouseOf,
            measure
        );

    private static Solution Refine(
        bool derandomized,
        Round round,
        JobConstraints constraints,
        EnvyMeasure measure,
        int seed = 0
    ) => Refine(derandomized, round.ToInstance().Market, constraints, measure, new SearchContext(seed));

    private static Solution Refine(
        bool derandomized,
        Market market,
        JobConstraints constraints,
        EnvyMeasure measure,
        SearchContext context
    ) =>
        derandomized
            ? DerandomizedRefiner.Run(market, constraints, OccupancyMeasure.For(measure), context)
            : ColorCodingRefiner.Run(market, constraints, OccupancyMeasure.For(measure), context);
}
