using System.Collections.ObjectModel;

namespace FairAlloc.Model;

/// <summary>
/// A list for users: PowerShell can index it, unlike a collection expression, and Export-Csv writes its items.
/// </summary>
internal sealed class FlatList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    /// <summary>The items, with semicolons between them.</summary>
    public override string ToString() => string.Join("; ", this);
}
