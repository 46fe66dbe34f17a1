using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Measures;

public class FiguresTests
{
    [Fact]
    public void Figures_match_the_definitions()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            Round round = RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            int[] houseOf = RandomRounds.Start(random, round);
            var given = new Allocation(round.ToInstance(), houseOf, Provenance.Given);
            Assert.Equal(BruteForce.Placed(houseOf), given.Placed);
            Assert.Equal(brute.Envy(houseOf, EnvyMeasure.EnviousAgents), given.EnviousAgents);
            Assert.Equal(brute.Envy(houseOf, EnvyMeasure.TotalEnvy), given.TotalEnvy);
            Assert.Equal(brute.Envy(houseOf, EnvyMeasure.MaxEnvy), given.MaxEnvy);
            Assert.Equal(brute.Welfare(houseOf), given.Welfare);
            Assert.Equal(brute.IsParetoOptimal(houseOf), given.IsParetoOptimal);
        }
    }
}
