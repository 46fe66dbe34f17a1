using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// For each house h, an agent's envy is at least [h is occupied] - [she has something as good]. Her weights, which sum
/// to at most 1, mix these witnesses. The weight on a house is earned by whoever empties it.
/// </summary>
internal sealed class EnviousGainBound(Choices choices, int[] held, double[] weights)
    : GainBound(choices, held, weights)
{
    private readonly List<int> _targets = [];

    protected override void Prepare(int agent, bool isFirst)
    {
        long value = Choices.Value[Held[agent]];
        int envious = IsEnvious(agent, value, Load);
        Collect(agent, envious, value, Load, envious);
        if (envious == 0 && isFirst)
        {
            _targets.RemoveAll(entry =>
                Market.ListValue[entry] > value
                || !(StaysOccupied(entry) || Market.ListHouse[entry] == Choices.Node[Held[agent]])
            );
        }

        if (isFirst || _targets.Exists(StaysOccupied))
            Spread(agent, isFirst || Choices.Start[agent + 1] - Choices.Start[agent] == 1 ? 1 : 0);
    }

    protected override void Credit(int agent, int sign)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            int house = Market.ListHouse[entry];
            if (Weights[entry] == 0 || Choices.Low[house] > 0 || Choices.High[house] == 0)
                continue;
            if (Load[house] > 0)
                Leave[house] += sign * Weights[entry] / Load[house];
            else
                Enter[house] += sign * Weights[entry] / Choices.High[house];
        }
    }

    protected override void PriceMoves(int agent)
    {
        int entry = Market.ListStart[agent],
            end = Market.ListStart[agent + 1];
        double above = 0,
            aboveHeld = 0;
        for (int better = entry; better < end && Market.ListValue[better] > Choices.Value[Held[agent]]; better++)
            aboveHeld += Weights[better];

        bool isDoomed = false;
        for (int option = Choices.Start[agent]; option < Choices.Start[agent + 1]; option++)
        {
            for (; entry < end && Market.ListValue[entry] > Choices.Value[option]; entry++)
                (above, isDoomed) = (above + Weights[entry], isDoomed || StaysOccupied(entry));
            Gain[option] = aboveHeld - (isDoomed ? 1 : above);
        }
    }

    protected override void Shift(int agent, EnvyLedger ledger, double step)
    {
        long value = Choices.Value[ledger.Option[agent]];
        int envious = ledger.EnvyOf(agent) > 0 ? 1 : 0,
            before = IsEnvious(agent, Choices.Value[Held[agent]], Load);
        double estimate = 0;
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            estimate += Weights[entry] * Witness(entry, value, ledger.Load);
        if (estimate > envious - 1e-9)
            return;

        Collect(agent, before, value, ledger.Load, envious);
        if (_targets.Count > 0 || before + envious == 0)
            Spread(agent, step);
    }

    private bool StaysOccupied(int entry) => Choices.Low[Market.ListHouse[entry]] > 0;

    private int Witness(int entry, long value, int[] load) =>
        (load[Market.ListHouse[entry]] > 0 ? 1 : 0) - (value >= Market.ListValue[entry] ? 1 : 0);

    private int IsEnvious(int agent, long value, int[] load)
    {
        for (
            int entry = Market.ListStart[agent];
            entry < Market.ListStart[agent + 1] && Market.ListValue[entry] > value;
            entry++
        )
        {
            if (load[Market.ListHouse[entry]] > 0)
                return 1;
        }

        return 0;
    }

    /// <summary>The witnesses that are exact both at the start and in another assignment.</summary>
    private void Collect(int agent, int before, long value, int[] load, int after)
    {
        _targets.Clear();
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
        {
            if (Witness(entry, Choices.Value[Held[agent]], Load) == before && Witness(entry, value, load) == after)
                _targets.Add(entry);
        }
    }

    /// <summary>Weight on a house that cannot be emptied is earned by nobody, so the best such house takes it all.</summary>
    private void Spread(int agent, double step)
    {
        for (int entry = Market.ListStart[agent]; entry < Market.ListStart[agent + 1]; entry++)
            Weights[entry] *= 1 - step;
        int safe = _targets.FindIndex(StaysOccupied);
        for (int k = 0; k < _targets.Count; k++)
        {
            Weights[_targets[k]] +=
                safe < 0 ? step / _targets.Count
                : k == safe ? step
                : 0;
        }
    }
}
