using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent's envy, and the envy that she draws.</summary>
public sealed class AgentEnvy
{
    private readonly Assignment _row;

    private AgentEnvy(Assignment row, int enviedAgents, int enviedBy, IEnumerable<string> claims)
    {
        Claims = new FlatList<string>(claims);
        _row = row;
        EnviedAgents = enviedAgents;
        EnviedBy = enviedBy;
    }

    /// <summary>Her name, as it was first written.</summary>
    public string Agent => _row.Agent;

    /// <summary>Null if she is unplaced.</summary>
    public string? House => _row.House;

    /// <summary>
    /// 1 + the number of better tiers in her list. Null if she is unplaced or did not list her house.
    /// </summary>
    public int? Rank => _row.Rank;

    /// <summary>What her house is worth to her, in a ranked instance too.</summary>
    public decimal Score => _row.Score;

    /// <summary>The sum of her envy of all others.</summary>
    public decimal Envy => _row.Envy;

    /// <summary>How many agents she envies.</summary>
    public int EnviedAgents { get; }

    /// <summary>How many agents envy her.</summary>
    public int EnviedBy { get; }

    /// <summary>Which of her choices she got: what <see cref="Rank"/> would be without any exclusion.</summary>
    public int? Choice => _row.Choice;

    /// <summary>The houses on which she has a claim.</summary>
    public IReadOnlyList<string> Claims { get; }

    /// <summary>Such as "Ana envies 3".</summary>
    public override string ToString() => FormattableString.Invariant($"{Agent} envies {EnviedAgents}");

    internal static IEnumerable<AgentEnvy> RowsOf(Allocation allocation)
    {
        Market market = allocation.Instance.Market;
        int[] houseOf = allocation.HouseOf;
        int[] occupancy = market.Occupancy(houseOf);
        int[] envied = new int[market.AgentCount];
        int[] preferredBy = new int[market.HouseCount];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            long held = market.Value(agent, houseOf[agent]);
            foreach (int entry in market.EntriesAbove(agent, held))
            {
                envied[agent] += occupancy[market.ListHouse[entry]];
                preferredBy[market.ListHouse[entry]]++;
            }
        }

        ILookup<int, string> claims = new Claims(market, houseOf)
            .All()
            .ToLookup(claim => claim.Agent, claim => allocation.Instance.HouseNames[claim.House]);
        return Assignment
            .RowsOf(allocation)
            .Select(
                (row, agent) =>
                    new AgentEnvy(
                        row,
                        envied[agent],
                        houseOf[agent] == Market.Nowhere ? 0 : preferredBy[houseOf[agent]],
                        claims[agent]
                    )
            );
    }
}
