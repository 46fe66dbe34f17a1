using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.LeastEnvy;
using FairAlloc.Algorithms.Minimizers;
using FairAlloc.Jobs;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

/// <summary>
/// Past the reach of brute force, where bounds and reductions do their work, the engines check each other, and
/// <see cref="ReferenceModel"/> checks the jobs. <see cref="BruteForce"/> only measures their answers here.
/// </summary>
public class AgreementTests
{
    private static readonly int Trials = int.Parse(
        Environment.GetEnvironmentVariable("FAIRALLOC_TRIALS") ?? "60",
        null
    );

    /// <summary>Fewer, because rules and the reference model both take a general solver.</summary>
    private static readonly int SlowTrials = Trials / 2;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_three_exact_refinements_agree(bool hasRules)
    {
        var random = new Random(61);
        for (int trial = 0; trial < (hasRules ? SlowTrials : Trials); trial++)
        {
            int agents = random.Next(15, 50);
            Round round = hasRules ? SolvableWithRules(random, agents) : RandomRounds.Contested(random, agents);
            Allocation start = trial % 2 == 0 ? Utilitarian(round) : Given(round, RandomRounds.Start(random, round));
            var request = new RefinementRequest(random.Next(2, 6), MeasureOf(trial));
            (Int128, int, AllocationStatus)? Goals(RefinementMethod method)
            {
                Allocation? found = UnlessInfeasible(() =>
                    RefinementJob.Run(start, request with { Method = method }, new SearchContext(trial))
                );
                return found is null ? null : (found.Amount(request.Measure), found.Moves.Count, found.Status);
            }

            var solver = Goals(RefinementMethod.Solver);
            Assert.True(hasRules || solver is not null);
            Assert.Equal(
                (trial, solver, solver),
                (trial, Goals(RefinementMethod.Search), Goals(RefinementMethod.Auto))
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Least_envy_agrees_with_OR_Tools_on_the_bare_model(bool hasRules)
    {
        var random = new Random(62);
        for (int trial = 0; trial < (hasRules ? SlowTrials : Trials); trial++)
        {
            int agents = random.Next(15, 36);
            Round round = hasRules ? SolvableWithRules(random, agents) : RandomRounds.Contested(random, agents);
            Market market = round.ToInstance().Market;
            var measure = OccupancyMeasure.For(MeasureOf(trial));
            int[] start = LeastEnvySearch.Place(market, true, new SearchContext()).Attempt.HouseOf;
            var bare = new AllocationProblem(
                Choices.For(market, JobConstraints.None).Bound(market.HouseCount, 0, start.Count(house => house < 0)),
                JobConstraints.None,
                measure
            )
            {
                OnlyOrTools = true,
            };
            Solution found = LeastEnvySearch.Run(market, JobConstraints.None, measure, new SearchContext(trial));
            Assert.Equal(
                (trial, EnvyMinimizer.Run(bare, start, 0, new SearchContext()).Bound, true),
                (trial, bare.Envy(found.HouseOf), found.IsProven)
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Least_envy_agrees_with_the_reference(bool hasRules)
    {
        foreach ((int trial, Round round) in Rounds(63, hasRules))
        {
            EnvyMeasure measure = MeasureOf(trial);
            var reference = new ReferenceModel(round);
            AssertAgrees(
                round,
                reference.Minimize(reference.Unplaced, reference.Envy(measure)),
                () => LeastEnvyJob.Run(round.ToInstance(), measure, false, null, new SearchContext(trial)),
                houseOf => [Unplaced(houseOf), new BruteForce(round).Envy(houseOf, measure)]
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_fair_allocation_agrees_with_the_reference(bool hasRules)
    {
        foreach ((int trial, Round round) in Rounds(64, hasRules))
        {
            EnvyMeasure measure = MeasureOf(trial);
            var reference = new ReferenceModel(round);
            AssertAgrees(
                round,
                reference.Minimize(reference.Unplaced, reference.EnvyIfFull(measure), -reference.Welfare),
                () => FairJob.Run(round.ToInstance(), measure, new SearchContext(trial)),
                houseOf =>
                {
                    var goals = new BruteForce(round).FairGoals(houseOf, measure);
                    return [goals.Unplaced, goals.Envy, goals.LessWelfare];
                }
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Utilitarian_welfare_agrees_with_the_reference(bool hasRules)
    {
        foreach ((_, Round round) in Rounds(65, hasRules))
        {
            var reference = new ReferenceModel(round);
            AssertAgrees(
                round,
                reference.Minimize(reference.Unplaced, -reference.Welfare),
                () => Utilitarian(round),
                houseOf => [Unplaced(houseOf), -new BruteForce(round).Welfare(houseOf)]
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_refinement_agrees_with_the_reference(bool hasRules)
    {
        var random = new Random(66);
        foreach ((int trial, Round round) in Rounds(67, hasRules))
        {
            int[] start = Start(random, round, trial);
            int budget = random.Next(2, 6);
            var request = new RefinementRequest(budget, MeasureOf(trial));
            var reference = new ReferenceModel(round, start);
            reference.Limit(reference.Moves, budget);
            AssertAgrees(
                round,
                reference.Minimize(reference.Envy(request.Measure), reference.Moves),
                () => RefinementJob.Run(Given(round, start), request, new SearchContext(trial)),
                houseOf => [new BruteForce(round).Envy(houseOf, request.Measure), BruteForce.Moves(start, houseOf)]
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_completion_agrees_with_the_reference(bool hasRules)
    {
        var random = new Random(68);
        foreach ((int trial, Round round) in Rounds(69, hasRules))
        {
            int[] start = [.. Start(random, round, trial).Select(house => random.Next(3) == 0 ? -1 : house)];
            int budget = random.Next(4);
            EnvyMeasure measure = MeasureOf(trial);
            var reference = new ReferenceModel(round, start);
            reference.Limit(reference.MovesOfPlaced, budget);
            int MovesOfPlaced(int[] houseOf) =>
                start.Where((house, agent) => house >= 0 && houseOf[agent] != house).Count();
            AssertAgrees(
                round,
                reference.Minimize(reference.Unplaced, reference.MovesOfPlaced, reference.Envy(measure)),
                () => CompletionJob.Run(Given(round, start), budget, false, measure, new SearchContext(trial)),
                houseOf => [Unplaced(houseOf), MovesOfPlaced(houseOf), new BruteForce(round).Envy(houseOf, measure)]
            );
        }
    }

    [Fact]
    public void A_constraint_that_a_test_adds_binds_the_reference()
    {
        Round round = Round.Ranked(2, "1,2", "1,2");
        round.Capacity = [2, 2];
        var together = new ReferenceModel(round);
        var apart = new ReferenceModel(round);
        apart.Constrain((model, x) => model.Add(x[0, 0] + x[1, 0] <= 1));
        Assert.Equal([-4], together.Minimize(-together.Welfare));
        Assert.Equal([-3], apart.Minimize(-apart.Welfare));
    }

    /// <summary>Rounds of 10 to 40 agents. With rules, the first has no allocation, and others may have none.</summary>
    private static IEnumerable<(int Trial, Round Round)> Rounds(int seed, bool hasRules)
    {
        var random = new Random(seed);
        for (int trial = 0; trial < SlowTrials; trial++)
        {
            int agents = random.Next(10, 41);
            Round round = hasRules ? MediumRounds.WithRules(random, agents) : RandomRounds.Contested(random, agents);
            if (hasRules && trial == 0)
                MediumRounds.Contradict(round);
            yield return (trial, round);
        }
    }

    private static Round SolvableWithRules(Random random, int agents)
    {
        while (true)
        {
            Round round = MediumRounds.WithRules(random, agents);
            var reference = new ReferenceModel(round);
            if (reference.Minimize(reference.Unplaced) is not null)
                return round;
        }
    }

    /// <summary>By turns, a start that keeps the rules if any does, and a random one that may break them.</summary>
    private static int[] Start(Random random, Round round, int trial)
    {
        Allocation? lawful = trial % 2 == 0 ? UnlessInfeasible(() => Utilitarian(round)) : null;
        return lawful?.HouseOf ?? RandomRounds.Start(random, round);
    }

    /// <summary>The job proves the expected goals within the rules, or says Infeasible if they are null.</summary>
    private static void AssertAgrees(Round round, long[]? expected, Func<Allocation> job, Func<int[], long[]> goalsOf)
    {
        static string Text(long[]? goals) => goals is null ? "Infeasible" : string.Join(", ", goals);
        Allocation? found = UnlessInfeasible(job);
        string actual = Text(found is null ? null : goalsOf(found.HouseOf));
        Assert.True(Text(expected) == actual, $"Expected {Text(expected)}, but found {actual}, for {round}");
        if (found is null)
            return;

        Assert.True(new BruteForce(round).KeepsRules(found.HouseOf), $"A rule is broken in {round}");
        Assert.Equal(AllocationStatus.Optimal, found.Status);
    }

    private static Allocation? UnlessInfeasible(Func<Allocation> job)
    {
        try
        {
            return job();
        }
        catch (FairAllocException error) when (error.Id == ErrorId.Infeasible)
        {
            return null;
        }
    }

    private static Allocation Utilitarian(Round round) =>
        WelfareJob.Run(round.ToInstance(), WelfareObjective.Utilitarian, new SearchContext());

    private static Allocation Given(Round round, int[] houseOf) => new(round.ToInstance(), houseOf, Provenance.Given);

    private static EnvyMeasure MeasureOf(int trial) => (EnvyMeasure)(trial % 3);

    private static int Unplaced(int[] houseOf) => houseOf.Length - BruteForce.Placed(houseOf);
}
