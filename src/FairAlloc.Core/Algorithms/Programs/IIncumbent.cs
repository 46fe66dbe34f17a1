namespace FairAlloc.Algorithms.Programs;

/// <summary>The best answer so far. Engines only propose: it checks and scores each proposal itself, exactly.</summary>
internal interface IIncumbent
{
    /// <summary>Only answers below this are of interest.</summary>
    long Objective { get; }

    /// <summary>Takes the values of the variables, which may be fractional.</summary>
    void Offer(ReadOnlySpan<double> values);

    /// <summary>
    /// Takes a good fractional solution as a hint, on which it may spend the given work, or ignore it.
    /// </summary>
    void Follow(ReadOnlySpan<double> values, long work, long bound) { }

    /// <summary>Told the engine's work and proven bound so far, it may take in answers found on the side.</summary>
    void CatchUp(long work, long bound);
}
