using FairAlloc.Model;
using FairAlloc.Report;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Report;

public class FingerprintTests
{
    [Fact]
    public void The_order_of_rows_and_columns_does_not_count()
    {
        var random = new Random(9);
        for (int trial = 0; trial < 500; trial++)
        {
            Round round = RandomRounds.WithRules(random);
            int[] agents = [.. Enumerable.Range(0, round.Agents)],
                houses = [.. Enumerable.Range(0, round.Houses)],
                houseOf = RandomRounds.Start(random, round);
            random.Shuffle(agents);
            random.Shuffle(houses);
            AllocationInstance plain = round.ToInstance(),
                shuffled = round.ToInstance(agents, houses);
            Assert.Equal(Fingerprint.Of(plain), Fingerprint.Of(shuffled));
            Assert.Equal(
                Fingerprint.Of(plain, houseOf),
                Fingerprint.Of(shuffled, [.. agents.Select(agent => Array.IndexOf(houses, houseOf[agent]))])
            );
        }
    }

    [Fact]
    public void Every_preference_and_rule_counts()
    {
        Action<Round>[] changes =
        [
            _ => { },
            round => round.Cells[0][0] = 6,
            round => (round.Cells[0], round.Cells[1]) = (round.Cells[1], round.Cells[0]),
            round => (round.Cells[0], round.Cells[1]) = ([4, 2], [2, -1]),
            round => round.Capacity[0] = 2,
            round => round.Minimum[0] = 2,
            round => (round.Group[0], round.Quota) = (0, [1]),
            round => (round.Group[0], round.Quota) = (0, [2]),
            round => round.Pin[0] = 1,
            round => round.Exclusions.Add((1, 1)),
        ];
        Assert.Distinct(
            changes.Select(change =>
            {
                var round = new Round(
                    [
                        [2, 1],
                        [1, -1],
                    ],
                    scored: true
                );
                change(round);
                return Fingerprint.Of(round.ToInstance());
            })
        );
    }

    [Fact]
    public void A_published_fingerprint_stays_valid() =>
        Assert.Equal(
            "11b57863382359bf5bc4bb90421f30d539a39496be72fe06b0376024c8742274",
            Fingerprint.Of(Round.Ranked(3, "1,2=3", "3,1").ToInstance())
        );
}
