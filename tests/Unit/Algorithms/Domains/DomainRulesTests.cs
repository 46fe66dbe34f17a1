using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Model;
using FairAlloc.Tests.Support;

namespace FairAlloc.Tests.Algorithms.Domains;

public class DomainRulesTests
{
    [Theory]
    [InlineData(true, false, false)]
    [InlineData(true, true, false)]
    [InlineData(false, false, false)]
    [InlineData(false, true, false)]
    [InlineData(false, true, true)]
    public void The_rule_leaves_the_least_envy_and_is_Pareto_optimal_if_that_can_be(
        bool peaked,
        bool ties,
        bool plateaus
    )
    {
        var random = new Random(1);
        int inefficient = 0;
        for (int trial = 0; trial < 800; trial++)
        {
            int agents = random.Next(1, 6);
            int houses = random.Next(agents, agents == 5 ? 7 : 8);
            Round round = ShapedRounds.Shuffle(
                random,
                ShapedRounds.Sloped(random, peaked, agents, houses, ties, plateaus)
            );
            if (!(peaked && ties) && houses > agents && random.Next(4) == 0)
                round.Capacity[random.Next(houses)] = 0;
            inefficient += AssertBest(round, Solve(round, peaked)) ? 0 : 1;
        }

        Assert.InRange(inefficient, 20, 780);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Touching_spans_are_chosen_as_a_search_over_the_occupied_houses_does(bool ties)
    {
        var random = new Random(2);
        int withSeveralSpans = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            Round round = TouchingSpans(random, ties, out int peaks);
            Solution solution = Solve(round, peaked: true);
            int envious = new BruteForce(round).Envy(solution.HouseOf, EnvyMeasure.EnviousAgents);
            Assert.True(
                round.Agents - MostEnvyFree(round) == envious && envious == solution.LowerBound,
                round.ToString()
            );
            withSeveralSpans += round.Agents - envious - peaks > 1 ? 1 : 0;
        }

        Assert.True(withSeveralSpans > 20, $"Only {withSeveralSpans} rounds resolved several spans.");
    }

    [Fact]
    public void Dips_of_different_widths_are_settled_as_a_search_over_the_occupied_houses_does()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 1000; trial++)
        {
            Round round = ShapedRounds.Sloped(
                random,
                peaked: false,
                random.Next(3, 7),
                random.Next(8, 12),
                ties: true,
                plateaus: true
            );
            Solution solution = Solve(round, peaked: false);
            int envious = new BruteForce(round).Envy(solution.HouseOf, EnvyMeasure.EnviousAgents);
            Assert.True(
                round.Agents - MostEnvyFree(round) == envious && envious == solution.LowerBound,
                round.ToString()
            );
        }
    }

    [Fact]
    public void Any_round_gets_the_best_answer_or_none()
    {
        var random = new Random(4);
        int answered = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Round round =
                trial % 3 == 0 ? RandomRounds.WithRules(random, 4, 5)
                : trial % 3 == 1 ? RandomRounds.Plain(random, 4, 5)
                : ShapedRounds.Loose(random, random.Next(2) == 0, random.Next(2, 5), 5);
            if (DomainRules.TrySolve(round.ToInstance().Market, new SearchContext()) is not { } solution)
                continue;
            answered++;
            AssertBest(round, solution);
        }

        Assert.InRange(answered, 100, 2000);
    }

    [Fact]
    public void The_smallest_span_gives_way_to_its_two_neighbours()
    {
        var round = Round.Ranked(
            10,
            "2,3,1,4,5,6,7,8,9,10",
            "2,3,4,1,5,6,7,8,9,10",
            "5,4,3,2,1,6,7,8,9,10",
            "5,6,4,3,2,1,7,8,9,10",
            "8,7,6,5,4,3,2,1,9,10",
            "8,7,9,6,5,4,3,2,1,10"
        );
        Solution solution = Solve(round, peaked: true);
        Assert.Equal(1, new BruteForce(round).Envy(solution.HouseOf, EnvyMeasure.EnviousAgents));
        Assert.Empty(solution.HouseOf.Intersect([1, 2, 6, 7]));
    }

    [Fact]
    public void The_papers_single_peaked_example_has_one_envious_agent()
    {
        var round = Round.Ranked(7, "2,1,3,4,5,6,7", "4,5,6,3,2,1,7", "4,5,6,3,7,2,1", "4,5,6,7,3,2,1");
        Solution solution = Solve(round, peaked: true);
        Assert.Equal(1, solution.LowerBound);
        Assert.False(AssertBest(round, solution));
    }

    [Fact]
    public void Different_ties_at_the_dip_let_three_of_four_be_envy_free()
    {
        var round = new Round(
            [
                [1, 0, 0, 0, 0, 2],
                [2, 0, 0, 0, 0, 1],
                [5, 4, 3, 2, 1, 0],
                [5, 4, 3, 2, 1, 0],
            ],
            scored: true
        );
        Solution solution = Solve(round, peaked: false);
        Assert.Equal(1, solution.LowerBound);
        AssertBest(round, solution);
    }

    private static Solution Solve(Round round, bool peaked)
    {
        Solution solution = DomainRules.TrySolve(
            round.ToInstance().Market,
            peaked ? Shape.SinglePeaked : Shape.SingleDipped,
            new SearchContext()
        );
        Assert.True(solution is { IsProven: true }, round.ToString());
        return solution;
    }

    /// <summary>Returns whether the answer is Pareto optimal.</summary>
    private static bool AssertBest(Round round, Solution solution)
    {
        var brute = new BruteForce(round);
        List<int[]> complete = brute.All((agent, house) => brute.Lists(agent, house));
        var byEnvy = complete.ToLookup(houseOf => brute.Envy(houseOf, EnvyMeasure.EnviousAgents));
        int least = byEnvy.Min(group => group.Key);
        Assert.True(
            least == solution.LowerBound && byEnvy[least].Any(houseOf => houseOf.SequenceEqual(solution.HouseOf)),
            round.ToString()
        );
        bool efficient = brute.IsParetoOptimal(solution.HouseOf);
        Assert.True(
            efficient || !byEnvy[least].Any(houseOf => !brute.Wastes(houseOf) && brute.IsParetoOptimal(houseOf)),
            round.ToString()
        );
        return efficient;
    }

    /// <summary>
    /// Shared peaks two to four houses apart, with spans of one to three houses and few houses to spare.
    /// </summary>
    private static Round TouchingSpans(Random random, bool ties, out int peaks)
    {
        int houses = random.Next(9, 14);
        var rows = new List<int[]>();
        peaks = 0;
        for (
            int peak = random.Next(1, 3);
            peak < houses && rows.Count + 3 <= houses;
            peak += random.Next(2, 5), peaks++
        )
        {
            int[] agreed = [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(2) == 0 ? -1 : 1)];
            for (int agent = random.Next(6) == 0 ? 3 : 2; agent > 0; agent--)
            {
                int[] rank = new int[houses];
                for (int left = peak, right = peak, step = 1; left > 0 || right < houses - 1; step++)
                {
                    int side =
                        left == 0 ? 1
                        : right == houses - 1 ? -1
                        : step <= agreed.Length ? agreed[step - 1]
                        : ties && random.Next(3) == 0 ? 0
                        : (agent % 2 * 2) - 1;
                    if (side <= 0)
                        rank[--left] = step;
                    if (side >= 0)
                        rank[++right] = step;
                }

                rows.Add(rank);
            }
        }

        return new Round([.. rows], scored: false);
    }

    /// <summary>With complete lists, the envy-free are a matching of agents to their best occupied houses.</summary>
    private static int MostEnvyFree(Round round)
    {
        var brute = new BruteForce(round);
        return Enumerable
            .Range(0, 1 << round.Houses)
            .Where(set => int.PopCount(set) == round.Agents)
            .Max(set =>
            {
                int[] occupied = [.. Enumerable.Range(0, round.Houses).Where(house => ((set >> house) & 1) == 1)];
                int[] top =
                [
                    .. Enumerable
                        .Range(0, round.Agents)
                        .Select(agent => occupied.Max(house => brute.Value(agent, house))),
                ];
                var holder = new Dictionary<int, int>();
                bool Match(int agent, HashSet<int> seen) =>
                    Array.Exists(occupied, house =>
                        brute.Value(agent, house) == top[agent]
                        && seen.Add(house)
                        && (!holder.TryGetValue(house, out int other) || Match(other, seen))
                        && (holder[house] = agent) >= 0
                    );
                return Enumerable.Range(0, round.Agents).Count(agent => Match(agent, []));
            });
    }
}
