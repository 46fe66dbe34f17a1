using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent's place in an allocation, as a flat row.</summary>
public sealed class Assignment
{
    private Assignment(string agent, string? house, int? rank, decimal score, decimal envy)
    {
        Agent = agent;
        House = house;
        Rank = rank;
        Score = score;
        Envy = envy;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent { get; }

    /// <summary>Null if she is unplaced.</summary>
    public string? House { get; }

    /// <summary>Null if she is unplaced or did not list her house.</summary>
    public int? Rank { get; }

    /// <summary>What her house is worth to her, in a ranked instance too. The rows add up to the welfare.</summary>
    public decimal Score { get; }

    /// <summary>The sum of her envy. The rows add up to the total envy.</summary>
    public decimal Envy { get; }

    /// <summary>Which of her choices she got: what <see cref="Rank"/> would be without any exclusion.</summary>
    public int? Choice { get; private init; }

    /// <summary>Such as "Ana: Tower" or "Ana: unplaced".</summary>
    public override string ToString() => $"{Agent}: {House ?? "unplaced"}";

    /// <summary>A row an agent, in the instance's order.</summary>
    internal static IEnumerable<Assignment> RowsOf(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        Market market = instance.Market;
        int[] occupancy = market.Occupancy(allocation.HouseOf);
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            int house = allocation.HouseOf[agent];
            int rank = market.Rank(agent, house);
            long value = market.Value(agent, house);
            yield return new Assignment(
                instance.AgentNames[agent],
                instance.HouseName(house),
                rank == 0 ? null : rank,
                instance.ToScore(value),
                instance.ToScore(Figures.EnvyAt(market, agent, value, occupancy))
            )
            {
                Choice = instance.Answers.Choice(agent, house),
            };
        }
    }
}
