using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>Passes an engine's whole solutions on to an <see cref="Incumbent"/>, and ignores fractional ones.</summary>
internal sealed class SolutionReader(AllocationProgram model, Incumbent best) : IIncumbent
{
    /// <summary>Is told the engine's work so far, whenever the engine reports it.</summary>
    public Action<long>? OnWork { get; init; }

    /// <inheritdoc />
    public long Objective => best.Objective;

    /// <inheritdoc />
    public void Offer(ReadOnlySpan<double> values) => best.Take(model.Decode(values));

    /// <summary>Declines the hint, as there is no local search for it to guide.</summary>
    public void Follow(ReadOnlySpan<double> values, long work, long bound) { }

    /// <inheritdoc />
    public void CatchUp(long work, long bound) => OnWork?.Invoke(work);
}
