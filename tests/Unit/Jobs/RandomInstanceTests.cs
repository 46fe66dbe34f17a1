using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Tests.Algorithms.Domains;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Jobs;

public class RandomInstanceTests
{
    [Fact]
    public void Peaked_and_dipped_rounds_fit_the_order_of_their_houses()
    {
        var random = new Random(1);
        for (int seed = 0; seed < 1000; seed++)
        {
            bool peaked = seed % 2 == 0;
            var recipe = new RandomInstance(
                3,
                random.Next(1, 10),
                peaked ? RandomInstanceKind.SinglePeaked : RandomInstanceKind.SingleDipped
            )
            {
                Seed = seed,
                ListLength = random.Next(1, 15),
                MaxScore = random.Next(2) == 0 ? null : random.Next(1, 30),
                ByDistance = random.Next(2) == 0,
            };
            Market market = recipe.Draw().Market;
            int[] houses = [.. Enumerable.Range(0, recipe.Houses)];
            var round = new Round(
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(agent => houses.Select(house => (int)market.Value(agent, house)).ToArray()),
                ],
                scored: true
            );
            Assert.True(ShapedRounds.Fits(new BruteForce(round), peaked, [0, 1, 2], houses), recipe.ToString());
            int length = Math.Min(recipe.ListLength, recipe.Houses);
            Assert.Equal((3 * length, recipe.MaxScore is not null), (market.ListHouse.Length, market.IsScored));
            if (!recipe.ByDistance && !(recipe.MaxScore + 1 < length))
                Assert.Equal(length, market.Values(0).ToArray().Distinct().Count());
        }
    }

    [Fact]
    public void Rankings_and_scores_are_uniform()
    {
        Market ranked = new RandomInstance(6000, 3, RandomInstanceKind.Ranked).Draw().Market;
        int[] rankings =
        [
            .. Enumerable
                .Range(0, 6000)
                .GroupBy(agent => string.Concat(ranked.Houses(agent).ToArray()))
                .Select(group => group.Count()),
        ];
        Assert.Equal(6, rankings.Length);
        Assert.All(rankings, count => Assert.InRange(count, 880, 1120));

        var scores = new RandomInstance(1000, 11, RandomInstanceKind.Scored)
            .Draw()
            .Market.ListValue.ToLookup(score => (int)score);
        Assert.Equal(Enumerable.Range(0, 11), scores.Select(group => group.Key).Order());
        Assert.All(scores, group => Assert.InRange(group.Count(), 880, 1120));
    }

    [Fact]
    public void The_seed_decides_the_round()
    {
        static int[] Lists(int seed) =>
            new RandomInstance(5, 8, RandomInstanceKind.Ranked) { Seed = seed }
                .Draw()
                .Market.ListHouse;
        Assert.Equal(Lists(7), Lists(7));
        Assert.NotEqual(Lists(7), Lists(8));
    }

    [Theory]
    [InlineData(1_000_001, 1)]
    [InlineData(1, 1_000_001)]
    [InlineData(100_000, 100_000)]
    public void A_round_past_the_limits_is_refused(int agents, int houses) =>
        Assert.Equal(
            ErrorId.TooLarge,
            Assert
                .Throws<FairAllocException>(() => new RandomInstance(agents, houses, RandomInstanceKind.Ranked).Draw())
                .Id
        );
}
