using System.Numerics;
using FairAlloc.Algorithms.ColorCoding;
using FairAlloc.Model;

namespace FairAlloc.Tests.Algorithms.ColorCoding;

public class ColoringsTests
{
    [Theory]
    [InlineData(8, 3, 5, 1)]
    [InlineData(9, 1, 2, 2)]
    [InlineData(25, 2, 2, 2)]
    [InlineData(25, 1, 4, 2)]
    [InlineData(18, 2, 3, 2)]
    [InlineData(18, 3, 2, 2)]
    [InlineData(27, 1, 1, 3)]
    [InlineData(50, 2, 1, 3)]
    [InlineData(20, 3, 0, 2)]
    public void The_family_separates_every_red_set_from_every_blue_set(int universe, int red, int blue, int digits)
    {
        var family = new LopsidedUniversalFamily(universe, red, blue, digits);
        ulong[] sets = [.. family.RedSets().Select(Bits)];
        Assert.Equal(family.Count, sets.Length);
        ulong[] blueSets = [.. Subsets(universe, blue)];
        foreach (ulong reds in Subsets(universe, red))
        {
            ulong[] holders = Array.FindAll(sets, set => (set & reds) == reds);
            Assert.DoesNotContain(blueSets, blues =>
                (blues & reds) == 0 && Array.TrueForAll(holders, set => (set & blues) != 0)
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_colourings_are_good_as_often_as_they_claim(int sampled)
    {
        const ulong Red = 0b101_0001,
            Blue = 0b010_1110;
        var colorings = new RandomColorings(
            moves: 7,
            BitOperations.PopCount(Red),
            BitOperations.PopCount(Blue),
            sampled,
            new SeededRandom(sampled)
        );
        ulong[] sets = [.. Enumerable.Range(0, 200).SelectMany(_ => colorings.RedSets().Select(Bits))];
        double share = (double)sets.Count(set => (set & (Red | Blue)) == Red) / sets.Length;
        Assert.InRange(share / colorings.GoodChance, 0.93, 1.07);
    }

    [Fact]
    public void Sampling_is_chosen_in_a_dense_round_and_not_in_a_sparse_one()
    {
        Assert.Equal(3, RandomColorings.Cheapest(moves: 30, red: 3, blue: 27, new SeededRandom(0)).Sampled);
        Assert.InRange(RandomColorings.Cheapest(moves: 30_000, red: 3, blue: 27, new SeededRandom(0)).Sampled, 0, 1);
    }

    private static ulong Bits(List<int> set) => set.Aggregate(0UL, (bits, element) => bits | (1UL << element));

    private static IEnumerable<ulong> Subsets(int universe, int size) =>
        size == 0
            ? [0]
            : Enumerable
                .Range(0, universe)
                .SelectMany(top => Subsets(top, size - 1).Select(rest => rest | (1UL << top)));
}
