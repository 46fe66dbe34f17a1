using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>Simulated annealing over <see cref="EjectionChains"/>. For MaxEnvy it minimises the envy above a falling threshold.</summary>
internal sealed class ChainAnnealer : IAnnealer
{
    private const int ChainsBetweenLooks = 64;
    private const int FirstWorkPerOption = 400;

    // All in steps of the measure.
    private const double EnrichingHeat = 0.05,
        RentFreeHeat = 0.145,
        HighestRent = 1.5;
    private const double Detour = 2,
        Hot = 0.23,
        Cold = 0.08;

    private readonly Choices _choices;
    private readonly EjectionChains _chains;
    private readonly EnvyLedger _ledger;
    private readonly bool _isThreshold;

    /// <summary>What one step down a list typically costs, in value and in the measure.</summary>
    private readonly double _valueStep,
        _envyStep;
    private long _idle;

    public ChainAnnealer(AllocationProblem problem, int[] start, int seed)
    {
        (_choices, _chains, _isThreshold) = (
            problem.Choices,
            new EjectionChains(problem, start, seed),
            problem.Measure.IsLargest
        );
        _ledger = _chains.Ledger;
        var unavoidable = new UnavoidableEnvy(_choices);
        _valueStep = Enumerable
            .Range(0, Math.Min(_choices.AgentCount, 1000))
            .SelectMany(agent => unavoidable.Tiers(agent).Take(3))
            .Select(tier => (double)tier.Drop)
            .DefaultIfEmpty(1)
            .Average();
        _envyStep = problem.Measure.IsCount || !problem.Market.IsScored ? 1 : _valueStep;
    }

    public long FirstWork => FirstWorkPerOption * (long)_choices.OptionCount;

    private long Work => _ledger.Work + _idle;

    /// <summary>Makes later runs lean, while they are hot, towards the occupancy of a fractional solution.</summary>
    public void LeanTowards(Func<int, double> share)
    {
        for (int house = 0; house < _choices.Nowhere; house++)
            _chains.Rent[house] = HighestRent * (1 - (2 * share(house)));
    }

    public int[] Run(Cooling cooling, long goal)
    {
        int[] best = [.. _ledger.Option];
        if (_isThreshold)
            _ledger.Threshold = _ledger.MaxEnvy() - 1;
        long bestScore = _ledger.Score,
            lastCopy = Work;
        foreach (bool _ in Steps(cooling, Hot, Cold))
        {
            bool isRecord = _isThreshold
                ? _ledger.Score == 0
                : _ledger.Score < bestScore && (_ledger.Score <= goal || Work - lastCopy >= best.Length);
            if (!isRecord)
                continue;

            _ledger.Option.CopyTo(best, 0);
            if (_isThreshold)
                _ledger.Threshold = _ledger.MaxEnvy() - 1;
            (bestScore, lastCopy) = (_ledger.Score, Work);
            if (_isThreshold ? _ledger.Threshold < goal : bestScore <= goal)
                break;
        }

        return _choices.Houses(!_isThreshold && _ledger.Score < bestScore ? _ledger.Option : best);
    }

    /// <summary>Looks for more welfare at no more envy than the start has. It is too cold for envy to stray far.</summary>
    public int[] Enrich(Cooling cooling)
    {
        int[] best = [.. _ledger.Option];
        if (_isThreshold)
            _ledger.Threshold = _ledger.MaxEnvy();
        (long Envy, long Loss) record = (_ledger.Score, -_chains.Welfare);
        _chains.WelfareWeight = EnrichingHeat * _envyStep / _valueStep;
        foreach (bool _ in Steps(cooling, EnrichingHeat, EnrichingHeat / 10))
        {
            if ((_ledger.Score, -_chains.Welfare).CompareTo(record) >= 0)
                continue;
            _ledger.Option.CopyTo(best, 0);
            (record, _idle) = ((_ledger.Score, -_chains.Welfare), _idle + (best.Length / 32));
        }

        return _choices.Houses(best);
    }

    /// <summary>Pauses after each chain that is kept.</summary>
    private IEnumerable<bool> Steps(Cooling cooling, double hot, double cold)
    {
        long began = Work;
        while (
            _chains.CanMove
            && cooling.Temperature(Work - began, hot * _envyStep, cold * _envyStep) is > 0 and double temperature
        )
        {
            _chains.RentWeight = Math.Max(0, (temperature - (RentFreeHeat * _envyStep)) / (hot - cold));
            for (int chain = 0; chain < ChainsBetweenLooks; chain++, _idle += 20)
            {
                if (_chains.Try(temperature, Detour * _envyStep))
                    yield return true;
            }
        }
    }
}
