using FairAlloc.Building;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Tests.Results;

public class AssignmentChangeTests
{
    [Fact]
    public void Names_match_whatever_their_order_and_case() =>
        Assert.Empty(AssignmentChange.Between(Given("Ana A: A B", "Ben B: A B"), Given("BEN b: b a", "ana a: a b")));

    [Fact]
    public void Each_outcome_is_told_apart()
    {
        Allocation earlier = Given("Ana A: A B", "Ben B: A B", "Cy C: C", "Di D: D", "Flo X: F");
        Allocation later = Given("Ana B: A B", "Ben A: A B", "Cy -: C", "Ed D: D", "Flo Y: F X Y");
        Assert.Equal(
            [
                ("Ana", -1, ChangeOutcome.Lost),
                ("Ben", 1, ChangeOutcome.Gained),
                ("Cy", -3, ChangeOutcome.Lost),
                ("Ed", null, ChangeOutcome.Joined),
                ("Flo", -1, ChangeOutcome.Lost),
                ("Di", null, ChangeOutcome.Left),
            ],
            AssignmentChange.Between(earlier, later).Select(row => (row.Agent, row.Gain, row.Outcome))
        );
        Assert.Equal(
            ChangeOutcome.Indifferent,
            AssignmentChange.Between(Given("Ana X: A", "Ben Y: Y"), Given("Ana Y: A", "Ben X: X")).First().Outcome
        );
    }

    [Fact]
    public void Losing_a_house_that_was_removed_is_a_loss_though_the_rank_is_the_same()
    {
        AssignmentChange change = Assert.Single(AssignmentChange.Between(Given("Ana A: A B"), Given("Ana B: B")));
        Assert.Equal((1, 1, -1, ChangeOutcome.Lost), (change.FromRank, change.ToRank, change.Gain, change.Outcome));
    }

    [Fact]
    public void An_agent_who_changed_her_mind_is_judged_by_her_new_list() =>
        Assert.Equal(
            ChangeOutcome.Gained,
            Assert
                .Single(AssignmentChange.Between(Given("Ana A: A B", "Ben -: A"), Given("Ana B: B", "Ben -: A")))
                .Outcome
        );

    /// <summary>Each line is an agent, her house or a dash, a colon, and her list.</summary>
    private static Allocation Given(params string[] lines)
    {
        var builder = new InstanceBuilder(isScored: false);
        var houseOf = new List<int>();
        foreach (string[] words in lines.Select(line => line.Replace(":", "").Split(' ')))
        {
            int agent = builder.Agents.Add(words[0]);
            houseOf.Add(words[1] == "-" ? Market.Nowhere : builder.Houses.Add(words[1]));
            for (int rank = 2; rank < words.Length; rank++)
                builder.AddPreference(agent, builder.Houses.Add(words[rank]), rank);
        }

        return new Allocation(builder.Build(), [.. houseOf], Provenance.Given);
    }
}
