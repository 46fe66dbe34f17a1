using FairAlloc.Model;

namespace FairAlloc.Measures;

/// <summary>Finds where an allocation breaks the rules of its market or the constraints of its job.</summary>
internal static class Breach
{
    /// <summary>A few words on the first breach, or null if there is none.</summary>
    public static string? Find(Market market, JobConstraints constraints, int[] houseOf)
    {
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            if (!constraints.Allows(market, agent, houseOf[agent]))
            {
                return "someone is where she may not be";
            }
        }

        var seats = new Seats(market, houseOf);
        for (int house = 0; house < market.HouseCount; house++)
        {
            if (seats.Occupancy[house] > market.Capacity[house])
            {
                return "a house is over its capacity";
            }
        }

        if (market.Rules.All.Any(rule => rule.Breaches(seats).Any()))
        {
            return "a rule is broken";
        }

        if (constraints.Moves(houseOf) > constraints.MaxMoves)
        {
            return "there are too many moves";
        }
        if (constraints.LeastWelfare > 0 && Figures.Of(market, houseOf).Welfare < constraints.LeastWelfare)
        {
            return "too much welfare is lost";
        }
        return constraints.NoWaste && seats.Waste().Any() ? "someone prefers a free seat" : null;
    }
}
