using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Problem: an allocation whose MaxEnvy is within a cap. It is strong where lists are long and spare seats few, which
/// is where the linear relaxation is weak.
/// Method: branch and bound on how full the houses are (Land and Doig, An automatic method of solving discrete
/// programming problems, 1960). A flow proposes an allocation. If someone's envy is too high, a house that she envies
/// either loses occupants or is known to stay nearly that full, which bars options.
/// Invariant: every allocation within the cap that beats the best so far lies in an open branch.
/// Cost: one flow for each branch, of which there may be exponentially many.
/// </summary>
internal static class SeatBranching
{
    /// <summary>What one branch costs for each option, in the work units of the engines.</summary>
    private const int WorkPerOption = 60;

    /// <summary>Whether a cap on MaxEnvy is all that keeps the problem from being a flow.</summary>
    public static bool Suits(AllocationProblem problem) =>
        problem is { Measure.IsLargest: true, EnvyCap: not null, OnlyOrTools: false }
        && (problem with { EnvyCap = null }).IsPureFlow;

    /// <summary>Any allocation within the cap or, given one, the one with the most welfare.</summary>
    public static Attempt Run(AllocationProblem problem, int[]? given, long work, SearchContext context)
    {
        long cap = problem.EnvyCap ?? 0;
        int[]? best = given;
        Comparison<int[]> order = Goals.Order(problem.Market, [Goals.MostWelfare]);
        var open = new Stack<Choices>([problem.Choices]);
        while (open.TryPop(out Choices? branch))
        {
            work -= WorkPerOption * (long)branch.OptionCount;
            if (work < 0 || context.IsOutOfTime())
                return new Attempt(best, IsProven: false);

            long[] floors = new UnavoidableEnvy(branch).Floors(OccupancyMeasure.MaxEnvy);
            Choices choices = branch.Where((_, option) => floors[option] <= cap);
            int[]? houseOf = FlowStages.Solve(choices, context, Goals.MostWelfare).HouseOf;
            if (houseOf is null || (best is not null && order(houseOf, best) >= 0))
                continue;

            int[] occupancy = problem.Market.Occupancy(houseOf);
            int house = MostEnvied(choices, houseOf, occupancy, cap);
            if (house == Market.Nowhere)
            {
                best = houseOf;
                if (given is null)
                    break;
                continue;
            }

            int split = (choices.Low[house] + occupancy[house] + 1) / 2;
            open.Push(choices.Bound(house, 0, split - 1));
            open.Push(choices.Bound(house, split, int.MaxValue));
        }

        return new Attempt(best, IsProven: true);
    }

    /// <summary>
    /// The house whose occupants beyond its lower bound cause the most envy among the agents above the cap.
    /// <see cref="Market.Nowhere"/> if nobody is above it.
    /// </summary>
    private static int MostEnvied(Choices choices, int[] houseOf, int[] occupancy, long cap)
    {
        Market market = choices.Market;
        double[] caused = new double[market.HouseCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            long value = market.Value(agent, houseOf[agent]);
            if (Figures.EnvyAt(market, agent, value, occupancy) <= cap)
                continue;

            int end = market.EndOfBetter(agent, value);
            for (int entry = market.ListStart[agent]; entry < end; entry++)
            {
                int house = market.ListHouse[entry];
                double avoidable = occupancy[house] - choices.Low[house];
                long weight = market.IsScored ? market.ListValue[entry] - value : 1;
                caused[house] += avoidable * weight;
            }
        }

        double most = caused.DefaultIfEmpty().Max();
        return most > 0 ? Array.IndexOf(caused, most) : Market.Nowhere;
    }
}
