using System.Text.RegularExpressions;
using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Algorithms.Domains;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Jobs;

public class DomainJobTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Ties_seats_short_lists_and_rules_get_the_least_envy_and_Pareto_optimality_if_that_can_be(bool peaked)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 800; trial++)
        {
            Round round = ShapedRounds.Shuffle(
                random,
                ShapedRounds.Loose(random, peaked, random.Next(2, 6), random.Next(2, 6))
            );
            if (trial % 2 == 0)
                round.Capacity = [.. round.Capacity.Select(_ => random.Next(3))];
            if (trial % 5 == 0)
                round.Exclusions.Add((random.Next(round.Agents), random.Next(round.Houses)));
            if (trial % 7 == 0)
                (round.Quota, round.Group) = ([random.Next(1, 3)], [.. round.Group.Select(_ => random.Next(-1, 1))]);
            if (trial % 11 == 0)
                round.Pin[random.Next(round.Agents)] = random.Next(round.Houses);
            if (trial % 13 == 0)
                round.Minimum = [.. round.Capacity];
            AssertBest(round, peaked, trial);
        }
    }

    [Fact]
    public void A_score_of_zero_does_not_hide_the_Pareto_optimal_answer()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            AssertBest(
                new Round(
                    [
                        [-1, 2, 1],
                        [0, 2, 1],
                        [-1, 1, 0],
                    ],
                    scored: true
                ),
                peaked: true,
                seed
            );
            AssertBest(
                new Round(
                    [
                        [1, 0, 2],
                        [1, 0, 2],
                        [0, -1, 1],
                    ],
                    scored: true
                ),
                peaked: false,
                seed
            );
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_agents_and_houses_that_a_refusal_names_have_no_axis(bool peaked)
    {
        var random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            Round round = RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            if (
                ShapedRounds.HasAxis(
                    brute,
                    peaked,
                    [.. Enumerable.Range(0, round.Agents)],
                    [.. Enumerable.Range(0, round.Houses)]
                )
            )
            {
                continue;
            }

            refused++;
            var error = Assert.Throws<FairAllocException>(() =>
                DomainJob.Run(round.ToInstance(), ShapeOf(peaked), null, new SearchContext(trial))
            );
            int[] Named(char letter) =>
                [
                    .. Regex
                        .Matches(error.Message, $@"'{letter}(\d+)'")
                        .Select(match => int.Parse(match.Groups[1].Value, null)),
                ];
            Assert.Equal(peaked ? ErrorId.NotSinglePeaked : ErrorId.NotSingleDipped, error.Id);
            Assert.False(ShapedRounds.HasAxis(brute, peaked, Named('a'), Named('h')), error.Message);
        }

        Assert.True(refused > 50);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Neither_the_order_of_rows_and_columns_nor_a_given_axis_changes_the_answer(bool peaked)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            Round round = ShapedRounds.Shuffle(
                random,
                trial % 4 == 0
                    ? ShapedRounds.Loose(random, peaked, 4, 7)
                    : ShapedRounds.Sloped(random, peaked, 5, 9, ties: true)
            );
            AllocationInstance one = round.ToInstance(),
                other = round.ToInstance(
                    ShapedRounds.Shuffled(random, round.Agents),
                    ShapedRounds.Shuffled(random, round.Houses)
                );
            IReadOnlyList<string> Axis(AllocationInstance instance) =>
                StructureJob.Run(instance, new SearchContext()) is var structure && peaked
                    ? structure.PeakedAxis
                    : structure.DippedAxis;
            IEnumerable<string> Rows(AllocationInstance instance, string[] axis) =>
                DomainJob
                    .Run(instance, ShapeOf(peaked), axis, new SearchContext(trial))
                    .HouseOf.Select((house, agent) => $"{instance.Agents[agent]} {instance.HouseName(house)}")
                    .Order();
            Assert.Equal(Axis(one), Axis(other));
            Assert.Equal(Rows(one, null), Rows(other, [.. Axis(one).Reverse()]));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Agents_with_the_same_list_win_equally_often(bool peaked)
    {
        AllocationInstance instance = Round.Ranked(4, "1,2,3,4", "1,2,3,4", "1,2,3,4").ToInstance();
        var wins = Enumerable
            .Range(0, 900)
            .ToLookup(seed =>
                Array.IndexOf(DomainJob.Run(instance, ShapeOf(peaked), null, new SearchContext(seed)).HouseOf, 0)
            );
        Assert.All([0, 1, 2], agent => Assert.InRange(wins[agent].Count(), 250, 350));
    }

    private static void AssertBest(Round round, bool peaked, int seed)
    {
        Allocation Run() => DomainJob.Run(round.ToInstance(), ShapeOf(peaked), null, new SearchContext(seed));
        var brute = new BruteForce(round);
        var best = brute
            .All()
            .GroupBy(houseOf => (-BruteForce.Placed(houseOf), brute.Envy(houseOf, EnvyMeasure.EnviousAgents)))
            .MinBy(group => group.Key);
        if (best is null)
        {
            Assert.Contains("is pinned to", Assert.Throws<FairAllocException>(Run).Message, StringComparison.Ordinal);
            return;
        }

        Allocation found = Run();
        Assert.True(
            found.Status == AllocationStatus.Optimal && best.Any(houseOf => houseOf.SequenceEqual(found.HouseOf)),
            round.ToString()
        );
        Assert.True(best.Any(brute.IsParetoOptimal) == found.IsParetoOptimal, round.ToString());
    }

    private static Shape ShapeOf(bool peaked) => peaked ? Shape.SinglePeaked : Shape.SingleDipped;
}
