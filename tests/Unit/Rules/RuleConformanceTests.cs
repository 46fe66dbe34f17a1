using System.Text.RegularExpressions;
using FairAlloc.Algorithms;
using FairAlloc.Formats.Json;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Rules;
using FairAlloc.Tests.Formats;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Rules;

/// <summary>That the members of every rule agree with its definition, and that nothing loses it on the way.</summary>
public sealed class RuleConformanceTests : IDisposable
{
    private const int Trials = 150;

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void Every_rule_of_the_core_has_an_entry()
    {
        var tried = RuleCases
            .All.Keys.SelectMany(name => RuleCases.Rounds(name, 20))
            .SelectMany(drawn => drawn.Round.ToInstance().Market.Rules.All)
            .Select(rule => rule.GetType());
        IEnumerable<Type> rules = typeof(Rule)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Rule)) && !type.IsAbstract);
        Assert.NotEmpty(rules);
        Assert.Empty(rules.Except(tried));
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Its_breaches_are_those_of_its_definition_and_the_checker_withholds_them(string rule)
    {
        int withheld = 0;
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials, isAlone: true))
        {
            AllocationInstance instance = round.ToInstance();
            int[] houseOf = RandomRounds.Start(random, round);
            var seats = new Seats(instance.Market, houseOf);
            bool isKept = new BruteForce(round).KeepsRules(houseOf);
            Assert.True(isKept != instance.Market.Rules.All.Any(own => own.Breaches(seats).Any()), $"{round}");
            if (isKept)
            {
                continue;
            }

            var renumbering = new Renumbering(instance, random.Next());
            var solution = new Solution(renumbering.ToMarket(houseOf), "Faulty", IsProven: false);
            var staying = new JobConstraints { Start = solution.HouseOf };
            Desk.Refused(ErrorId.CheckFailed, () =>
                Checker.Accept(renumbering, staying, solution, new SearchContext(), new Invocation(Job.None))
            );
            Assert.Matches(
                RuleCases.All[rule].InConflicts,
                string.Join("; ", RuleConflict.BrokenBy(new Allocation(instance, houseOf, Provenance.Given)))
            );
            withheld++;
        }

        Assert.NotEqual(0, withheld);
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void A_lone_move_is_free_exactly_if_it_keeps_the_rules_and_a_reason_names_the_rule(string rule)
    {
        int named = 0;
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials, isAlone: true))
        {
            var brute = new BruteForce(round);
            List<int[]> all = brute.All();
            if (all.Count == 0)
            {
                continue;
            }

            var given = new Allocation(round.ToInstance(), all[random.Next(all.Count)], Provenance.Given);
            var seats = new Seats(given.Instance.Market, given.HouseOf);
            string[] reasons = [.. Explainer.RowsOf(given).Select(row => row.Reason)];
            foreach ((int agent, int house, string sentence) in Sentences(reasons))
            {
                bool isFree = brute.KeepsRules([.. given.HouseOf[..agent], house, .. given.HouseOf[(agent + 1)..]]);
                bool isBarred = seats.Market.Bounds.Bars(agent, house);
                Assert.True(
                    isFree == (!isBarred && seats.ObstacleTo(agent, house) == Obstacle.None),
                    $"{sentence} in {round}"
                );
                if (isFree)
                {
                    Assert.Contains("no rule withholds", sentence);
                }
                else if (seats.Occupancy[house] < round.Capacity[house])
                {
                    Assert.Matches(RuleCases.All[rule].InReasons, sentence);
                    named++;
                }
            }
        }

        Assert.Equal(RuleCases.All[rule].InReasons is not null, named > 0);
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_order_of_rows_changes_no_result_error_or_fingerprint(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            int[] Shuffled(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
            AllocationInstance shuffled = round.ToInstance(Shuffled(round.Agents), Shuffled(round.Houses));
            Assert.Equal(Fingerprint.Of(round.ToInstance()), Fingerprint.Of(shuffled));
            Assert.Equal(Outcome(round.ToInstance()), Outcome(shuffled));
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void It_survives_JSON_and_changes_both_hashes(string rule)
    {
        foreach ((Round round, Random _) in RuleCases.Rounds(rule, Trials / 3, isAlone: true))
        {
            var brute = new BruteForce(round);
            if (brute.All().Count == 0)
            {
                continue;
            }

            Allocation fair = FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext());
            Allocation read = _desk.ImportAllocation(
                _desk.Save("result.json", stream => AllocationJson.Write(stream, fair, default)),
                null
            );
            Assert.Equal(
                (AllocationStatus.Optimal, Fingerprint.Of(fair.Instance)),
                (read.Status, Fingerprint.Of(read.Instance))
            );
            Assert.Equal(Outcome(fair.Instance), Outcome(read.Instance));

            var without = new Round(round.Cells, round.Scored)
            {
                Capacity = round.Capacity,
                Group = round.Group,
                Quota = [.. round.Quota.Select(_ => int.MaxValue)],
            };
            if (new BruteForce(without).All().Count == brute.All().Count)
            {
                continue;
            }

            string Sum(AllocationInstance instance) => Checksum.Of(instance, fair.HouseOf, fair.Provenance);
            Assert.NotEqual(Fingerprint.Of(without.ToInstance()), Fingerprint.Of(fair.Instance));
            Assert.NotEqual(Sum(without.ToInstance()), Sum(fair.Instance));
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Infeasible_names_it_where_the_conflict_needs_it(string rule)
    {
        int named = 0;
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials, isAlone: true))
        {
            // Pins within the capacities hold by themselves, so a conflict is the rule's. Pins alone clash with seats.
            int[] seated = rule == nameof(Pin) ? new int[round.Agents] : RandomRounds.Start(random, round);
            round.Pin = [.. seated.Select(house => random.Next(3) == 0 ? -1 : house)];
            if (new BruteForce(round).All().Count > 0)
            {
                continue;
            }

            FairAllocException error = Desk.Refused(ErrorId.Infeasible, () =>
                FairJob.Run(round.ToInstance(), EnvyMeasure.EnviousAgents, new SearchContext())
            );
            Assert.Matches(RuleCases.All[rule].InConflicts, error.Message);
            named++;
        }

        Assert.NotEqual(0, named);
    }

    [Theory]
    [InlineData("\"company\"", "\"firm\"", ErrorId.UnsupportedVersion, "does not know the rule 'firm'")]
    [InlineData("\"least\"", "\"fewest\"", ErrorId.InvalidFile, "$.rules[0]")]
    [InlineData("\"a1\": \"yes\"", "\"b1\": \"yes\"", ErrorId.UnknownAgent, "$.rules[0].agents.b1")]
    public void A_stored_rule_that_cannot_be_read_is_refused(string before, string after, ErrorId id, string words)
    {
        Round round = RuleCases
            .Rounds(nameof(Company), 20, isAlone: true)
            .First(drawn => drawn.Round.Added[0].Form.Agents.ContainsKey(1))
            .Round;
        string stored = File.ReadAllText(
            _desk.Save("round.json", stream => InstanceJson.Write(stream, round.ToInstance(), default))
        );
        Assert.Contains("\"version\": 2", stored);
        string edited = _desk.Save("edited.json", stored.Replace(before, after, StringComparison.Ordinal));
        Assert.Contains(words, Desk.Refused(id, () => _desk.ImportFile(edited)).Message);
    }

    private static IEnumerable<(int Agent, int House, string Sentence)> Sentences(string[] reasons) =>
        reasons.SelectMany(
            (reason, agent) =>
                Regex
                    .Matches(reason, @"h(\d+) \(choice \d+\) [^.]*\.")
                    .Select(match => (agent, int.Parse(match.Groups[1].Value, null), match.Value))
        );

    // Who each job puts where, or the error.
    private static string Outcome(AllocationInstance instance)
    {
        Func<Allocation>[] jobs =
        [
            () => FairJob.Run(instance, EnvyMeasure.EnviousAgents, new SearchContext()),
            () => LeastEnvyJob.Run(instance, EnvyMeasure.TotalEnvy, false, null, new SearchContext()),
            () => StableJob.Run(instance, StableMethod.Auto, new SearchContext()),
            () => WelfareJob.Run(instance, WelfareObjective.Utilitarian, new SearchContext()),
            () =>
                CompletionJob.Run(
                    SerialJob.Run(instance, null, new SearchContext()),
                    1,
                    true,
                    EnvyMeasure.MaxEnvy,
                    new SearchContext()
                ),
        ];
        try
        {
            return string.Join(" ", jobs.Select(job => Fingerprint.Of(instance, job().HouseOf)));
        }
        catch (FairAllocException error) when (error.Id == ErrorId.Infeasible)
        {
            return error.Message;
        }
    }
}
