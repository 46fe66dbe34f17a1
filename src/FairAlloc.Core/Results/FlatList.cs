using System.Collections.ObjectModel;

namespace FairAlloc.Results;

/// <summary>A list whose text is its items, so that Export-Csv writes them and not the name of a type.</summary>
internal sealed class FlatList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override string ToString() => string.Join("; ", this);
}
