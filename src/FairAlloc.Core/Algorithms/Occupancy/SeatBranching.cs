using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Occupancy;

/// <summary>
/// Keeps MaxEnvy within a cap by branching on how full the houses are. A flow proposes an allocation; if someone's envy is
/// too high, a house that she envies either loses someone or is known to stay that full, which bars options.
/// It is strong where lists are long and spare seats few, which is where the relaxation is weak.
/// </summary>
internal static class SeatBranching
{
    /// <summary>What one branch costs for each option, in the work units of the engines.</summary>
    private const int WorkPerOption = 60;

    public static bool Suits(AllocationProblem problem) =>
        problem is { Measure.IsLargest: true, EnvyCap: not null, OnlyOrTools: false }
        && (problem with { EnvyCap = null }).IsPureFlow;

    /// <summary>Any allocation within the cap or, given one, the one with the most welfare.</summary>
    public static Attempt Run(AllocationProblem problem, int[]? given, long work, SearchContext context)
    {
        (long cap, int[]? best) = (problem.EnvyCap ?? 0, given);
        Comparison<int[]> order = Goals.Order(problem.Market, [Goals.MostWelfare]);
        var open = new Stack<Choices>([problem.Choices]);
        while (open.TryPop(out Choices? branch))
        {
            if ((work -= WorkPerOption * (long)branch.OptionCount) < 0 || context.IsOutOfTime())
                return new Attempt(best, false);

            long[] floors = new UnavoidableEnvy(branch).Floors(OccupancyMeasure.MaxEnvy);
            Choices choices = branch.Where((_, option) => floors[option] <= cap);
            if (
                FlowStages.Solve(choices, context, Goals.MostWelfare).HouseOf is not { } houseOf
                || (best is not null && order(houseOf, best) >= 0)
            )
            {
                continue;
            }

            int[] occupancy = problem.Market.Occupancy(houseOf);
            int house = MostResented(choices, houseOf, occupancy, cap);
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

        return new Attempt(best, true);
    }

    /// <summary>The house whose occupants beyond its lower bound cause the most envy among those above the cap, if anyone is.</summary>
    private static int MostResented(Choices choices, int[] houseOf, int[] occupancy, long cap)
    {
        Market market = choices.Market;
        double[] blame = new double[market.HouseCount];
        for (int agent = 0; agent < houseOf.Length; agent++)
        {
            long value = market.Value(agent, houseOf[agent]);
            bool isAbove = Figures.EnvyAt(market, agent, value, occupancy) > cap;
            for (
                int entry = market.ListStart[agent];
                isAbove && entry < market.ListStart[agent + 1] && market.ListValue[entry] > value;
                entry++
            )
            {
                int house = market.ListHouse[entry];
                blame[house] +=
                    (double)(occupancy[house] - choices.Low[house])
                    * (market.IsScored ? market.ListValue[entry] - value : 1);
            }
        }

        double most = blame.DefaultIfEmpty().Max();
        return most > 0 ? Array.IndexOf(blame, most) : Market.Nowhere;
    }
}
