using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Rules;

/// <summary>Every rule in every job, against brute force.</summary>
public class JobConformanceTests
{
    private const int Trials = 120;

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_fair_allocation(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 2 * Trials))
        {
            var brute = new BruteForce(round);
            var measure = (EnvyMeasure)random.Next(3);
            IsBest(
                round,
                brute.All(),
                houseOf => brute.FairGoals(houseOf, measure),
                () => FairJob.Run(round.ToInstance(), measure, Context(random))
            );
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Least_envy(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            var brute = new BruteForce(round);
            var measure = AnyMeasure(round, random);
            Allocation Run(bool noWaste, decimal? loss) =>
                LeastEnvyJob.Run(round.ToInstance(), measure, noWaste, loss, Context(random));
            (int, int, int) Goals(int[] houseOf) => brute.LeastEnvyGoals(houseOf, measure);
            List<int[]> all = brute.All();
            IsBest(round, all, Goals, () => Run(false, null));

            int welfare = all.Select(houseOf => (BruteForce.Placed(houseOf), brute.Welfare(houseOf)))
                .DefaultIfEmpty()
                .Max()
                .Item2;
            IsBest(round, all.FindAll(houseOf => brute.Welfare(houseOf) >= 0.9m * welfare), Goals, () =>
                Run(false, 0.1m)
            );

            if (round.ToInstance().Market.Rules.General is [var general, ..])
            {
                Assert.Contains(
                    general.Describe(round.ToInstance().Names),
                    Assert.Throws<FairAllocException>(() => Run(true, null)).Message
                );
            }
            else
            {
                IsBest(round, all.FindAll(houseOf => !brute.Wastes(houseOf)), Goals, () => Run(true, null));
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_domains(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            var brute = new BruteForce(round);
            PreferenceStructure structure = StructureJob.Run(round.ToInstance(), Context(random));
            (int, int) Goals(int[] houseOf) =>
                (-BruteForce.Placed(houseOf), brute.Envy(houseOf, EnvyMeasure.EnviousAgents));
            if (structure.IsSinglePeaked)
            {
                IsBest(round, brute.All(), Goals, () =>
                    DomainJob.Run(round.ToInstance(), Shape.SinglePeaked, null, Context(random))
                );
            }
            if (structure.IsSingleDipped)
            {
                IsBest(round, brute.All(), Goals, () =>
                    DomainJob.Run(round.ToInstance(), Shape.SingleDipped, null, Context(random))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Welfare(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            var brute = new BruteForce(round);
            foreach (WelfareObjective objective in Enum.GetValues<WelfareObjective>())
            {
                IsBest(
                    round,
                    brute.All(),
                    houseOf => brute.WelfareGoals(houseOf, objective),
                    () => WelfareJob.Run(round.ToInstance(), objective, Context(random))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Serial_choice(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 2 * Trials))
        {
            var brute = new BruteForce(round);
            int[] order = [.. Enumerable.Range(0, round.Agents).OrderBy(_ => random.Next())];
            long InTurn(Func<int, int> cost) => order.Aggregate(0L, (sum, agent) => (sum * 64) + cost(agent));
            (long, long) Goals(int[] houseOf) =>
                (InTurn(agent => -brute.Value(agent, houseOf[agent])), InTurn(agent => houseOf[agent] < 0 ? 1 : 0));
            IsBest(round, brute.All(), Goals, () =>
                SerialJob.Run(round.ToInstance(), [.. order.Select(agent => $"a{agent}")], Context(random))
            );

            // Branching settles most small rounds before the general model gets them.
            Attempt byModel = SerialByModel.Run(
                Choices.For(round.ToInstance().Market, JobConstraints.None),
                order,
                null,
                Context(random)
            );
            Assert.True(byModel.IsProven, $"{round}");
            Assert.Equal(
                brute.All().Select(Goals).DefaultIfEmpty().Min(),
                byModel.HouseOf is { } found ? Goals(found) : default
            );
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Refinement_by_every_method(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            var brute = new BruteForce(round);
            Allocation start = Given(round, random);
            var request = new RefinementRequest(random.Next(4), AnyMeasure(round, random));
            List<int[]> all = brute.Refinements(start.HouseOf, request.MaxMoves.Value);
            (int, int, int) Goals(int[] houseOf) => brute.RefinementGoals(start.HouseOf, houseOf, request.Measure);
            foreach (RefinementMethod method in Enum.GetValues<RefinementMethod>())
            {
                Allocation Run() => RefinementJob.Run(start, request with { Method = method }, Context(random));

                // The paper's methods promise no tie-break, and the random one no proof.
                if (method is not (RefinementMethod.ColorCoding or RefinementMethod.Derandomized))
                {
                    IsBest(round, all, Goals, Run);
                }
                else if (method == RefinementMethod.Derandomized || all.Count == 0)
                {
                    IsBest(round, all, houseOf => brute.Envy(houseOf, request.Measure), Run);
                }
                else
                {
                    Assert.Contains(Run().HouseOf, all);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_trade_off(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, Trials))
        {
            var brute = new BruteForce(round);
            Allocation start = Given(round, random);
            var measure = AnyMeasure(round, random);
            var expected =
                from budget in Enumerable.Range(0, 4)
                let all = brute.Refinements(start.HouseOf, budget)
                where all.Count > 0
                select (budget, (decimal)all.Min(houseOf => brute.Envy(houseOf, measure)), AllocationStatus.Optimal);
            IReadOnlyList<TradeoffPoint> Run() => TradeoffJob.Run(start, 3, measure, Context(random));
            if (expected.Any())
            {
                Assert.Equal(expected, Run().Select(point => (point.MaxMoves, point.Envy, point.Status)));
            }
            else
            {
                Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
            }
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void Completion(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 2 * Trials))
        {
            var brute = new BruteForce(round);
            int[] start = [.. Given(round, random).HouseOf.Select(house => random.Next(3) == 0 ? -1 : house)];
            int budget = random.Next(3);
            bool unlisted = random.Next(2) == 0;
            var measure = AnyMeasure(round, random);
            var given = new Allocation(round.ToInstance(), start, Provenance.Given);
            IsBest(
                round,
                brute.Completions(start, budget, unlisted),
                houseOf => brute.CompletionGoals(start, houseOf, measure),
                () => CompletionJob.Run(given, budget, unlisted, measure, Context(random))
            );
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_Pareto_test_and_improvement(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 3 * Trials))
        {
            var brute = new BruteForce(round);
            Allocation given = Given(round, random);
            bool isOptimal = brute.IsParetoOptimal(given.HouseOf);
            Assert.True(isOptimal == given.IsParetoOptimal, $"{string.Join(",", given.HouseOf)} in {round}");
            Assert.Equal(isOptimal, ParetoJob.Test(given, Context(random)).IsParetoOptimal);
            if (!brute.KeepsRules(given.HouseOf))
            {
                continue;
            }

            int[] improved = ParetoJob.Improve(given, Context(random)).HouseOf;
            Assert.True(brute.KeepsRules(improved) && brute.IsParetoOptimal(improved), $"{round}");
            Assert.True(
                isOptimal ? improved.SequenceEqual(given.HouseOf) : brute.Dominates(improved, given.HouseOf),
                $"{round}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(RuleCases.Names), MemberType = typeof(RuleCases))]
    public void The_stable_allocation(string rule)
    {
        foreach ((Round round, Random random) in RuleCases.Rounds(rule, 2 * Trials))
        {
            if (!round.HasPriorities)
            {
                RandomPriorities.AddTo(round, random);
            }

            var brute = new BruteForce(round);
            IsBest(
                round,
                brute.All(),
                houseOf =>
                    (
                        brute.Envy(houseOf, EnvyMeasure.JustifiedEnvy),
                        -BruteForce.Placed(houseOf),
                        -brute.Welfare(houseOf)
                    ),
                () => StableJob.Run(round.ToInstance(), StableMethod.Auto, Context(random))
            );
        }
    }

    private static EnvyMeasure AnyMeasure(Round round, Random random) =>
        round.HasPriorities && random.Next(4) > 0 ? EnvyMeasure.JustifiedEnvy : (EnvyMeasure)random.Next(3);

    private static SearchContext Context(Random random) => new(random.Next(100));

    // Two in three keep the rules, where any allocation does.
    private static Allocation Given(Round round, Random random)
    {
        List<int[]> all = new BruteForce(round).All();
        int[] houseOf =
            all.Count > 0 && random.Next(3) > 0 ? all[random.Next(all.Count)] : RandomRounds.Start(random, round);
        return new Allocation(round.ToInstance(), houseOf, Provenance.Given);
    }

    private static void IsBest<TGoals>(Round round, List<int[]> all, Func<int[], TGoals> goals, Func<Allocation> run)
    {
        if (all.Count == 0)
        {
            Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(run).Id);
            return;
        }

        Allocation found = run();
        string rows = string.Join(",", found.HouseOf);
        Assert.True(all.Exists(found.HouseOf.SequenceEqual), $"{rows} is not allowed in {round}");
        Assert.True(found.Status == AllocationStatus.Optimal, $"{rows} is not proven in {round}");
        Assert.True(
            goals(found.HouseOf).Equals(all.Min(goals)),
            $"{rows} has {goals(found.HouseOf)} for {all.Min(goals)} in {round}"
        );
    }
}
