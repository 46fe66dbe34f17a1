using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Model;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms.Domains;

public class AxisTests
{
    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void An_axis_or_a_minimal_obstruction_is_found_as_brute_force_says(bool peaked, bool strict)
    {
        var random = new Random(1);
        Shape shape = peaked ? Shape.SinglePeaked : Shape.SingleDipped;
        int withAxis = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            Round round = NearlyShaped(random, peaked, strict, random.Next(1, 7), random.Next(1, 8));
            var brute = new BruteForce(round);
            Market market = round.ToInstance().Market;
            int[] agents = [.. Enumerable.Range(0, round.Agents)],
                houses = [.. Enumerable.Range(0, round.Houses)];
            if (AxisFinder.Find(market, shape, new SearchContext()) is { } axis)
            {
                withAxis++;
                Assert.Equal(houses, axis.Order());
                Assert.True(ShapedRounds.Fits(brute, peaked, agents, axis), round.ToString());
                continue;
            }

            (agents, houses) = Obstruction.Find(market, shape, new SearchContext())!;
            Assert.False(ShapedRounds.HasAxis(brute, peaked, agents, houses), round.ToString());
            Assert.All(agents, agent =>
                Assert.True(ShapedRounds.HasAxis(brute, peaked, [.. agents.Except([agent])], houses))
            );
            Assert.All(houses, house =>
                Assert.True(ShapedRounds.HasAxis(brute, peaked, agents, [.. houses.Except([house])]))
            );
            Assert.True(!strict || (agents.Length <= 3 && houses.Length <= 4));
        }

        Assert.InRange(withAxis, 500, 1800);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hidden_axis_of_many_houses_is_found(bool peaked)
    {
        var random = new Random(2);
        Shape shape = peaked ? Shape.SinglePeaked : Shape.SingleDipped;
        for (int trial = 0; trial < 200; trial++)
        {
            int agents = random.Next(1, 20),
                houses = random.Next(8, 30);
            Round loose = ShapedRounds.Shuffle(random, ShapedRounds.Loose(random, peaked, agents, houses));
            int[] axis = AxisFinder.Find(loose.ToInstance().Market, shape, new SearchContext());
            Assert.True(ShapedRounds.Fits(new BruteForce(loose), peaked, [.. Enumerable.Range(0, agents)], axis));

            Market sloped = ShapedRounds
                .Shuffle(random, ShapedRounds.Sloped(random, peaked, agents, houses, ties: true, plateaus: true))
                .ToInstance()
                .Market;
            Assert.NotNull(SlopedAxis.Find(sloped, shape, new TierTable(sloped)));
        }
    }

    [Fact]
    public void The_tree_keeps_every_block_together_and_fails_only_if_no_order_does()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 3000; trial++)
        {
            int items = random.Next(4, trial % 2 == 0 ? 8 : 40);
            int[] hidden = ShapedRounds.Shuffled(random, items);
            var tree = new PQTree(items);
            var rows = new List<int[]>();
            bool possible = true;
            while (possible && rows.Count < 20)
            {
                int length = random.Next(2, Math.Max(3, items * 2 / 3));
                int[] block =
                [
                    .. (items < 8 && random.Next(4) == 0 ? ShapedRounds.Shuffled(random, items) : hidden)
                        .Skip(random.Next(items - length + 1))
                        .Take(length),
                ];
                rows.Add([.. Enumerable.Range(0, items).Select(item => block.Contains(item) ? 1 : 0)]);
                possible = tree.Reduce(Array.ConvertAll(rows[^1], cell => cell == 1));
                if (possible)
                {
                    Assert.All(rows, row =>
                        Assert.DoesNotContain('0', string.Concat(tree.Order.Select(item => row[item])).Trim('0'))
                    );
                }
                else
                {
                    Assert.False(
                        items >= 8
                            || ShapedRounds.HasAxis(
                                new BruteForce(new Round([.. rows], scored: true)),
                                peaked: true,
                                [.. Enumerable.Range(0, rows.Count)],
                                hidden
                            )
                    );
                }
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_given_axis_is_refused_with_three_houses_that_break_it(bool peaked)
    {
        var random = new Random(4);
        for (int trial = 0; trial < 2000; trial++)
        {
            Round round = RandomRounds.Plain(random, 3, 6);
            var brute = new BruteForce(round);
            int[] axis = ShapedRounds.Shuffled(random, round.Houses);
            var check = new AxisCheck(
                round.ToInstance().Market,
                peaked ? Shape.SinglePeaked : Shape.SingleDipped,
                axis
            );
            int misfit = check.FirstMisfit();
            Assert.Equal(ShapedRounds.Fits(brute, peaked, [.. Enumerable.Range(0, round.Agents)], axis), misfit < 0);
            if (misfit < 0)
                continue;
            (int left, int middle, int right) = check.Break(misfit);
            Assert.Equal([left, middle, right], axis.Intersect([left, middle, right]));
            Assert.True(ShapedRounds.Breaks(brute, peaked, misfit, left, middle, right));
        }
    }

    [Fact]
    public void A_ring_of_short_lists_is_an_obstruction_as_a_whole()
    {
        var round = Round.Ranked(
            250,
            [.. Enumerable.Range(0, 200).Select(house => $"{house + 1},{((house + 1) % 200) + 1}")]
        );
        Obstruction ring = Obstruction.Find(round.ToInstance().Market, Shape.SinglePeaked, new SearchContext());
        Assert.Equal(200, ring.Agents.Length);
        Assert.Empty(Enumerable.Range(0, 200).Except(ring.Houses));
    }

    private static Round NearlyShaped(Random random, bool peaked, bool strict, int agents, int houses)
    {
        Round round = ShapedRounds.Shuffle(
            random,
            strict
                ? ShapedRounds.Sloped(random, peaked, agents, houses, ties: false)
                : ShapedRounds.Loose(random, peaked, agents, houses)
        );
        for (int swaps = random.Next(5); swaps > 0; swaps--)
        {
            (int[] row, int one, int other) = (
                round.Cells[random.Next(agents)],
                random.Next(houses),
                random.Next(houses)
            );
            (row[one], row[other]) = (row[other], row[one]);
        }

        return round;
    }
}
