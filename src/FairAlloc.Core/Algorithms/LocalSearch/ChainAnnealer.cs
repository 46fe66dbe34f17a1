using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: an allocation with little envy, without proof.
/// Method: simulated annealing over <see cref="EjectionChains"/> (Kirkpatrick, Gelatt and Vecchi, Optimization by
/// simulated annealing, 1983). Few moves change MaxEnvy, so for that measure it minimises the envy above a threshold,
/// which it lowers whenever none is left.
/// Invariant: between chains, the assignment keeps every bound and constraint.
/// Cost: the work that its <see cref="Cooling"/> allows.
/// </summary>
internal sealed class ChainAnnealer : IAnnealer
{
    /// <summary>The temperature reads the clock, which is too slow to do for every chain.</summary>
    private const int ChainsPerTemperature = 64;

    /// <summary>A first run is long enough to try each option a few times.</summary>
    private const int FirstWorkPerOption = 400;

    // The work that the ledger does not count: drawing a chain, and copying an assignment.
    private const int WorkPerChain = 20;
    private const int AgentsCopiedPerWork = 32;

    // The typical step is a mean over the top of some lists, where most agents end up.
    private const int SampledAgents = 1000;
    private const int SampledTiers = 3;

    // Temperatures, in typical steps of the measure. A rise of one step is rare when hot, and all but barred when cold.
    private const double Hot = 0.23;
    private const double Cold = 0.08;

    // The temperatures of the search for welfare, which are too low for envy to stray far.
    private const double WelfareHot = 0.05;
    private const double WelfareCold = WelfareHot / 10;

    /// <summary>By how many steps an unfinished chain may be worse than a finished one.</summary>
    private const double DetourSteps = 2;

    private readonly Choices _choices;
    private readonly EjectionChains _chains;
    private readonly EnvyLedger _ledger;
    private readonly bool _usesThreshold;

    // What one step down a list typically costs, in value and in the measure.
    private readonly double _valueStep;
    private readonly double _envyStep;
    private long _ownWork;

    /// <summary>Starts from an allocation that the problem admits.</summary>
    public ChainAnnealer(AllocationProblem problem, int[] start, int seed)
    {
        _choices = problem.Choices;
        _chains = new EjectionChains(problem, start, seed);
        _ledger = _chains.Ledger;
        _usesThreshold = problem.Measure.IsLargest;
        _valueStep = TypicalDrop(_choices);
        _envyStep = problem.Measure.IsCount || !problem.Market.IsScored ? 1 : _valueStep;
    }

    /// <inheritdoc />
    public long FirstWork => FirstWorkPerOption * (long)_choices.OptionCount;

    private long Work => _ledger.Work + _ownWork;

    /// <inheritdoc />
    public int[] Run(Cooling cooling, long goal) =>
        _choices.Houses(_usesThreshold ? LowerThreshold(cooling, goal) : LowerSum(cooling, goal));

    /// <summary>Looks for more welfare at no more envy than the start has.</summary>
    public int[] RaiseWelfare(Cooling cooling)
    {
        int[] best = [.. _ledger.Option];
        if (_usesThreshold)
        {
            _ledger.Threshold = _ledger.MaxEnvy();
        }
        long bestScore = _ledger.Score;
        long bestWelfare = _chains.Welfare;
        _chains.WelfareWeight = WelfareHot * _envyStep / _valueStep;
        foreach (bool _ in KeptChains(cooling, WelfareHot, WelfareCold))
        {
            bool isBetter = _ledger.Score < bestScore || (_ledger.Score == bestScore && _chains.Welfare > bestWelfare);
            if (!isBetter)
            {
                continue;
            }

            _ledger.Option.CopyTo(best, 0);
            bestScore = _ledger.Score;
            bestWelfare = _chains.Welfare;
            _ownWork += best.Length / AgentsCopiedPerWork;
        }

        return _choices.Houses(best);
    }

    private static double TypicalDrop(Choices choices)
    {
        var unavoidable = new UnavoidableEnvy(choices);
        return Enumerable
            .Range(0, Math.Min(choices.AgentCount, SampledAgents))
            .SelectMany(agent => unavoidable.Tiers(agent).Take(SampledTiers))
            .Select(tier => (double)tier.Drop)
            .DefaultIfEmpty(1)
            .Average();
    }

    /// <summary>The options with the least MaxEnvy of the run.</summary>
    private int[] LowerThreshold(Cooling cooling, long goal)
    {
        int[] best = [.. _ledger.Option];
        _ledger.Threshold = _ledger.MaxEnvy() - 1;
        foreach (bool _ in KeptChains(cooling, Hot, Cold))
        {
            if (_ledger.Score != 0)
            {
                continue;
            }

            _ledger.Option.CopyTo(best, 0);
            _ledger.Threshold = _ledger.MaxEnvy() - 1;
            if (_ledger.Threshold < goal)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The options with the least score that the run saved, or ended on.</summary>
    private int[] LowerSum(Cooling cooling, long goal)
    {
        int[] best = [.. _ledger.Option];
        long bestScore = _ledger.Score;
        long workAtLastCopy = Work;
        foreach (bool _ in KeptChains(cooling, Hot, Cold))
        {
            // Copying at every step of a long descent would take more time than the descent.
            bool isWorthCopying = _ledger.Score <= goal || Work - workAtLastCopy >= best.Length;
            if (_ledger.Score >= bestScore || !isWorthCopying)
            {
                continue;
            }

            _ledger.Option.CopyTo(best, 0);
            bestScore = _ledger.Score;
            workAtLastCopy = Work;
            if (bestScore <= goal)
            {
                break;
            }
        }

        return _ledger.Score < bestScore ? _ledger.Option : best;
    }

    /// <summary>Tries chains until the run is over, and pauses after each one that is kept.</summary>
    private IEnumerable<bool> KeptChains(Cooling cooling, double hot, double cold)
    {
        long began = Work;
        while (_chains.CanMove)
        {
            double temperature = cooling.Temperature(Work - began, hot * _envyStep, cold * _envyStep);
            if (temperature is not > 0)
            {
                yield break;
            }

            for (int chain = 0; chain < ChainsPerTemperature; chain++)
            {
                if (_chains.Try(temperature, DetourSteps * _envyStep))
                {
                    yield return true;
                }
                _ownWork += WorkPerChain;
            }
        }
    }
}
