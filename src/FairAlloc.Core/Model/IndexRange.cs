namespace FairAlloc.Model;

/// <summary>The indices from one up to another, for a <c>foreach</c> that allocates nothing.</summary>
internal struct IndexRange(int first, int end)
{
    /// <summary>The index that the loop is at.</summary>
    public int Current { get; private set; } = first - 1;

    /// <summary>The range is its own enumerator.</summary>
    public readonly IndexRange GetEnumerator() => this;

    /// <summary>False after the last index.</summary>
    public bool MoveNext()
    {
        Current++;
        return Current < end;
    }
}
