using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>
/// Whether the houses can be put in a row along which everyone's preferences have one peak, or one dip.
/// </summary>
public sealed class PreferenceStructure
{
    internal PreferenceStructure(IEnumerable<string>? peakedAxis, IEnumerable<string>? dippedAxis)
    {
        PeakedAxis = peakedAxis is null ? null : new FlatList<string>(peakedAxis);
        DippedAxis = dippedAxis is null ? null : new FlatList<string>(dippedAxis);
    }

    /// <summary>Whether there is a <see cref="PeakedAxis"/>.</summary>
    public bool IsSinglePeaked => PeakedAxis is not null;

    /// <summary>An order in which no house lies between two that an agent prefers to it, or null.</summary>
    public IReadOnlyList<string>? PeakedAxis { get; }

    /// <summary>Whether there is a <see cref="DippedAxis"/>.</summary>
    public bool IsSingleDipped => DippedAxis is not null;

    /// <summary>An order in which no house lies between two that an agent likes less, or null.</summary>
    public IReadOnlyList<string>? DippedAxis { get; }
}
