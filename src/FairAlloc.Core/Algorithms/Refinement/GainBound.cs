using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Envy does not add up over paths, but this bound on its drop does: each move has a gain, a path earns a credit for the
/// house that it leaves and pays for the one that it fills. It holds for any weights on the agents' lists, which are
/// Lagrange multipliers. They stay exact for the start, and are shifted to expose paths that promise more than they give.
/// </summary>
internal abstract class GainBound(Choices choices, int[] held, double[] weights)
{
    /// <summary>By option.</summary>
    public double[] Gain { get; } = new double[choices.OptionCount];

    /// <summary>By node.</summary>
    public double[] Leave { get; } = new double[choices.Nowhere + 1];

    public double[] Enter { get; } = new double[choices.Nowhere + 1];

    public Choices Choices => choices;

    /// <summary>By agent: her option at the start.</summary>
    public int[] Held => held;

    /// <summary>By node, at the start.</summary>
    public int[] Load { get; } = choices.Loads(held);

    /// <summary>By entry of the market's lists, so they outlive a narrowing of the choices.</summary>
    public double[] Weights => weights;

    protected Market Market => choices.Market;

    /// <summary>It is unfinished, and of no use, if time has run out.</summary>
    public static GainBound For(
        Choices choices,
        int[] start,
        OccupancyMeasure measure,
        double[]? weights,
        SearchContext context
    )
    {
        int[] held = choices.Options(start);
        double[] own = weights ?? new double[choices.Market.ListHouse.Length];
        GainBound bound = measure.IsCount
            ? new EnviousGainBound(choices, held, own)
            : new TotalGainBound(choices, held, own);
        for (int agent = 0; agent < held.Length && (agent % 16 > 0 || !context.IsOutOfTime()); agent++)
        {
            bound.Prepare(agent, isFirst: weights is null);
            bound.Credit(agent, 1);
            bound.PriceMoves(agent);
        }

        return bound;
    }

    /// <summary>Moves an agent's weights part of the way to ones that are exact for the ledger's assignment too.</summary>
    public void Sharpen(int agent, EnvyLedger ledger, double step)
    {
        Credit(agent, -1);
        Shift(agent, ledger, step);
        Credit(agent, 1);
        PriceMoves(agent);
    }

    public virtual long CostOfSharpening(int agent) => Market.Houses(agent).Length;

    protected abstract void Prepare(int agent, bool isFirst);

    protected abstract void Credit(int agent, int sign);

    protected abstract void PriceMoves(int agent);

    protected abstract void Shift(int agent, EnvyLedger ledger, double step);
}
