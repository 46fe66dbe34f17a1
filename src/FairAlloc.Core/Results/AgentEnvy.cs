using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent's envy, and the envy that she draws.</summary>
public sealed class AgentEnvy
{
    private readonly Assignment _row;

    private AgentEnvy(Assignment row, int enviedAgents, int enviedBy) =>
        (_row, EnviedAgents, EnviedBy) = (row, enviedAgents, enviedBy);

    public string Agent => _row.Agent;

    public string? House => _row.House;

    public int? Rank => _row.Rank;

    public decimal Score => _row.Score;

    public decimal Envy => _row.Envy;

    /// <summary>How many agents she envies.</summary>
    public int EnviedAgents { get; }

    /// <summary>How many agents envy her.</summary>
    public int EnviedBy { get; }

    /// <summary>Which of her choices she got: what <see cref="Rank"/> would be without any exclusion.</summary>
    public int? Choice => _row.Choice;

    public override string ToString() => FormattableString.Invariant($"{Agent} envies {EnviedAgents}");

    internal static IEnumerable<AgentEnvy> RowsOf(Allocation allocation)
    {
        Market market = allocation.Instance.Market;
        int[] houseOf = allocation.HouseOf,
            occupancy = market.Occupancy(houseOf);
        int[] envied = new int[market.AgentCount],
            wanters = new int[market.HouseCount];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            long held = market.Value(agent, houseOf[agent]);
            for (
                int entry = market.ListStart[agent];
                entry < market.ListStart[agent + 1] && market.ListValue[entry] > held;
                entry++
            )
            {
                envied[agent] += occupancy[market.ListHouse[entry]];
                wanters[market.ListHouse[entry]]++;
            }
        }

        return Assignment
            .RowsOf(allocation)
            .Select(
                (row, agent) =>
                    new AgentEnvy(row, envied[agent], houseOf[agent] == Market.Nowhere ? 0 : wanters[houseOf[agent]])
            );
    }
}
