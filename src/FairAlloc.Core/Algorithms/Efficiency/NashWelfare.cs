using System.Numerics;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Efficiency;

/// <summary>
/// Problem: the most placed, then the fewest values of 0, then the largest product of the other values.
/// Method: a flow on rounded logarithms rules out all that is worse by more than the rounding. Among what is left,
/// Bellman-Ford on exact fractions cancels every cycle that raises the product (Ahuja, Magnanti and Orlin, Network
/// Flows, 1993, section 9.6).
/// Invariant: each cancelled cycle keeps the first two goals and raises the product.
/// Cost: three flows, and a Bellman-Ford search for each cycle that the rounding hid.
/// </summary>
internal static class NashWelfare
{
    /// <summary>
    /// Logarithms are rounded to whole multiples of one over this. The finer, the fewer cycles are left.
    /// </summary>
    private const double LogScale = 1L << 34;
    private const int None = -1;

    /// <summary>Counts the agents whose value is 0, whom the product leaves out.</summary>
    public static Goal FewestZeros { get; } = (_, _, value) => value == 0 ? 1 : 0;

    /// <summary>The product as a sum of costs: minus the logarithm of each value, scaled and rounded.</summary>
    public static Goal Logarithm(double scale) => (_, _, value) => -(long)Math.Round(Math.Log(Factor(value)) * scale);

    /// <summary>The best allocation within the choices. It knows only the rules that they express.</summary>
    public static Attempt Solve(Choices choices, SearchContext context)
    {
        var stages = new FlowStages(choices, context);
        stages.Minimize(Goals.MostPlaced);
        stages.Minimize(FewestZeros);
        stages.Minimize(Logarithm(LogScale), error: 2L * choices.AgentCount);
        if (stages.Result is not { HouseOf: { } houseOf, IsProven: true })
            return stages.Result;

        Choices close = new ExchangeGraph(stages.Remaining(), houseOf).Tighten();
        int[] held = close.Options(houseOf);
        bool improved = true;
        while (improved && !context.IsOutOfTime())
            improved = CancelCycle(close, held, context);
        return new Attempt(close.Houses(held), !improved);
    }

    /// <summary>Compares allocations exactly, the better first.</summary>
    public static Comparison<int[]> Order(Market market)
    {
        Comparison<int[]> earlier = Goals.Order(market, [Goals.MostPlaced, FewestZeros]);
        BigInteger Product(int[] houseOf) =>
            houseOf
                .Select((house, agent) => Factor(market.Value(agent, house)))
                .Aggregate(BigInteger.One, (product, factor) => product * factor);
        return (one, other) =>
        {
            int sign = earlier(one, other);
            return sign != 0 ? sign : Product(other).CompareTo(Product(one));
        };
    }

    private static long Factor(long value) => Math.Max(value, 1);

    /// <summary>False once it is proven that no cycle raises the product.</summary>
    private static bool CancelCycle(Choices choices, int[] held, SearchContext context)
    {
        List<Arc> arcs = Arcs(choices, held);
        var gain = new (BigInteger Over, BigInteger Under)[choices.Root + 1];
        Array.Fill(gain, (1, 1));
        var cameBy = new Arc?[gain.Length];
        bool changed = true;
        while (changed)
        {
            if (context.IsOutOfTime())
                return true;

            changed = false;
            foreach (Arc arc in arcs)
            {
                BigInteger over = gain[arc.From].Over * arc.Gained;
                BigInteger under = gain[arc.From].Under * arc.Lost;
                if (over * gain[arc.To].Under > gain[arc.To].Over * under)
                {
                    BigInteger common = BigInteger.GreatestCommonDivisor(over, under);
                    gain[arc.To] = (over / common, under / common);
                    cameBy[arc.To] = arc;
                    changed = true;
                }
            }

            int first = NodeOnCycle(cameBy);
            if (first != None)
            {
                for (Arc? arc = cameBy[first]; arc is not null; arc = arc.From == first ? null : cameBy[arc.From])
                {
                    if (arc.Agent != None)
                        held[arc.Agent] = arc.Option;
                }

                return true;
            }
        }

        return false;
    }

    private static List<Arc> Arcs(Choices choices, int[] held)
    {
        var arcs = new List<Arc>();
        for (int agent = 0; agent < held.Length; agent++)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                arcs.Add(
                    new Arc(
                        choices.Node[held[agent]],
                        choices.Node[option],
                        Factor(choices.Value[option]),
                        Factor(choices.Value[held[agent]]),
                        agent,
                        option
                    )
                );
            }
        }

        int[] load = choices.Loads(held);
        for (int node = 0; node < choices.Root; node++)
        {
            if (load[node] < choices.High[node])
                arcs.Add(new Arc(node, choices.Parent[node], 1, 1, None, None));
            if (load[node] > choices.Low[node])
                arcs.Add(new Arc(choices.Parent[node], node, 1, 1, None, None));
        }

        return arcs;
    }

    private static int NodeOnCycle(Arc?[] cameBy)
    {
        int[] walk = new int[cameBy.Length];
        for (int origin = 0; origin < cameBy.Length; origin++)
        {
            int node = origin;
            while (node != None && walk[node] == 0)
            {
                walk[node] = origin + 1;
                node = cameBy[node]?.From ?? None;
            }
            if (node != None && walk[node] == origin + 1)
                return node;
        }

        return None;
    }

    private sealed record Arc(int From, int To, long Gained, long Lost, int Agent, int Option);
}
