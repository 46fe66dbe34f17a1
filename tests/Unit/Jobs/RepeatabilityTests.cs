using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Jobs;

public class RepeatabilityTests
{
    private static readonly Dictionary<string, Func<AllocationInstance, SearchContext, Allocation>> AllJobs = new()
    {
        ["EnviousAgents"] = (instance, context) =>
            LeastEnvyJob.Run(instance, EnvyMeasure.EnviousAgents, false, null, context),
        ["TotalEnvy"] = (instance, context) => LeastEnvyJob.Run(instance, EnvyMeasure.TotalEnvy, false, null, context),
        ["MaxEnvy"] = (instance, context) => LeastEnvyJob.Run(instance, EnvyMeasure.MaxEnvy, false, null, context),
        ["NoWaste"] = (instance, context) => LeastEnvyJob.Run(instance, EnvyMeasure.EnviousAgents, true, null, context),
        ["Utilitarian"] = (instance, context) => WelfareJob.Run(instance, WelfareObjective.Utilitarian, context),
        ["Nash"] = (instance, context) => WelfareJob.Run(instance, WelfareObjective.Nash, context),
        ["Egalitarian"] = (instance, context) => WelfareJob.Run(instance, WelfareObjective.Egalitarian, context),
        ["RankMaximal"] = (instance, context) => WelfareJob.Run(instance, WelfareObjective.RankMaximal, context),
        ["Lottery"] = (instance, context) => SerialJob.Run(instance, null, context),
        ["Refinement"] = (instance, context) =>
            RefinementJob.Run(SerialJob.Run(instance, null, context), new RefinementRequest(3), context),
        ["Completion"] = (instance, context) =>
            CompletionJob.Run(Nobody(instance), 0, true, EnvyMeasure.EnviousAgents, context),
        ["ParetoImprovement"] = (instance, context) => ParetoJob.Improve(Nobody(instance), context),
    };

    public static TheoryData<string> Names => [.. AllJobs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_order_of_rows_and_columns_does_not_matter(string job)
    {
        var random = new Random(71);
        for (int trial = 0; trial < 12; trial++)
        {
            Round round = RandomRounds.Contested(random, random.Next(5, 26));
            if (trial % 3 == 0)
            {
                (round.Group, round.Quota) = (
                    [.. round.Group.Select(_ => random.Next(3))],
                    [round.Agents / 3, round.Agents / 2, round.Agents]
                );
            }

            int[] Shuffled(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
            string[] Rows(AllocationInstance instance) =>
                [
                    .. Assignment
                        .RowsOf(AllJobs[job](instance, new SearchContext(trial)))
                        .Select(row => $"{row.Agent} {row.House}")
                        .Order(),
                ];
            Assert.Equal(
                Rows(round.ToInstance()),
                Rows(round.ToInstance(Shuffled(round.Agents), Shuffled(round.Houses)))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Agents_with_identical_lists_win_equally_often(string job)
    {
        AllocationInstance instance = Round.Ranked(3, "1,2", "1,2", "2,3").ToInstance();
        int wins = Enumerable
            .Range(0, 1000)
            .Sum(seed =>
                AllJobs[job](instance, new SearchContext(seed)).HouseOf is var houseOf && houseOf[0] == 0 ? 1
                : houseOf[1] == 0 ? -1
                : 0
            );

        // Four standard deviations.
        Assert.InRange(wins, -126, 126);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void With_no_time_at_all_there_is_still_an_answer_and_no_false_claim(string job)
    {
        var random = new Random(72);
        for (int trial = 0; trial < 10; trial++)
        {
            Round round = RandomRounds.Contested(random, 25);
            if (trial % 2 == 0)
                round.Minimum = [.. round.Capacity.Select(seats => Math.Min(seats, 2))];
            AllocationInstance instance = round.ToInstance();
            Allocation rushed = AllJobs[job](instance, new SearchContext(trial, 0)),
                patient = AllJobs[job](instance, new SearchContext(trial));
            Assert.True(new BruteForce(round).KeepsRules(rushed.HouseOf));
            if (patient.Measure is { } measure && job != "Refinement")
            {
                Assert.True(
                    rushed.LowerBound <= patient.LowerBound
                        && (
                            rushed.Status == AllocationStatus.Feasible
                            || rushed.Amount(measure) == patient.Amount(measure)
                        )
                );
            }
        }
    }

    private static Allocation Nobody(AllocationInstance instance) =>
        new(instance, [.. instance.Agents.Select(_ => -1)], Provenance.Given);
}
