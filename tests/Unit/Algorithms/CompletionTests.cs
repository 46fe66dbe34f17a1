using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms;

public class CompletionTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Every_goal_matches_brute_force(bool hasRules, bool allowUnlisted)
    {
        var random = new Random(41);
        for (int trial = 0; trial < 1000; trial++)
        {
            Round round = hasRules ? RandomRounds.WithRules(random) : RandomRounds.Plain(random);
            var brute = new BruteForce(round);
            int[] start = [.. RandomRounds.Start(random, round).Select(house => random.Next(3) == 0 ? -1 : house)];
            (int budget, var measure) = (random.Next(3), (EnvyMeasure)(trial % 3));
            (int, int, int, int, int) Goals(int[] houseOf) => brute.CompletionGoals(start, houseOf, measure);
            List<int[]> all = brute.Completions(start, budget, allowUnlisted);
            Allocation Run() =>
                CompletionJob.Run(
                    new Allocation(round.ToInstance(), start, Provenance.Given),
                    budget,
                    allowUnlisted,
                    measure,
                    new SearchContext(trial)
                );
            if (all.Count == 0)
            {
                Assert.Equal(ErrorId.Infeasible, Assert.Throws<FairAllocException>(Run).Id);
                continue;
            }

            Allocation found = Run();
            bool IsAlike(int[] houseOf) =>
                houseOf
                    .Select((house, agent) => (house, agent, own: found.HouseOf[agent]))
                    .All(row =>
                        brute.Value(row.agent, row.house) == brute.Value(row.agent, row.own)
                        && (row.house < 0, row.house == start[row.agent], brute.Lists(row.agent, row.house))
                            == (row.own < 0, row.own == start[row.agent], brute.Lists(row.agent, row.own))
                    );
            if (allowUnlisted && measure != EnvyMeasure.MaxEnvy)
            {
                decimal evenest = all.Where(houseOf => IsAlike(houseOf) && Goals(houseOf) == Goals(found.HouseOf))
                    .Min(brute.Unevenness);
                Assert.True(
                    evenest == brute.Unevenness(found.HouseOf),
                    $"seed {trial}, {measure} {budget}: uneven from {string.Join(",", start)} in {round}"
                );
            }

            Assert.True(
                all.Min(Goals) == Goals(found.HouseOf)
                    && all.Exists(found.HouseOf.SequenceEqual)
                    && found.Status == AllocationStatus.Optimal,
                $"seed {trial}, {measure} {budget}: {Goals(found.HouseOf)} {found.Status} "
                    + $"for {all.Min(Goals)} from {string.Join(",", start)} in {round}"
            );
        }
    }

    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    public void Those_who_did_not_answer_are_spread_evenly(EnvyMeasure measure)
    {
        Round round = Round.Ranked(3, ["1", .. Enumerable.Repeat("", 8)]);
        round.Capacity = [9, 9, 9];
        var given = new Allocation(round.ToInstance(), [0, .. Enumerable.Repeat(-1, 8)], Provenance.Given);
        Allocation completed = CompletionJob.Run(given, 0, true, measure, new SearchContext());
        Assert.Equal([3, 3, 3], given.Instance.Market.Occupancy(completed.HouseOf));
    }
}
