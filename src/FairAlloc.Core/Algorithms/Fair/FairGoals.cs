using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Fair;

/// <summary>
/// The goals of the fair allocation, in order: the most placed, the least envy as if every seat were taken, the most
/// welfare, and even filling. In the first three each agent counts by her own house alone, so each is a flow.
/// </summary>
internal sealed class FairGoals(Market market, OccupancyMeasure measure)
{
    /// <summary>An agent's part of the measure, if every seat were taken.</summary>
    public Goal Envy { get; } = FixedEnvy.IfFull(market, measure);

    /// <summary>Whether the measure is the largest of those parts, and not their sum.</summary>
    public bool EnvyIsLargest => measure.IsLargest;

    /// <summary>The measure of an allocation, if every seat were taken.</summary>
    public Int128 EnvyOf(int[] houseOf) => measure.In(Figures.IfFull(market, houseOf));

    /// <summary>Meets the first three goals within the choices. It knows only the rules that they express.</summary>
    public FlowStages Meet(Choices choices, SearchContext context)
    {
        var stages = new FlowStages(choices, context);
        stages.Minimize(Goals.MostPlaced);
        if (EnvyIsLargest)
        {
            stages.MinimizeLargest(Envy);
            stages.Minimize(Goals.MostWelfare);
        }
        else if (EnvyThenWelfare() is { } both)
        {
            stages.Minimize(both);
        }
        else
        {
            stages.Minimize(Envy);
            stages.Minimize(Goals.MostWelfare);
        }

        return stages;
    }

    /// <summary>Meets all four goals within the choices. It knows only the rules that they express.</summary>
    public Attempt MeetEvenly(Choices choices, SearchContext context)
    {
        FlowStages stages = Meet(choices, context);
        if (stages.Result is not { HouseOf: { } houseOf, IsProven: true } || !EvenFilling.Matters(market))
            return stages.Result;

        return new Attempt(EvenFilling.Within(stages.Remaining(), houseOf, context), IsProven: true);
    }

    /// <summary>Negative if the first allocation is the better on the first three goals.</summary>
    public int Compare(int[] one, int[] other) => Key(one).CompareTo(Key(other));

    /// <summary>Negative if the first allocation is the better on all four goals.</summary>
    public int CompareEvenly(int[] one, int[] other)
    {
        int sign = Compare(one, other);
        return sign != 0 ? sign : EvenFilling.Unevenness(market, one).CompareTo(EvenFilling.Unevenness(market, other));
    }

    /// <summary>
    /// Both goals as one, in which a unit of envy outweighs all welfare. Null if that is too large for a flow.
    /// In a large round one flow is much the faster: a second must refill houses that the first has fixed as full, and
    /// each of its searches for those few covers the whole round.
    /// </summary>
    private Goal? EnvyThenWelfare()
    {
        Int128 weight = ((Int128)market.HighestValue() * market.AgentCount) + 1;
        long mostEnvy = Enumerable.Range(0, market.AgentCount).Max(agent => Envy(agent, Market.Nowhere, 0));
        if (weight * Math.Max(mostEnvy, 1) > AssignmentFlow.CostLimit)
            return null;

        long envyWeight = (long)weight;
        return (agent, house, value) => (envyWeight * Envy(agent, house, value)) - value;
    }

    private (int, Int128, Int128) Key(int[] houseOf)
    {
        var figures = Figures.IfFull(market, houseOf);
        return (-figures.Placed, measure.In(figures), -figures.Welfare);
    }
}
