using System.Numerics;
using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Building;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class EfficiencyTests
{
    [Theory]
    [InlineData(WelfareObjective.Utilitarian)]
    [InlineData(WelfareObjective.Nash)]
    [InlineData(WelfareObjective.Egalitarian)]
    [InlineData(WelfareObjective.RankMaximal)]
    public void Welfare_matches_brute_force(WelfareObjective objective)
    {
        var random = new Random(11);
        for (int trial = 0; trial < 800; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random, 5, 5) : RandomRounds.WithRules(random, 5, 5);
            var brute = new BruteForce(round);
            List<int[]> all = brute.All();
            Allocation Run() => WelfareJob.Run(round.ToInstance(), objective, new SearchContext(trial));
            if (all.Count == 0)
            {
                Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
                continue;
            }

            Allocation found = Run();
            Assert.Equal(AllocationStatus.Optimal, found.Status);
            Assert.True(brute.KeepsRules(found.HouseOf), round.ToString());
            Assert.True(
                all.Min(houseOf => brute.WelfareGoals(houseOf, objective))
                    == brute.WelfareGoals(found.HouseOf, objective),
                round.ToString()
            );

            // With no patience for branching, minimum sizes go to the general model.
            Attempt byModel = WelfareSearch.Run(
                Choices.For(round.ToInstance().Market, JobConstraints.None),
                objective,
                new SearchContext(),
                patience: 0
            );
            Assert.True(
                byModel.IsProven
                    && brute.KeepsRules(byModel.HouseOf)
                    && brute.WelfareGoals(byModel.HouseOf, objective) == brute.WelfareGoals(found.HouseOf, objective),
                round.ToString()
            );
        }
    }

    [Theory]
    [InlineData(WelfareObjective.Utilitarian)]
    [InlineData(WelfareObjective.Nash)]
    public void The_last_of_eighteen_digits_decides(WelfareObjective objective)
    {
        var random = new Random(12);
        for (int trial = 0; trial < 200; trial++)
        {
            var builder = new InstanceBuilder(isScored: true);
            long[][] scores =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(_ =>
                        Enumerable
                            .Range(0, 5)
                            .Select(_ => (random.Next(1, 4) * 300_000_000_000_000_000) + random.Next(4))
                            .ToArray()
                    ),
            ];
            for (int cell = 0; cell < 20; cell++)
            {
                builder.AddPreference(
                    builder.Agents.Add($"a{cell / 5}"),
                    builder.Houses.Add($"h{cell % 5}"),
                    scores[cell / 5][cell % 5]
                );
            }

            BigInteger Worth(int[] houseOf) =>
                houseOf
                    .Select((house, agent) => new BigInteger(scores[agent][house]))
                    .Aggregate((a, b) => objective == WelfareObjective.Nash ? a * b : a + b);
            List<int[]> all = new BruteForce(Round.Ranked(5, "1", "1", "1", "1")).All((_, house) => house >= 0);
            Assert.Equal(
                all.Max(Worth),
                Worth(WelfareJob.Run(builder.Build(), objective, new SearchContext(trial)).HouseOf)
            );
        }
    }

    [Fact]
    public void On_long_lists_no_cycle_of_exchanges_raises_utilitarian_welfare()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 60; trial++)
        {
            int agents = random.Next(20, 60),
                houses = random.Next(28, 45),
                range = 1 << random.Next(2, 24);
            int[] appeal = [.. Enumerable.Range(0, houses).Select(_ => random.Next(range))];
            var round = new Round(
                [
                    .. Enumerable
                        .Range(0, agents)
                        .Select(_ => appeal.Select(shared => shared + random.Next(range)).ToArray()),
                ],
                scored: true
            )
            {
                Capacity = [.. appeal.Select(_ => random.Next(1, 3))],
            };
            int[] houseOf = WelfareJob
                .Run(round.ToInstance(), WelfareObjective.Utilitarian, new SearchContext(trial))
                .HouseOf;
            Assert.Equal(Math.Min(agents, round.Capacity.Sum()), BruteForce.Placed(houseOf));

            // Floyd and Warshall over the seats, taken and free. Each unplaced agent holds a seat worth 0.
            (int Agent, int House)[] seats =
            [
                .. houseOf.Select((house, agent) => (agent, house)),
                .. Enumerable
                    .Range(0, houses)
                    .Where(house => houseOf.Count(own => own == house) < round.Capacity[house])
                    .Select(house => (-1, house)),
            ];
            long Worth(int agent, int house) => agent < 0 || house < 0 ? 0 : round.Cells[agent][house];
            long[][] gain =
            [
                .. seats.Select(from =>
                    seats.Select(to => Worth(from.Agent, to.House) - Worth(from.Agent, from.House)).ToArray()
                ),
            ];
            for (int via = 0; via < seats.Length; via++)
            {
                foreach (long[] row in gain)
                {
                    for (int to = 0; to < seats.Length; to++)
                        row[to] = Math.Max(row[to], row[via] + gain[via][to]);
                }

                Assert.All(Enumerable.Range(0, seats.Length), seat => Assert.Equal(0, gain[seat][seat]));
            }
        }
    }

    [Fact]
    public void Pareto_test_and_improvement_match_brute_force()
    {
        var random = new Random(13);
        for (int trial = 0; trial < 1500; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random, 5, 5) : RandomRounds.WithRules(random, 5, 5);
            var brute = new BruteForce(round);
            int[] start = RandomRounds.Start(random, round);
            if (!brute.KeepsRules(start))
                continue;

            var given = new Allocation(round.ToInstance(), start, Provenance.Given);
            ParetoVerdict verdict = ParetoJob.Test(given, new SearchContext(trial));
            int[] exchanged = [.. start];
            foreach (Move move in verdict.Moves)
                exchanged[int.Parse(move.Agent[1..], null)] = move.To is null ? -1 : int.Parse(move.To[1..], null);
            Assert.Equal(brute.IsParetoOptimal(start), verdict.IsParetoOptimal);
            Assert.Equal(verdict.IsParetoOptimal, given.IsParetoOptimal);
            Assert.True(
                verdict.IsParetoOptimal || (brute.Dominates(exchanged, start) && brute.KeepsRules(exchanged)),
                round.ToString()
            );

            int[] improved = ParetoJob.Improve(given, new SearchContext(trial)).HouseOf;
            Assert.True(brute.IsParetoOptimal(improved), round.ToString());
            Assert.True(
                verdict.IsParetoOptimal ? improved.SequenceEqual(start) : brute.Dominates(improved, start),
                round.ToString()
            );
        }
    }

    [Fact]
    public void An_improvement_helps_someone_in_a_worthless_house_rather_than_unseat_her()
    {
        var round = new Round(
            [
                [0, 1],
                [5, 9],
            ],
            scored: true
        );
        Assert.Equal(
            [1, 0],
            ParetoJob
                .Improve(new Allocation(round.ToInstance(), [0, -1], Provenance.Given), new SearchContext())
                .HouseOf
        );
        round = new Round(
            [
                [0, 1, -1],
                [5, -1, -1],
                [-1, 9, 2],
            ],
            scored: true
        );
        Assert.Equal(
            [1, 0, 2],
            ParetoJob
                .Improve(new Allocation(round.ToInstance(), [0, -1, 2], Provenance.Given), new SearchContext())
                .HouseOf
        );
    }

    [Fact]
    public void Serial_choice_is_lexicographically_best_and_Pareto_optimal()
    {
        var random = new Random(14);
        for (int trial = 0; trial < 1000; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random, 5, 5) : RandomRounds.WithRules(random, 5, 5);
            var brute = new BruteForce(round);
            List<int[]> all = brute.All();
            if (all.Count == 0)
                continue;

            int[] order = [.. Enumerable.Range(0, round.Agents).OrderBy(_ => random.Next())];
            long Worth(int[] houseOf) =>
                order
                    .Select(agent => brute.Value(agent, houseOf[agent]))
                    .Aggregate(0L, (worth, value) => (worth * 64) + value);
            int[] found = SerialJob
                .Run(round.ToInstance(), [.. order.Select(agent => $"a{agent}")], new SearchContext(trial))
                .HouseOf;
            Assert.True(all.Max(Worth) == Worth(found), round.ToString());
            Assert.True(brute.IsParetoOptimal(found), round.ToString());
        }
    }
}
