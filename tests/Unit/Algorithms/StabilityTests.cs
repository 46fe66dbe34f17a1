using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Algorithms.Stability;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Rules;
using FairAlloc.Tests.Rules;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class StabilityTests
{
    [Fact]
    public void Dropping_options_keeps_every_stable_allocation()
    {
        var random = new Random(81);
        int dropped = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random) : RandomRounds.WithRules(random);
            RandomPriorities.AddTo(round, random);
            Market market = round.ToInstance().Market;
            var brute = new BruteForce(round);
            if (!market.Rules.AreWithin(StableChoices.Honoured))
            {
                continue;
            }
            List<int[]> stable = brute.All().FindAll(houseOf => brute.Envy(houseOf, EnvyMeasure.JustifiedEnvy) == 0);
            if (stable.Count == 0)
            {
                continue;
            }

            var all = Choices.For(market, JobConstraints.None);
            var fewer = new AllocationProblem(StableChoices.Within(all, new SearchContext()), JobConstraints.None);

            Assert.True(stable.TrueForAll(fewer.Admits), $"Trial {trial} lost a stable allocation: {round}");
            dropped += all.OptionCount - fewer.Choices.OptionCount;
        }

        Assert.True(dropped > 3000, $"Only {dropped} options were dropped.");
    }

    [Fact]
    public void Annealing_the_cutoffs_stays_stable_and_places_more_than_deferred_acceptance()
    {
        var random = new Random(82);
        int gained = 0;
        for (int trial = 0; trial < 20; trial++)
        {
            int[] List() => [.. Enumerable.Range(0, 10).Select(_ => random.Next(4) == 0 ? 1 : Round.Unlisted)];
            var round = new Round([.. Enumerable.Range(0, 40).Select(_ => List())], scored: false);
            Array.Fill(round.Capacity, 4);
            RandomPriorities.AddTo(round, random);
            Market market = round.ToInstance().Market;
            var context = new SearchContext();
            int[] deferred = DeferredAcceptance.Run(market, context);
            var problem = new AllocationProblem(Choices.For(market, JobConstraints.None), JobConstraints.None).Capped(
                Criterion.FewestClaims,
                0
            );
            Assert.True(CutoffMoves.Suits(problem));

            var annealer = new RuledAnnealer(problem, [new Criterion(Goals.MostPlaced)], deferred, seed: trial);
            int[] annealed = annealer.Run(new Cooling(annealer.FirstWork, context, default), goal: 0);

            var brute = new BruteForce(round);
            Assert.True(brute.KeepsRules(annealed));
            Assert.Empty(new BruteClaims(round, brute, annealed).Claimants());
            Assert.True(BruteForce.Placed(annealed) >= BruteForce.Placed(deferred));
            gained += BruteForce.Placed(annealed) - BruteForce.Placed(deferred);
        }

        Assert.True(gained >= 20, $"Only {gained} more were placed.");
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Claims_and_justified_pairs_are_those_of_the_definition(string rule)
    {
        int justified = 0;
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 300))
        {
            var brute = new BruteForce(round);
            if (brute.All() is not [_, ..] all)
            {
                continue;
            }

            var given = new Allocation(round.ToInstance(), all[random.Next(all.Count)], Provenance.Given);
            var claims = new BruteClaims(round, brute, given.HouseOf);
            Assert.True(
                claims.Claimants().SequenceEqual(given.Claimants),
                $"{string.Join(",", given.HouseOf)} in {round}"
            );
            Assert.Equal(given.JustifiedEnvy, AgentEnvy.RowsOf(given).Count(row => row.Claims.Count > 0));
            foreach (EnvyPair pair in EnvyPair.RowsOf(given))
            {
                (int agent, int other, int house) = (
                    Index(pair.Agent),
                    Index(pair.EnviedAgent),
                    Index(pair.EnviedHouse)
                );
                Assert.Equal(
                    claims.Has(agent, house) && claims.IsPutOut(other, brute.PartyOf(agent), house),
                    pair.IsJustified
                );
                justified += pair.IsJustified ? 1 : 0;
            }
        }

        Assert.NotEqual(0, justified);
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_ledger_follows_any_moves(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 150))
        {
            var brute = new BruteForce(round);
            if (brute.All() is not [_, ..] all)
            {
                continue;
            }

            var choices = new UnitChoices(Choices.For(round.ToInstance().Market, JobConstraints.None));
            var ledger = new ClaimLedger(choices);
            int[] units = [.. Enumerable.Range(0, choices.Members.Length)];
            for (int step = 0; step < 10; step++)
            {
                int[] houseOf = all[random.Next(all.Count)];
                ledger.Update(
                    units,
                    [.. units.Select(unit => choices.Option(unit, houseOf[choices.Members[unit][0]]))]
                );
                Assert.True(
                    brute.Envy(houseOf, EnvyMeasure.JustifiedEnvy) == ledger.Total,
                    $"{string.Join(",", houseOf)} in {round}"
                );
            }
        }
    }

    [Fact]
    public void On_strict_lists_deferred_acceptance_is_the_stable_allocation_that_is_best_for_everyone()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Round round = Strict(new Random(seed));
            var brute = new BruteForce(round);
            List<int[]> stable = brute.All().FindAll(houseOf => brute.Envy(houseOf, EnvyMeasure.JustifiedEnvy) == 0);
            int[] found = Deferred(round, seed).HouseOf;

            Assert.True(stable.Exists(found.SequenceEqual), $"{round}");
            Assert.All(stable, other =>
                Assert.True(other.SequenceEqual(found) || brute.Dominates(found, other), $"{round}")
            );
        }
    }

    [Fact]
    public void Nobody_gains_by_misreporting_to_deferred_acceptance()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Round round = Strict(random, tiedPriorities: seed % 2 == 0);
            var truth = new BruteForce(round);
            int[] honest = Deferred(round, seed).HouseOf;
            int liar = random.Next(round.Agents);
            for (int lie = 0; lie < 12; lie++)
            {
                round.Cells[liar] = StrictList(random, round.Houses);
                int got = Deferred(round, seed).HouseOf[liar];
                Assert.True(truth.Value(liar, got) <= truth.Value(liar, honest[liar]), $"a{liar} in {round}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Deferred_acceptance_is_stable_or_refuses_by_name(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 200))
        {
            var brute = new BruteForce(round);
            try
            {
                int[] found = Deferred(round, random.Next()).HouseOf;
                Assert.True(brute.KeepsRules(found) && brute.Envy(found, EnvyMeasure.JustifiedEnvy) == 0, $"{round}");
            }
            catch (FairAllocException error) when (error.Id == ErrorId.Infeasible)
            {
                Assert.Empty(brute.All());
            }
            catch (FairAllocException error) when (error.Id == ErrorId.InvalidArgument)
            {
                Assert.Matches("cannot honour .+ Use Find-StableAllocation without -Method", error.Message);
                Assert.True(
                    round.Quota.Length > 0
                        || round.Minimum.Any(least => least > 0)
                        || round.Added.Exists(added => added.Priority is null),
                    $"{round}"
                );
            }
        }
    }

    [Fact]
    public void A_reduction_of_claims_takes_the_fewest_moves()
    {
        int reached = 0;
        foreach ((Round round, Random random) in RuleCases.Rounds(nameof(Quota), 400))
        {
            RandomPriorities.AddTo(round, random);
            var brute = new BruteForce(round);
            if (brute.All() is not [_, ..] all)
            {
                continue;
            }

            var start = new Allocation(round.ToInstance(), all[random.Next(all.Count)], Provenance.Given);
            int reduction = random.Next(1, 6);
            int[] moves =
            [
                .. brute
                    .Refinements(start.HouseOf, round.Agents)
                    .Where(houseOf => brute.Envy(houseOf, EnvyMeasure.JustifiedEnvy) <= start.JustifiedEnvy - reduction)
                    .Select(houseOf => BruteForce.Moves(start.HouseOf, houseOf)),
            ];
            var request = new RefinementRequest(null, EnvyMeasure.JustifiedEnvy) { MinReduction = reduction };
            Allocation Run() => RefinementJob.Run(start, request, new SearchContext());
            if (moves.Length == 0)
            {
                Assert.Equal(ErrorId.ReductionNotReachable, Assert.Throws<FairAllocException>(Run).Id);
                continue;
            }

            Allocation found = Run();
            Assert.Equal((moves.Min(), AllocationStatus.Optimal), (found.Moves.Count, found.Status));
            Assert.True(found.JustifiedEnvy <= start.JustifiedEnvy - reduction);
            reached++;
        }

        Assert.NotEqual(0, reached);
    }

    private static int Index(string name) => int.Parse(name[1..], null);

    private static Allocation Deferred(Round round, int seed) =>
        StableJob.Run(round.ToInstance(), StableMethod.DeferredAcceptance, new SearchContext(seed));

    private static int[] StrictList(Random random, int houses) =>
        [.. Shuffled(random, houses).Select(rank => random.Next(5) == 0 ? Round.Unlisted : rank)];

    private static int[] Shuffled(Random random, int count) =>
        [.. Enumerable.Range(1, count).OrderBy(_ => random.Next())];

    // Half have a quota, whose houses then share one ranking.
    private static Round Strict(Random random, bool tiedPriorities = false)
    {
        (int agents, int houses) = (random.Next(2, 7), random.Next(2, 5));
        var round = new Round([.. Enumerable.Range(0, agents).Select(_ => StrictList(random, houses))], scored: false);
        round.Capacity = [.. round.Capacity.Select(_ => random.Next(1, 3))];
        int[][] points =
        [
            .. round.Capacity.Select(_ =>
                Shuffled(random, agents).Select(place => tiedPriorities ? place / 2 : place).ToArray()
            ),
        ];
        if (random.Next(2) == 0)
        {
            round.Quota = [random.Next(1, 4)];
            round.Group[0] = round.Group[1] = 0;
            points[1] = points[0];
        }

        round.Added.Add(RandomPriorities.ByHouse(points));
        return round;
    }
}
