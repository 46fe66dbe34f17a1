using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

public class EnvyRowsTests
{
    [Fact]
    public void Rows_pairs_and_the_summary_match_the_definitions()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 1500; trial++)
        {
            Round round = RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            int[] houseOf = RandomRounds.Start(random, round),
                agents = [.. Enumerable.Range(0, round.Agents)];
            var allocation = new Allocation(round.ToInstance(), houseOf, Provenance.Given);
            int[] values = [.. agents.Select(agent => brute.Value(agent, houseOf[agent]))];
            int?[] ranks =
            [
                .. agents.Select(agent =>
                    brute.Lists(agent, houseOf[agent]) ? brute.Rank(agent, houseOf[agent]) : (int?)null
                ),
            ];
            int Gap(int agent, int other) => brute.Value(agent, houseOf[other]) - values[agent];

            Assert.Equal(
                agents.Select(a =>
                    (
                        ranks[a],
                        (decimal)values[a],
                        (decimal)brute.EnvyOf(a, houseOf),
                        agents.Count(b => Gap(a, b) > 0),
                        agents.Count(b => Gap(b, a) > 0)
                    )
                ),
                AgentEnvy
                    .RowsOf(allocation)
                    .Select(row => (row.Rank, row.Score, row.Envy, row.EnviedAgents, row.EnviedBy))
            );
            Assert.Equal(
                from a in agents
                from b in agents
                where Gap(a, b) > 0
                select ($"a{a}", $"a{b}", $"h{houseOf[b]}", round.Scored ? Gap(a, b) : 1m),
                EnvyPair
                    .RowsOf(allocation)
                    .Select(pair => (pair.Agent, pair.EnviedAgent, pair.EnviedHouse, pair.Amount))
                    .Order()
            );

            var summary = new EnvySummary(allocation, null);
            Assert.Equal(values.Min(), summary.EgalitarianWelfare);
            Assert.Equal(
                Math.Pow(values.Aggregate(1.0, (product, value) => product * value), 1.0 / values.Length),
                summary.NashWelfare,
                1e-9
            );
            Assert.Equal(
                Enumerable.Range(1, ranks.Max() ?? 0).Select(rank => ranks.Count(own => own == rank)),
                summary.RankProfile
            );
            Assert.Equal(
                Enumerable
                    .Range(0, round.Houses)
                    .Where(h =>
                        round.Capacity[h] > 0 && !houseOf.Contains(h) && agents.Any(a => brute.Value(a, h) > values[a])
                    )
                    .Select(h => $"h{h}"),
                summary.WantedVacantHouses
            );
        }
    }

    [Fact]
    public void Nash_welfare_does_not_overflow()
    {
        var builder = new InstanceBuilder(isScored: true) { DefaultCapacity = 2000 };
        for (int agent = 0; agent < 2000; agent++)
        {
            builder.AddPreference(
                builder.Agents.Add($"a{agent}"),
                builder.Houses.Add("h"),
                agent % 2 == 0 ? 4e12m : 9e12m
            );
        }

        Assert.Equal(
            6e12,
            new EnvySummary(new Allocation(builder.Build(), new int[2000], Provenance.Given), null).NashWelfare
        );
    }
}
