using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// An agent's envy of a house is its count times an amount that depends on her own house. Her weight on the house is what
/// one more or fewer there is taken to mean to her, and each of her moves is granted the most that this could be off.
/// </summary>
internal sealed class TotalGainBound(Choices choices, int[] held, double[] weights) : GainBound(choices, held, weights)
{
    public override long CostOfSharpening(int agent) =>
        base.CostOfSharpening(agent) * (Choices.Start[agent + 1] - Choices.Start[agent]);

    protected override void Prepare(int agent, bool isFirst)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1] && isFirst; entry++)
            Weights[entry] = Amount(entry, Held[agent]);
    }

    protected override void Credit(int agent, int sign)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            Enter[Market.ListHouse[entry]] = Leave[Market.ListHouse[entry]] += sign * Weights[entry];
    }

    protected override void PriceMoves(int agent)
    {
        for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
        {
            bool isTied = option > Choices.Start[agent] && Choices.Value[option] == Choices.Value[option - 1];
            double gain = isTied ? Gain[option - 1] : 0;
            for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1] && !isTied; entry++)
            {
                int house = Market.ListHouse[entry];
                double amount = Amount(entry, option),
                    error = amount - Weights[entry];
                gain +=
                    ((Amount(entry, Held[agent]) - amount) * Load[house])
                    - (error * ((error > 0 ? Choices.Low[house] : Choices.High[house]) - Load[house]));
            }

            Gain[option] = gain;
        }
    }

    protected override void Shift(int agent, EnvyLedger ledger, double step)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            // Staying put must keep a gain of 0, so the weight rises only on a full house, and falls only on one that can lose nobody.
            int house = Market.ListHouse[entry];
            double start = Amount(entry, Held[agent]),
                error = Amount(entry, ledger.Option[agent]) - Weights[entry];
            if (ledger.Load[house] != (error > 0 ? Choices.Low[house] : Choices.High[house]))
            {
                Weights[entry] = Math.Clamp(
                    Weights[entry] + (step * error),
                    Load[house] == Choices.Low[house] ? 0 : start,
                    Load[house] == Choices.High[house] ? double.MaxValue : start
                );
            }
        }
    }

    private double Amount(int entry, int option)
    {
        long gap = Market.ListValue[entry] - Choices.Value[option];
        return gap <= 0 ? 0
            : Market.IsScored ? gap
            : 1;
    }
}
