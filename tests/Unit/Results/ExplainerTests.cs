using System.Text.RegularExpressions;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

public class ExplainerTests
{
    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents)]
    [InlineData(EnvyMeasure.TotalEnvy)]
    [InlineData(EnvyMeasure.MaxEnvy)]
    [InlineData(null)]
    public void Every_better_choice_gets_a_true_sentence(EnvyMeasure? measure)
    {
        var random = new Random(5);
        var kinds = new HashSet<string>();
        for (int trial = 0; trial < 1200; trial++)
        {
            Round round = trial % 2 == 0 ? RandomRounds.Plain(random) : RandomRounds.WithRules(random, 5, 4);
            var brute = new BruteForce(round);
            var answered = new BruteForce(new Round(round.Cells, round.Scored));
            List<int[]> allowed = trial % 2 == 0 ? [RandomRounds.Start(random, round)] : brute.All();
            if (allowed.Count == 0)
                continue;

            int[] houseOf = allowed[random.Next(allowed.Count)];
            var allocation = new Allocation(round.ToInstance(), houseOf, Provenance.Given with { Measure = measure });
            foreach (
                (ExplainedAssignment row, int agent) in Explainer
                    .RowsOf(allocation)
                    .Select((row, agent) => (row, agent))
            )
            {
                for (int house = 0; house < round.Houses; house++)
                {
                    bool better =
                        answered.Lists(agent, house)
                        && (
                            !answered.Lists(agent, houseOf[agent])
                            || answered.Value(agent, house) > answered.Value(agent, houseOf[agent])
                        );
                    Match sentence = Regex.Match(row.Reason, $@"h{house} \(choice (\d+)\) ([^.]*)\.");
                    Assert.Equal(better, sentence.Success);
                    if (!better)
                        continue;

                    string kind = Expected(round, brute, houseOf, agent, house, measure);
                    Assert.Equal($"{answered.Rank(agent, house)}", sentence.Groups[1].Value);
                    Assert.True(
                        sentence.Value.Contains(kind, StringComparison.Ordinal),
                        $"{round}; {string.Join(',', houseOf)}: {row} lacks '{kind}'"
                    );
                    kinds.Add(kind);
                }
            }
        }

        Assert.Equal(measure is null ? 8 : 9, kinds.Count);
    }

    [Fact]
    public void A_seat_that_a_refinement_never_touched_is_put_down_to_the_moves()
    {
        Round round = Round.Ranked(3, "1,2", "1,3");
        var refined = new Provenance(AllocationStatus.Optimal, "Search")
        {
            Measure = EnvyMeasure.EnviousAgents,
            Start = [1, 2],
        };
        Assert.Equal(
            "h0 (choice 1) has a free seat, but taking it would be one more move.",
            Reasons(round, [1, 2], refined)[0]
        );
        Assert.Equal(
            "h0 (choice 1) was left empty to avoid envy: 1 other wants it too.",
            Reasons(round, [1, 2], refined with { Start = [0, 2] })[1]
        );
    }

    [Fact]
    public void First_choices_empty_lists_and_exclusions_are_named()
    {
        Round round = Round.Ranked(3, "1", "", "1,2", "1");
        round.Exclusions.Add((2, 0));
        Assert.Equal(
            [
                "Got a first choice.",
                "Not placed: the list has no acceptable house.",
                "Got the best choice that the rules allow. h0 (choice 1) is excluded by a rule.",
                "h2 is not on the list. "
                    + "h0 (choice 1) is full: 2 wanted it for 1 seat, and whoever supplied the allocation decided.",
            ],
            Reasons(round, [0, -1, 1, 2], Provenance.Given)
        );
    }

    [Fact]
    public void Choices_past_the_limit_are_counted()
    {
        var allocation = new Allocation(Round.Ranked(4, "1,2,3,4", "2").ToInstance(), [3, 1], Provenance.Given);
        Assert.EndsWith(
            "Further better choices: 2, of which 1 without a free seat.",
            Explainer.RowsOf(allocation, 1).First().Reason
        );
    }

    private static List<string> Reasons(Round round, int[] houseOf, Provenance provenance) =>
        [.. Explainer.RowsOf(new Allocation(round.ToInstance(), houseOf, provenance)).Select(row => row.Reason)];

    private static string Expected(
        Round round,
        BruteForce brute,
        int[] houseOf,
        int agent,
        int house,
        EnvyMeasure? measure
    )
    {
        int[] moved = [.. houseOf[..agent], house, .. houseOf[(agent + 1)..]];
        int group = round.Group[house];
        if (round.Exclusions.Contains((agent, house)))
            return "is excluded";
        if (round.Capacity[house] == 0)
            return "is closed";
        if (round.Pin[agent] >= 0)
            return "pin";
        if (moved.Count(other => other == house) > round.Capacity[house])
            return "is full";
        if (group >= 0 && moved.Count(other => other >= 0 && round.Group[other] == group) > round.Quota[group])
            return "over the quota";
        if (round.Minimum[house] > 1 && brute.IsWantedEmpty(houseOf, house))
            return "was left empty";
        if (!brute.KeepsRules(moved))
        {
            return
                round.Minimum[house] > 1
                && Admirers(brute, houseOf, house, round) >= round.Minimum[house]
                && !houseOf.Contains(house)
                ? "over the quota"
                : "under its minimum";
        }
        return measure is { } minimised && brute.Envy(moved, minimised) > brute.Envy(houseOf, minimised)
            ? "left empty to avoid envy"
            : "no rule withholds";
    }

    private static int Admirers(BruteForce brute, int[] houseOf, int house, Round round) =>
        houseOf
            .Where((own, agent) => round.Pin[agent] < 0 && brute.Value(agent, house) > brute.Value(agent, own))
            .Count();
}
