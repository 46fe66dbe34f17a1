namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A sparse matrix that grows line by line and keeps its arrays when it is emptied.</summary>
internal sealed class GrowingMatrix
{
    private const int FirstCapacity = 64;

    /// <summary>By line: its first entry. One more element ends the last line.</summary>
    public int[] Start { get; private set; } = new int[FirstCapacity];

    /// <summary>By entry: its position along its line.</summary>
    public int[] Index { get; private set; } = new int[FirstCapacity];

    /// <summary>By entry: the number there.</summary>
    public double[] Value { get; private set; } = new double[FirstCapacity];

    /// <summary>The lines that have been ended.</summary>
    public int LineCount { get; private set; }

    /// <summary>The entries in use. The arrays may be longer.</summary>
    public int Count { get; private set; }

    /// <summary>Appends an entry to the line that is being written.</summary>
    public void Add(int index, double value)
    {
        if (Count == Index.Length)
            Reserve(2 * Count);
        Index[Count] = index;
        Value[Count] = value;
        Count++;
    }

    /// <summary>Makes a line of the entries added since the last one.</summary>
    public void EndLine()
    {
        LineCount++;
        if (LineCount == Start.Length)
            Start = Grown(Start, 2 * LineCount);
        Start[LineCount] = Count;
    }

    /// <summary>Keeps only the first lines.</summary>
    public void Truncate(int lineCount)
    {
        LineCount = lineCount;
        Count = Start[lineCount];
    }

    /// <summary>Becomes the transpose of a square matrix.</summary>
    public void Transpose(GrowingMatrix source)
    {
        LineCount = source.LineCount;
        Count = source.Count;
        Start = Grown(Start, LineCount + 2);
        Reserve(source.Index.Length);

        // A counting sort. Each line's start is first kept one place late, where it serves as the line's cursor.
        int[] start = Start;
        int[] index = source.Index;
        Array.Clear(start, 0, LineCount + 2);
        for (int entry = 0; entry < Count; entry++)
            start[index[entry] + 2]++;
        for (int line = 2; line <= LineCount; line++)
            start[line] += start[line - 1];

        for (int line = 0; line < LineCount; line++)
        {
            int end = source.Start[line + 1];
            for (int entry = source.Start[line]; entry < end; entry++)
            {
                ref int cursor = ref start[index[entry] + 1];
                Index[cursor] = line;
                Value[cursor] = source.Value[entry];
                cursor++;
            }
        }
    }

    private void Reserve(int entries)
    {
        Index = Grown(Index, entries);
        Value = Grown(Value, entries);
    }

    private static T[] Grown<T>(T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, length);
        return array;
    }
}
