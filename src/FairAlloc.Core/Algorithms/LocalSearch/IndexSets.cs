namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Sets of numbers, where each number has one set that it may be in. Every operation takes constant time.
/// </summary>
internal sealed class IndexSets
{
    private readonly int[] _setOf;
    private readonly int[] _start;
    private readonly int[] _end;
    private readonly int[] _items;
    private readonly int[] _position;

    /// <summary>Starts with every set empty.</summary>
    /// <param name="setOf">By number: the set that it may be in.</param>
    public IndexSets(int setCount, int[] setOf)
    {
        _setOf = setOf;
        _start = new int[setCount + 1];
        foreach (int set in setOf)
        {
            _start[set + 1]++;
        }
        for (int set = 0; set < setCount; set++)
        {
            _start[set + 1] += _start[set];
        }
        _end = [.. _start];
        _items = new int[setOf.Length];
        _position = new int[setOf.Length];
    }

    /// <summary>The numbers that are in a set now, in no order.</summary>
    public ReadOnlySpan<int> this[int set] => _items.AsSpan(_start[set], _end[set] - _start[set]);

    /// <summary>Puts a number in its set, which does not hold it.</summary>
    public void Add(int item)
    {
        ref int end = ref _end[_setOf[item]];
        _items[end] = item;
        _position[item] = end;
        end++;
    }

    /// <summary>Takes a number out of its set, which holds it.</summary>
    public void Remove(int item)
    {
        ref int end = ref _end[_setOf[item]];
        end--;
        int last = _items[end];
        _items[_position[item]] = last;
        _position[last] = _position[item];
    }
}
