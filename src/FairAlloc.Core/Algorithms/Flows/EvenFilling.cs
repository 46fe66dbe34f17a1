using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Problem: of the assignments within some choices, the one with the least sum over the houses of occupants² /
/// capacity.
/// Method: the k-th occupant of a house adds (2k - 1) / capacity, which rises with k, so this is a flow with convex
/// costs (Ahuja, Magnanti and Orlin, Network Flows, 1993, chapter 14). Each seat becomes an arc of its own. Where no
/// quota can bind, <see cref="WaterFilling"/> gives the same sum much sooner.
/// Cost: one minimum-cost flow over the options and the seats in question. The shares are kept to eleven decimals.
/// </summary>
internal static class EvenFilling
{
    /// <summary>A seat costs less than twice this, which is within <see cref="AssignmentFlow.CostLimit"/>.</summary>
    private const long Scale = 1L << 39;

    /// <summary>With one seat a house, the sum is the number placed.</summary>
    public static bool Matters(Market market) => Array.Exists(market.Capacity, capacity => capacity > 1);

    /// <summary>What the house's occupant of that number, counted from 1, adds to the sum.</summary>
    public static long SeatCost(Market market, int house, int seat) =>
        ((2L * seat) - 1) * Scale / market.Capacity[house];

    /// <summary>The sum for an allocation, in the units of <see cref="SeatCost"/>.</summary>
    public static long Unevenness(Market market, int[] houseOf)
    {
        int[] occupancy = market.Occupancy(houseOf);
        long sum = 0;
        for (int house = 0; house < market.HouseCount; house++)
        {
            for (int seat = 1; seat <= occupancy[house]; seat++)
            {
                sum += SeatCost(market, house, seat);
            }
        }

        return sum;
    }

    /// <summary>The most even assignment or, if time runs out, one that is no worse than the given one.</summary>
    /// <param name="choices">Every assignment within them places the same number.</param>
    /// <param name="houseOf">One of those assignments.</param>
    public static int[] Within(Choices choices, int[] houseOf, SearchContext context)
    {
        if (!Matters(choices.Market))
        {
            return houseOf;
        }

        Choices tight = new ExchangeGraph(choices, houseOf).Tighten();
        if (!HasBindingGroup(tight))
        {
            return new WaterFilling(tight, houseOf).Run(context);
        }

        return SolveWithSeats(tight, context).Result.HouseOf is { } even ? even[..houseOf.Length] : houseOf;
    }

    /// <summary>
    /// The exchanges that leave an assignment as even as it is, or null if one would make it more even.
    /// The graph's first agents are those of the choices, and their options are those of its own choices.
    /// </summary>
    public static ExchangeGraph? EquallyEven(Choices choices, int[] houseOf, SearchContext context)
    {
        // One exchange changes each house by at most one occupant.
        int[] load = choices.Loads(choices.Options(houseOf));
        Choices near = choices with { Low = [.. choices.Low], High = [.. choices.High] };
        for (int house = 0; house < choices.Nowhere; house++)
        {
            near.Low[house] = Math.Max(near.Low[house], load[house] - 1);
            near.High[house] = Math.Min(near.High[house], load[house] + 1);
        }

        FlowStages stages = SolveWithSeats(near, context);
        if (stages.Result.HouseOf is not { } best)
        {
            return null;
        }

        bool isAsEven = Unevenness(choices.Market, best[..houseOf.Length]) == Unevenness(choices.Market, houseOf);
        return isAsEven ? new ExchangeGraph(stages.Remaining(), best) : null;
    }

    private static bool HasBindingGroup(Choices choices)
    {
        long[] least = new long[choices.Root + 1];
        long[] most = new long[choices.Root + 1];
        for (int house = 0; house < choices.Nowhere; house++)
        {
            least[choices.Parent[house]] += choices.Low[house];
            most[choices.Parent[house]] += choices.High[house];
        }

        return Enumerable
            .Range(choices.Nowhere + 1, choices.Root - choices.Nowhere - 1)
            .Any(group => choices.Low[group] > least[group] || choices.High[group] < most[group]);
    }

    /// <summary>
    /// Each seat that may or may not be used gets a dummy agent, and every house must be exactly full. The dummy keeps
    /// her seat empty for free, or makes way for a real agent and pays the seat's cost. She then waits in the house's
    /// group, whose bounds are raised by the dummies, so that they still limit the real agents.
    /// </summary>
    private static FlowStages SolveWithSeats(Choices choices, SearchContext context)
    {
        List<int> start = [.. choices.Start];
        List<int> node = [.. choices.Node];
        List<long> cost = [.. new long[choices.OptionCount]];
        int[] low = [.. choices.Low];
        int[] high = [.. choices.High];
        for (int house = 0; house < choices.Nowhere; house++)
        {
            int parent = choices.Parent[house];
            for (int seat = choices.Low[house] + 1; seat <= choices.High[house]; seat++)
            {
                node.AddRange([house, parent]);
                cost.AddRange([0, SeatCost(choices.Market, house, seat)]);
                start.Add(node.Count);
            }

            low[house] = high[house];
            if (parent != choices.Root)
            {
                low[parent] += choices.High[house] - choices.Low[house];
                high[parent] += choices.High[house] - choices.Low[house];
            }
        }

        var withSeats = new Choices(choices.Market, [.. start], [.. node], [.. cost], low, high, choices.Parent);
        var stages = new FlowStages(withSeats, context) { MayGiveUp = true };
        stages.Minimize((_, _, seatCost) => seatCost);
        return stages;
    }
}
