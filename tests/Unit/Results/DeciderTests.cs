using System.Text.RegularExpressions;
using FairAlloc.Algorithms;
using FairAlloc.Jobs;
using FairAlloc.Model;
using FairAlloc.Results;
using FairAlloc.Results.Reasons;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Results;

/// <summary>
/// What a reason says of a full house, against every allocation that would have given her a seat there.
/// </summary>
public class DeciderTests
{
    [Theory]
    [InlineData(EnvyMeasure.EnviousAgents, 7)]
    [InlineData(EnvyMeasure.TotalEnvy, 7)]
    [InlineData(EnvyMeasure.MaxEnvy, 7)]
    public void The_fair_allocation_names_the_first_goal_that_rules_her_out(EnvyMeasure measure, int kindCount)
    {
        var random = new Random(91);
        var kinds = new HashSet<string>();
        for (int trial = 0; trial < 2500; trial++)
        {
            Round round = RandomRounds.WithRules(random, 6, 4);
            var brute = new BruteForce(round);
            List<int[]> all = brute.All();
            if (all.Count == 0)
                continue;

            Allocation fair = FairJob.Run(round.ToInstance(), measure, new SearchContext(trial));
            foreach ((int agent, int house, string decided) in FullHouses(fair, round, brute))
            {
                string expected = Expected(round, brute, all, fair.HouseOf, agent, house, measure);
                Assert.True(
                    decided.Contains(expected, StringComparison.Ordinal),
                    $"seed {trial}, {round}: a{agent}, h{house}: '{decided}', not '{expected}'"
                );
                kinds.Add(expected);
            }
        }

        Assert.Equal(kindCount, kinds.Count);
    }

    [Fact]
    public void Least_envy_names_the_draw_or_a_placement_only_where_that_is_true()
    {
        var random = new Random(92);
        int draws = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            Round round = RandomRounds.Plain(random, 6, 4);
            round.Cells[0] = round.Cells[^1];
            var brute = new BruteForce(round);
            var measure = (EnvyMeasure)(trial % 3);
            Allocation least = LeastEnvyJob.Run(round.ToInstance(), measure, false, null, new SearchContext(trial));
            foreach ((int agent, int house, string decided) in FullHouses(least, round, brute))
            {
                var hers = brute
                    .All()
                    .Where(houseOf => houseOf[agent] == house)
                    .Min(houseOf => brute.LeastEnvyGoals(houseOf, measure));
                Assert.Equal(-hers.Item1 < least.Placed, decided.Contains("be placed", StringComparison.Ordinal));
                Assert.True(
                    decided != "the draw decided" || hers == brute.LeastEnvyGoals(least.HouseOf, measure),
                    $"{round}"
                );
                draws += decided == "the draw decided" ? 1 : 0;
            }
        }

        Assert.InRange(draws, 50, int.MaxValue);
    }

    [Theory]
    [InlineData(null, "the draw decided")]
    [InlineData("a0", "seniority decided")]
    [InlineData("a0,a1,a2", "seniority decided")]
    public void Choosing_in_turn_is_decided_by_seniority_or_the_draw(string? order, string decided)
    {
        Allocation served = SerialJob.Run(
            Round.Ranked(1, "1", "1", "1").ToInstance(),
            order?.Split(','),
            new SearchContext()
        );
        Assert.Equal(
            2,
            Reasons(served)
                .Count(reason => reason.EndsWith($"3 wanted it for 1 seat, and {decided}.", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_completion_keeps_the_reasons_of_its_fair_start()
    {
        AllocationInstance instance = Round.Ranked(4, "1,2", "1,3", "").ToInstance();
        Allocation fair = FairJob.Run(instance, EnvyMeasure.EnviousAgents, new SearchContext());
        Allocation Complete(Allocation start) =>
            CompletionJob.Run(start, 0, true, EnvyMeasure.EnviousAgents, new SearchContext());
        Assert.Contains(
            "h0 (choice 1) is full: 2 wanted it for 1 seat, and the draw decided.",
            Reasons(Complete(fair))
        );
        Assert.Contains(
            "h0 (choice 1) is full: 2 wanted it for 1 seat, and those who had it before kept it.",
            Reasons(Complete(new Allocation(instance, fair.HouseOf, Provenance.Given)))
        );
    }

    private static List<string> Reasons(Allocation allocation) =>
        [.. Explainer.RowsOf(allocation).Select(row => row.Reason)];

    /// <summary>Each sentence on a full house, once its counts are checked.</summary>
    private static IEnumerable<(int Agent, int House, string Decided)> FullHouses(
        Allocation allocation,
        Round round,
        BruteForce brute
    )
    {
        int[] houseOf = allocation.HouseOf;
        foreach ((string reason, int agent) in Reasons(allocation).Select((reason, agent) => (reason, agent)))
        {
            foreach (
                Match sentence in Regex.Matches(
                    reason,
                    @"h(\d) \(choice \d\) is full: (\d) wanted it for (\d) seat[^.]*?, and ([^.]*)\."
                )
            )
            {
                int[] numbers =
                [
                    .. sentence.Groups.Values.Skip(1).Take(3).Select(group => int.Parse(group.Value, null)),
                ];
                int house = numbers[0];
                int wanting = houseOf
                    .Where(
                        (own, other) =>
                            brute.Lists(other, house)
                            && (
                                own == house
                                || !brute.Lists(other, own)
                                || brute.Value(other, house) > brute.Value(other, own)
                            )
                    )
                    .Count();
                Assert.Equal([house, wanting, round.Capacity[house]], numbers);
                yield return (agent, house, sentence.Groups[4].Value);
            }
        }
    }

    private static string Expected(
        Round round,
        BruteForce brute,
        List<int[]> all,
        int[] fair,
        int agent,
        int house,
        EnvyMeasure measure
    )
    {
        if (round.Pin.Count(pin => pin == house) == round.Capacity[house])
            return "a pin";

        bool PlacesAsMany(int[] houseOf) =>
            houseOf[agent] == house && BruteForce.Placed(houseOf) >= BruteForce.Placed(fair);
        int[] minimum = round.Minimum;
        round.Minimum =
        [
            .. minimum.Select(
                (least, other) =>
                    least > round.Capacity[other]
                    || least
                        > round
                            .Cells.Where(
                                (_, someone) =>
                                    round.Pin[someone] < 0 ? brute.Lists(someone, other) : round.Pin[someone] == other
                            )
                            .Count()
                        ? least
                        : 0
            ),
        ];
        bool placesAsManyWithoutMinimums = brute.All().Exists(PlacesAsMany);
        round.Minimum = minimum;
        if (!placesAsManyWithoutMinimums)
            return "be placed";

        bool RunsTheSame(int[] houseOf) =>
            minimum
                .Select((least, other) => least <= 1 || houseOf.Contains(other) == fair.Contains(other))
                .All(same => same);
        List<int[]> hers = all.FindAll(houseOf => PlacesAsMany(houseOf) && RunsTheSame(houseOf));
        if (hers.Count == 0)
            return "a minimum size";

        var (goals, unevenness) = hers.Min(houseOf => (brute.FairGoals(houseOf, measure), brute.Unevenness(houseOf)));
        var reached = brute.FairGoals(fair, measure);
        return goals.Envy > reached.Envy ? (measure == EnvyMeasure.EnviousAgents ? "best choice" : "envy lower")
            : goals.LessWelfare > reached.LessWelfare ? "more to lose"
            : unevenness > brute.Unevenness(fair) ? "evenly"
            : "the draw";
    }
}
