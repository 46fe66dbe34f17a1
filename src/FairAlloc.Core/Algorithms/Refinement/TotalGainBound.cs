using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// The <see cref="GainBound"/> for TotalEnvy. An agent's envy of a house is its load times an amount that depends on
/// her own house. Her weight on the house is what one occupant more or fewer there is taken to mean to her, and each
/// of her moves is granted the most that this could be off.
/// </summary>
internal sealed class TotalGainBound(Choices choices, int[] held, double[] weights) : GainBound(choices, held, weights)
{
    /// <summary>Her whole list is read for each of her options.</summary>
    public override long CostOfTightening(int agent) => base.CostOfTightening(agent) * OptionCount(agent);

    protected override void InitializeWeights(int agent)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            Weights[entry] = EnvyPerOccupant(entry, Held[agent]);
    }

    protected override void CreditHouses(int agent, int sign)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            Leave[house] += sign * Weights[entry];
            Enter[house] = Leave[house];
        }
    }

    protected override void PriceMoves(int agent)
    {
        for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
        {
            bool isTied = option > Choices.Start[agent] && Choices.Value[option] == Choices.Value[option - 1];
            Gain[option] = isTied ? Gain[option - 1] : GainOf(agent, option);
        }
    }

    protected override void ShiftWeights(int agent, EnvyLedger ledger, double stepSize)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            double error = EnvyPerOccupant(entry, ledger.Option[agent]) - Weights[entry];
            if (ledger.Load[house] == MostFavorableLoad(house, error))
                continue;

            // Staying put must keep a gain of 0. So the weight rises only on a full house, and falls only on one that
            // can lose nobody.
            double atStart = EnvyPerOccupant(entry, Held[agent]);
            double least = Load[house] == Choices.Low[house] ? 0 : atStart;
            double most = Load[house] == Choices.High[house] ? double.MaxValue : atStart;
            Weights[entry] = Math.Clamp(Weights[entry] + (stepSize * error), least, most);
        }
    }

    private double GainOf(int agent, int option)
    {
        double gain = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            double perOccupant = EnvyPerOccupant(entry, option);
            double error = perOccupant - Weights[entry];
            double dropAtStartLoad = (EnvyPerOccupant(entry, Held[agent]) - perOccupant) * Load[house];
            double leastCorrection = error * (MostFavorableLoad(house, error) - Load[house]);
            gain += dropAtStartLoad - leastCorrection;
        }

        return gain;
    }

    /// <summary>The load at which a weight that is too low by this error overstates her envy most.</summary>
    private int MostFavorableLoad(int house, double error) => error > 0 ? Choices.Low[house] : Choices.High[house];

    /// <summary>Her envy of each occupant of the entry's house while she holds the option.</summary>
    private double EnvyPerOccupant(int entry, int option)
    {
        long gap = Market.ListValue[entry] - Choices.Value[option];
        if (gap <= 0)
            return 0;
        return Market.IsScored ? gap : 1;
    }
}
