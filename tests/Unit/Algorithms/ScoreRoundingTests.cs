using FairAlloc.Algorithms;
using FairAlloc.Building;
using FairAlloc.Jobs;
using FairAlloc.Jobs.Warnings;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Algorithms;

/// <summary>Scores of 17 digits, so that even a round small enough to enumerate must round them.</summary>
public class ScoreRoundingTests
{
    [Theory]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Bounds_and_proofs_hold_for_the_true_scores(EnvyMeasure measure)
    {
        var random = new Random(81);
        for (int trial = 0; trial < 150; trial++)
        {
            decimal[][] scores = Scores(random, thirds: trial % 2 == 0);
            decimal Envy(int[] houseOf) => TrueEnvy(scores, houseOf, measure);
            AllocationInstance instance = ToInstance(scores);
            int[] start = [0, 1, 2, 3];
            var given = new Allocation(instance, start, Provenance.Given);
            var context = new SearchContext(trial);

            Check(LeastEnvyJob.Run(instance, measure, false, null, context), All().Min(Envy), Envy);
            Check(
                RefinementJob.Run(given, new RefinementRequest(2, measure), context),
                All().Where(houseOf => houseOf.Where((house, agent) => house != start[agent]).Count() <= 2).Min(Envy),
                Envy
            );
            Check(
                CompletionJob.Run(
                    new Allocation(instance, [0, 1, -1, -1], Provenance.Given),
                    0,
                    false,
                    measure,
                    context
                ),
                All().Where(houseOf => houseOf is [0, 1, _, _]).Min(Envy),
                Envy
            );
        }
    }

    [Fact]
    public void A_reduction_that_can_be_reached_is_reached()
    {
        var random = new Random(82);
        for (int trial = 0; trial < 150; trial++)
        {
            decimal[][] scores = Scores(random, thirds: trial % 2 == 0);
            var given = new Allocation(ToInstance(scores), [0, 1, 2, 3], Provenance.Given);
            decimal most = given.TotalEnvy - All().Min(houseOf => TrueEnvy(scores, houseOf, EnvyMeasure.TotalEnvy));
            var request = new RefinementRequest(null, EnvyMeasure.TotalEnvy)
            {
                MinReduction = decimal.Floor(most * 0.7m),
            };
            Assert.InRange(
                RefinementJob.Run(given, request, new SearchContext()).TotalEnvy,
                0,
                given.TotalEnvy - request.MinReduction.Value
            );
        }
    }

    [Fact]
    public void A_limit_on_welfare_holds_to_within_the_rounding()
    {
        var random = new Random(83);
        for (int trial = 0; trial < 150; trial++)
        {
            decimal[][] scores = Scores(random, thirds: trial % 2 == 0);
            decimal Welfare(int[] houseOf) => houseOf.Select((house, agent) => scores[agent][house]).Sum();
            decimal loss = trial % 3 * 0.05m;
            decimal floor = All().Max(Welfare) * (1 - loss);
            int Envious(int[] houseOf) =>
                scores.Where((own, agent) => houseOf.Any(other => own[other] > own[houseOf[agent]])).Count();
            int least = All().Where(houseOf => Welfare(houseOf) >= floor).Min(Envious);

            Allocation found = LeastEnvyJob.Run(
                ToInstance(scores),
                EnvyMeasure.EnviousAgents,
                false,
                loss,
                new SearchContext()
            );
            Assert.InRange(found.EnviousAgents, 0, least);
            Assert.InRange(found.Welfare, found.Status == AllocationStatus.Optimal ? floor : floor - 0.001m, 400);
        }
    }

    [Fact]
    public void Thirds_from_a_spreadsheet_get_one_warning_and_the_best_answer()
    {
        var random = new Random(84);
        int[][] thirds =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(_ => Enumerable.Range(0, 40).Select(house => random.Next(house < 8 ? 4 : 3)).ToArray()),
        ];
        Allocation Solve(Func<int, decimal> score) =>
            LeastEnvyJob.Run(
                ToInstance([.. thirds.Select(own => own.Select(score).ToArray())]),
                EnvyMeasure.TotalEnvy,
                false,
                null,
                new SearchContext()
            );

        Allocation rounded = Solve(third => Math.Round(100m * third / 3, 13));
        Assert.Equal(Solve(third => third).TotalEnvy * 100 / 3, rounded.TotalEnvy, 6);
        Assert.Equal(AllocationStatus.Feasible, rounded.Status);
        Assert.InRange(rounded.LowerBound, rounded.TotalEnvy - 0.000001m, rounded.TotalEnvy);
        Assert.Equal(WarningId.ScoresRounded, Assert.Single(Advice.For(rounded, new SearchContext())).Id);
    }

    [Fact]
    public void The_fair_allocation_rounds_only_where_one_agents_envy_does_not_fit()
    {
        decimal[][] scores = Scores(new Random(85), thirds: false);
        Allocation Solve(int capacity) =>
            FairJob.Run(ToInstance(scores, capacity), EnvyMeasure.TotalEnvy, new SearchContext());
        Assert.Equal(AllocationStatus.Optimal, Solve(capacity: 4).Status);
        Assert.Equal((AllocationStatus.Feasible, 0m), (Solve(capacity: 1000).Status, Solve(capacity: 1000).TotalEnvy));
    }

    private static void Check(Allocation found, decimal least, Func<int[], decimal> envyOf)
    {
        decimal envy = envyOf(found.HouseOf);
        Assert.InRange(found.LowerBound, least - 0.01m, least);
        Assert.InRange(envy, least, found.Status == AllocationStatus.Optimal ? least : least + 0.01m);
        Assert.Contains(Advice.For(found, new SearchContext()), warning => warning.Id == WarningId.ScoresRounded);
    }

    /// <summary>
    /// Four agents and five houses. The first score has all its digits, and the second differs in the last.
    /// </summary>
    private static decimal[][] Scores(Random random, bool thirds)
    {
        decimal Draw() =>
            Math.Round(thirds ? 100m * random.Next(1, 4) / 3 : (decimal)random.NextDouble() * 700 / 7.1m, 15);
        decimal[][] scores =
        [
            .. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 5).Select(_ => Draw()).ToArray()),
        ];
        scores[0][0] = 66.666666666666667m;
        scores[random.Next(2)][1] = 66.666666666666666m;
        scores[2][0] = 100;
        return scores;
    }

    private static AllocationInstance ToInstance(decimal[][] scores, int capacity = 1)
    {
        var builder = new InstanceBuilder(isScored: true) { DefaultCapacity = capacity };
        for (int agent = 0; agent < scores.Length; agent++)
        {
            for (int house = 0; house < scores[agent].Length; house++)
            {
                builder.AddPreference(
                    builder.Agents.Add($"a{agent}"),
                    builder.Houses.Add($"h{house}"),
                    scores[agent][house]
                );
            }
        }

        return builder.Build();
    }

    private static IEnumerable<int[]> All() =>
        Enumerable
            .Range(0, 625)
            .Select(code => new[] { code % 5, code / 5 % 5, code / 25 % 5, code / 125 })
            .Where(houseOf => houseOf.Distinct().Count() == 4);

    private static decimal TrueEnvy(decimal[][] scores, int[] houseOf, EnvyMeasure measure)
    {
        IEnumerable<decimal> amounts = scores.Select(
            (own, agent) => houseOf.Sum(other => Math.Max(0, own[other] - own[houseOf[agent]]))
        );
        return measure == EnvyMeasure.TotalEnvy ? amounts.Sum() : amounts.Max();
    }
}
