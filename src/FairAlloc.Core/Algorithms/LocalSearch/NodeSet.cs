namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>A set of nodes in which adding, removing and drawing one at random each take constant time.</summary>
internal sealed class NodeSet(int nodeCount)
{
    private const int Absent = -1;

    private readonly int[] _members = new int[nodeCount];
    private readonly int[] _indexOf = [.. Enumerable.Repeat(Absent, nodeCount)];

    /// <summary>The members have the indices below this.</summary>
    public int Count { get; private set; }

    /// <summary>A member. The order depends on the additions and removals so far.</summary>
    public int this[int index] => _members[index];

    /// <summary>Does nothing if the node is a member already.</summary>
    public void Add(int node)
    {
        if (_indexOf[node] != Absent)
            return;

        _members[Count] = node;
        _indexOf[node] = Count;
        Count++;
    }

    /// <summary>The last member fills the gap. Does nothing if the node is no member.</summary>
    public void Remove(int node)
    {
        int index = _indexOf[node];
        if (index == Absent)
            return;

        Count--;
        int last = _members[Count];
        _members[index] = last;
        _indexOf[last] = index;
        _indexOf[node] = Absent;
    }
}
