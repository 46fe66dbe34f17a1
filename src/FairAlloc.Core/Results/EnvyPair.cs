using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>One agent's envy of one other.</summary>
public sealed class EnvyPair
{
    private EnvyPair(string agent, string? house, string enviedAgent, string enviedHouse, decimal amount)
    {
        Agent = agent;
        House = house;
        EnviedAgent = enviedAgent;
        EnviedHouse = enviedHouse;
        Amount = amount;
    }

    /// <summary>The one who envies.</summary>
    public string Agent { get; }

    /// <summary>Null if she is unplaced.</summary>
    public string? House { get; }

    /// <summary>An occupant of a house that she values above her own.</summary>
    public string EnviedAgent { get; }

    /// <summary>The house that she would rather have.</summary>
    public string EnviedHouse { get; }

    /// <summary>1 in a ranked instance, and the difference of values in a scored one.</summary>
    public decimal Amount { get; }

    /// <summary>Whether she has a claim on that house, and a higher priority there than this occupant.</summary>
    public bool IsJustified { get; private init; }

    /// <summary>Such as "Ana envies Ben".</summary>
    public override string ToString() => $"{Agent} envies {EnviedAgent}";

    /// <summary>Streamed, because there can be as many pairs as agents squared.</summary>
    internal static IEnumerable<EnvyPair> RowsOf(Allocation allocation)
    {
        AllocationInstance instance = allocation.Instance;
        Market market = instance.Market;
        ILookup<int, int> occupants = Enumerable
            .Range(0, market.AgentCount)
            .ToLookup(agent => allocation.HouseOf[agent]);
        var claims = new Claims(market, allocation.HouseOf);
        HashSet<(int Agent, int House)> claimed = [.. claims.All()];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            int own = allocation.HouseOf[agent];
            long held = market.Value(agent, own);
            foreach (int entry in market.EntriesAbove(agent, held))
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
                    )
                    {
                        IsJustified = claimed.Contains((agent, house)) && claims.WouldPutOut(agent, other),
                    };
                }
            }
        }
    }
}
