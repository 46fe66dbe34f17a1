using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Fair;

/// <summary>
/// Problem: fill the houses more evenly under rules that no flow can express.
/// Method: a party, or one agent, moves to an emptier house that is worth the same to each of them, while any can.
/// Invariant: the problem admits the allocation, and nobody's value changes.
/// Cost: a check of the whole allocation for each move that is tried, up to a fixed amount.
/// </summary>
internal static class LoneEvening
{
    /// <summary>The agents that all checks together may read, which is about a tenth of a second.</summary>
    private const int MostChecked = 400_000;

    /// <summary>Never less even than the given allocation, which the problem admits.</summary>
    public static int[] Run(AllocationProblem problem, int[] houseOf, SearchContext context)
    {
        int checksLeft = MostChecked / houseOf.Length;
        int[] occupancy = problem.Market.Occupancy(houseOf);
        int[]? before = null;
        while (before != houseOf)
        {
            before = houseOf;
            foreach (int[] unit in problem.Market.Units())
            {
                foreach (int house in EmptierHouses(problem.Choices, unit, houseOf[unit[0]], occupancy))
                {
                    checksLeft--;
                    if (checksLeft < 0 || context.IsOutOfTime())
                    {
                        return houseOf;
                    }

                    int[] moved = [.. houseOf];
                    Array.ForEach(unit, member => moved[member] = house);
                    if (!problem.Admits(moved))
                    {
                        continue;
                    }

                    houseOf = moved;
                    occupancy = problem.Market.Occupancy(houseOf);
                    break;
                }
            }
        }

        return houseOf;
    }

    /// <summary>The houses with room that are worth the same and would even the filling, the emptiest first.</summary>
    private static IEnumerable<int> EmptierHouses(Choices choices, int[] unit, int own, int[] occupancy)
    {
        Market market = choices.Market;
        long SeatCosts(int house, int first) =>
            Enumerable.Range(first, unit.Length).Sum(seat => EvenFilling.SeatCost(market, house, seat));
        bool IsAsGood(int house) =>
            house != own
            && house != choices.Nowhere
            && occupancy[house] + unit.Length <= choices.High[house]
            && Array.TrueForAll(unit, member => market.Value(member, house) == market.Value(member, own));

        if (own == Market.Nowhere)
        {
            return [];
        }
        long saved = SeatCosts(own, occupancy[own] - unit.Length + 1);
        return choices
            .Node[choices.Start[unit[0]]..choices.Start[unit[0] + 1]]
            .Where(house => IsAsGood(house) && SeatCosts(house, occupancy[house] + 1) < saved)
            .OrderBy(house => SeatCosts(house, occupancy[house] + 1));
    }
}
