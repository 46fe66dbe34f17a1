using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// The primal heuristics of a search for least envy. They round an engine's fractional solutions to allocations, and
/// take those of the annealer.
/// </summary>
internal sealed class EnvyHeuristics(
    AllocationProblem problem,
    AllocationProgram model,
    Incumbent best,
    AnnealerSync sync,
    SearchContext context
) : IIncumbent
{
    /// <summary>The engine's work for each option between two roundings, which keeps their share small.</summary>
    private const long WorkPerRoundedOption = 3000;

    private long _engineWork;
    private long _nextRoundingAt;

    /// <inheritdoc />
    public long Objective => best.Objective;

    /// <inheritdoc />
    public void Offer(ReadOnlySpan<double> values)
    {
        int[]? houseOf = model.Decode(values);
        if (_engineWork >= _nextRoundingAt)
        {
            houseOf ??= Round(values);
            _nextRoundingAt = _engineWork + (WorkPerRoundedOption * problem.Choices.OptionCount);
        }

        best.Take(houseOf);
    }

    /// <inheritdoc />
    public void CatchUp(long work, long bound)
    {
        _engineWork = work;
        sync.CatchUp(work, bound);
    }

    /// <summary>Rounding is a flow, which knows neither a budget nor the rules that annealing cannot keep.</summary>
    private int[]? Round(ReadOnlySpan<double> values)
    {
        if (sync.Annealer is null || problem.HasBudget)
        {
            return null;
        }

        int[]? rounded = model.Round(values);
        if (rounded is null || !problem.Admits(rounded))
        {
            return null;
        }

        return Reshuffle.Improve(problem, rounded, context).HouseOf;
    }
}
