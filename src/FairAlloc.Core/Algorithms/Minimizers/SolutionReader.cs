using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>Passes an engine's whole solutions on to an <see cref="Incumbent"/>, and ignores fractional ones.</summary>
internal sealed class SolutionReader(AllocationProgram model, Incumbent best) : IIncumbent
{
    /// <summary>Is told the engine's work and bound so far, whenever the engine reports it.</summary>
    public Action<long, long>? OnWork { get; init; }

    /// <summary>Is given a fractional solution to follow, with the work that it may spend and the bound.</summary>
    public Action<double[], long, long>? OnHint { get; init; }

    /// <inheritdoc />
    public long Objective => best.Objective;

    /// <inheritdoc />
    public void Offer(ReadOnlySpan<double> values) => best.Take(model.Decode(values));

    /// <inheritdoc />
    public void Follow(ReadOnlySpan<double> values, long work, long bound) =>
        OnHint?.Invoke(values.ToArray(), work, bound);

    /// <inheritdoc />
    public void CatchUp(long work, long bound) => OnWork?.Invoke(work, bound);
}
