namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>An array that can go back to what it held at the last <see cref="Keep"/>.</summary>
internal sealed class UndoArray(long[] values)
{
    private readonly Stack<(int Index, long Before)> _changes = [];

    /// <summary>One entry.</summary>
    public long this[int index]
    {
        get => values[index];
        set
        {
            if (value != values[index])
            {
                _changes.Push((index, values[index]));
            }
            values[index] = value;
        }
    }

    /// <summary>Makes the changes so far final.</summary>
    public void Keep() => _changes.Clear();

    /// <summary>Takes them back.</summary>
    public void Undo()
    {
        while (_changes.TryPop(out (int Index, long Before) change))
        {
            values[change.Index] = change.Before;
        }
    }
}
