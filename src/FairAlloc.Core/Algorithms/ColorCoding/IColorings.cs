namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// Colourings of the moves in red and blue, meant to hold a good one: the moves of the unknown best refinement are red,
/// and the other moves that depend on them are blue.
/// </summary>
internal interface IColorings
{
    /// <summary>How many colourings there are. It may be far too many to try.</summary>
    double Count { get; }

    /// <summary>How many moves a colouring makes red, on average.</summary>
    double MeanRed { get; }

    /// <summary>The red moves of each colouring. The list is reused.</summary>
    IEnumerable<List<int>> RedSets();

    /// <summary>At most this is the chance that the first so many colourings hold no good one.</summary>
    double MissProbability(long tried);
}
