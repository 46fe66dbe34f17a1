using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent's envy of one other.</summary>
public sealed class EnvyPair
{
    private EnvyPair(string agent, string? house, string enviedAgent, string enviedHouse, decimal amount) =>
        (Agent, House, EnviedAgent, EnviedHouse, Amount) = (agent, house, enviedAgent, enviedHouse, amount);

    public string Agent { get; }

    public string? House { get; }

    public string EnviedAgent { get; }

    public string EnviedHouse { get; }

    /// <summary>1 in a ranked instance, and the difference of values in a scored one.</summary>
    public decimal Amount { get; }

    public override string ToString() => $"{Agent} envies {EnviedAgent}";

    /// <summary>Streamed, because there can be as many pairs as agents squared.</summary>
    internal static IEnumerable<EnvyPair> RowsOf(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        Market market = instance.Market;
        ILookup<int, int> occupants = Enumerable
            .Range(0, market.AgentCount)
            .ToLookup(agent => allocation.HouseOf[agent]);
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            int own = allocation.HouseOf[agent];
            long held = market.Value(agent, own);
            for (
                int entry = market.ListStart[agent];
                entry < market.ListStart[agent + 1] && market.ListValue[entry] > held;
                entry++
            )
            {
                int house = market.ListHouse[entry];
                decimal amount = market.IsScored ? instance.ToScore(market.ListValue[entry] - held) : 1;
                foreach (int other in occupants[house])
                {
                    yield return new EnvyPair(
                        instance.AgentNames[agent],
                        instance.HouseName(own),
                        instance.AgentNames[other],
                        instance.HouseNames[house],
                        amount
                    );
                }
            }
        }
    }
}
