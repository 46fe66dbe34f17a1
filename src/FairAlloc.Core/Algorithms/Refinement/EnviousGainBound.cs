using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// The <see cref="GainBound"/> for EnviousAgents. Each house h on an agent's list is a witness: her envy, 0 or 1, is
/// at least [h is occupied] - [she has something as good]. Her weights sum to at most 1 and mix these witnesses.
/// The weight on a house is earned by whoever empties it.
/// </summary>
internal sealed class EnviousGainBound(Choices choices, int[] held, double[] weights)
    : GainBound(choices, held, weights)
{
    /// <summary>An estimate this close to the true envy differs by rounding only.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The entries of one agent's list towards which her weights are moved next.</summary>
    private readonly List<int> _witnesses = [];

    protected override void InitializeWeights(int agent)
    {
        long value = StartValue(agent);
        int envy = StartEnvy(agent);
        FindExactWitnesses(agent, envy, value, Load, envy);
        if (envy == 0)
        {
            // Her weight goes to houses that she would envy after a move down: her own, and those that stay occupied.
            int home = Choices.Node[Held[agent]];
            _witnesses.RemoveAll(entry =>
                Market.ListValue[entry] > value || !(StaysOccupied(entry) || Market.ListHouse[entry] == home)
            );
        }

        MoveWeightToWitnesses(agent, stepSize: 1);
    }

    protected override void AdaptWeights(int agent)
    {
        // For an agent who can no longer move, a witness that can no longer be emptied is exact in every answer.
        if (OptionCount(agent) != 1)
            return;

        int envy = StartEnvy(agent);
        FindExactWitnesses(agent, envy, StartValue(agent), Load, envy);
        if (_witnesses.Exists(StaysOccupied))
            MoveWeightToWitnesses(agent, stepSize: 1);
    }

    protected override void CreditHouses(int agent, int sign)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            if (Weights[entry] == 0 || Choices.Low[house] > 0 || Choices.High[house] == 0)
                continue;

            // The weight is shared among all who must leave to empty the house, or all who could enter it.
            if (Load[house] > 0)
                Leave[house] += sign * Weights[entry] / Load[house];
            else
                Enter[house] += sign * Weights[entry] / Choices.High[house];
        }
    }

    protected override void PriceMoves(int agent)
    {
        int first = Market.ListStart[agent];
        int end = Market.ListStart[agent + 1];
        long startValue = StartValue(agent);
        double weightAboveStart = 0;
        for (int better = first; better < end && Market.ListValue[better] > startValue; better++)
            weightAboveStart += Weights[better];

        // Options and entries both run from best to worst, so one sweep serves all options.
        int entry = first;
        double weightAbove = 0;
        bool mustEnvy = false;
        for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
        {
            while (entry < end && Market.ListValue[entry] > Choices.Value[option])
            {
                weightAbove += Weights[entry];
                mustEnvy = mustEnvy || StaysOccupied(entry);
                entry++;
            }

            Gain[option] = weightAboveStart - (mustEnvy ? 1 : weightAbove);
        }
    }

    protected override void ShiftWeights(int agent, EnvyLedger ledger, double stepSize)
    {
        long value = Choices.Value[ledger.Option[agent]];
        int envy = ledger.EnvyOf(agent) > 0 ? 1 : 0;
        double estimate = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            estimate += Weights[entry] * Witness(entry, value, ledger.Load);
        if (estimate > envy - Tolerance)
            return;

        // Without envy in either assignment, having no weight at all is exact for both.
        int startEnvy = StartEnvy(agent);
        FindExactWitnesses(agent, startEnvy, value, ledger.Load, envy);
        if (_witnesses.Count > 0 || startEnvy + envy == 0)
            MoveWeightToWitnesses(agent, stepSize);
    }

    private long StartValue(int agent) => Choices.Value[Held[agent]];

    private bool StaysOccupied(int entry) => Choices.Low[Market.ListHouse[entry]] > 0;

    private int Witness(int entry, long value, int[] load)
    {
        int occupied = load[Market.ListHouse[entry]] > 0 ? 1 : 0;
        int hasAsGood = value >= Market.ListValue[entry] ? 1 : 0;
        return occupied - hasAsGood;
    }

    /// <summary>1 if she is envious at the start, else 0.</summary>
    private int StartEnvy(int agent)
    {
        long value = StartValue(agent);
        int end = Market.ListStart[agent + 1];
        for (int entry = Market.ListStart[agent]; entry < end && Market.ListValue[entry] > value; entry++)
        {
            if (Load[Market.ListHouse[entry]] > 0)
                return 1;
        }

        return 0;
    }

    /// <summary>Finds those that equal her envy at the start, and in an assignment with this value and load.</summary>
    private void FindExactWitnesses(int agent, int startEnvy, long value, int[] load, int envy)
    {
        _witnesses.Clear();
        long startValue = StartValue(agent);
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            if (Witness(entry, startValue, Load) == startEnvy && Witness(entry, value, load) == envy)
                _witnesses.Add(entry);
        }
    }

    private void MoveWeightToWitnesses(int agent, double stepSize)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            Weights[entry] *= 1 - stepSize;

        // Weight on a house that cannot be emptied is earned by nobody, so the best such house takes it all.
        foreach (int entry in _witnesses)
        {
            if (StaysOccupied(entry))
            {
                Weights[entry] += stepSize;
                return;
            }
        }

        foreach (int entry in _witnesses)
            Weights[entry] += stepSize / _witnesses.Count;
    }
}
