using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: an upper bound on the drop in envy that adds up over alternating paths, which the drop itself does not.
/// Method: Lagrangian relaxation (Fisher, The Lagrangian Relaxation Method for Solving Integer Programming Problems,
/// 1981), with a multiplier, or weight, on each entry of each list. Each move then has a gain, and a path earns a
/// credit for the house that it leaves and pays for the one that it fills.
/// Invariant: the bound holds for all weights, and they stay exact for the start, so staying put gains 0.
/// Cost: an agent's list for each change to her weights; for TotalEnvy, her list times her options.
/// </summary>
internal abstract class GainBound(Choices choices, int[] held, double[] weights)
{
    /// <summary>Reading the clock can cost more than pricing a short list.</summary>
    private const int AgentsBetweenClockReadings = 16;

    /// <summary>By option: what moving there gains.</summary>
    public double[] Gain { get; } = new double[choices.OptionCount];

    /// <summary>By node: what a path earns for leaving one occupant fewer there.</summary>
    public double[] Leave { get; } = new double[choices.Nowhere + 1];

    /// <summary>By node: what a path pays for leaving one occupant more there.</summary>
    public double[] Enter { get; } = new double[choices.Nowhere + 1];

    /// <summary>The options that are priced.</summary>
    public Choices Choices => choices;

    /// <summary>By agent: her option at the start.</summary>
    public int[] Held => held;

    /// <summary>By node: its occupants at the start.</summary>
    public int[] Load { get; } = choices.Loads(held);

    /// <summary>By entry of the market's lists, so they outlive a narrowing of the choices.</summary>
    public double[] Weights => weights;

    protected Market Market => choices.Market;

    /// <summary>
    /// The bound for a measure, from earlier weights if there are any. It is unfinished, and of no use, if time has
    /// run out.
    /// </summary>
    public static GainBound For(
        Choices choices,
        int[] start,
        OccupancyMeasure measure,
        double[]? earlierWeights,
        SearchContext context
    )
    {
        int[] held = choices.Options(start);
        double[] weights = earlierWeights ?? new double[choices.Market.ListHouse.Length];
        GainBound bound = measure.IsCount
            ? new EnviousGainBound(choices, held, weights)
            : new TotalGainBound(choices, held, weights);
        for (int agent = 0; agent < held.Length; agent++)
        {
            if (agent % AgentsBetweenClockReadings == 0 && context.IsOutOfTime())
                break;

            if (earlierWeights is null)
                bound.InitializeWeights(agent);
            else
                bound.AdaptWeights(agent);
            bound.CreditHouses(agent, +1);
            bound.PriceMoves(agent);
        }

        return bound;
    }

    /// <summary>Moves an agent's weights part of the way to ones that are exact for the ledger's assignment.</summary>
    public void Tighten(int agent, EnvyLedger ledger, double stepSize)
    {
        CreditHouses(agent, -1);
        ShiftWeights(agent, ledger, stepSize);
        CreditHouses(agent, +1);
        PriceMoves(agent);
    }

    /// <summary>The steps that <see cref="Tighten"/> is charged for this agent.</summary>
    public virtual long CostOfTightening(int agent) => Market.Houses(agent).Length;

    protected int OptionCount(int agent) => Choices.Start[agent + 1] - Choices.Start[agent];

    /// <summary>Gives her weights that are exact for the start.</summary>
    protected abstract void InitializeWeights(int agent);

    /// <summary>Improves weights that were found before the choices were narrowed.</summary>
    protected virtual void AdaptWeights(int agent) { }

    /// <summary>Adds her share to <see cref="Leave"/> and <see cref="Enter"/> (+1), or takes it out (-1).</summary>
    protected abstract void CreditHouses(int agent, int sign);

    /// <summary>Sets the <see cref="Gain"/> of her options from her weights.</summary>
    protected abstract void PriceMoves(int agent);

    /// <summary>The part of <see cref="Tighten"/> that changes her weights.</summary>
    protected abstract void ShiftWeights(int agent, EnvyLedger ledger, double stepSize);
}
