namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A sparse matrix that grows line by line and keeps its arrays when it is emptied.</summary>
internal sealed class Entries
{
    public int[] Start { get; private set; } = new int[64];

    public int[] Index { get; private set; } = new int[64];

    public double[] Value { get; private set; } = new double[64];

    public int LineCount { get; private set; }

    public int Count { get; private set; }

    public void Add(int index, double value)
    {
        if (Count == Index.Length)
            (Index, Value) = (Grown(Index, 2 * Count), Grown(Value, 2 * Count));
        (Index[Count], Value[Count++]) = (index, value);
    }

    public void EndLine()
    {
        if (++LineCount == Start.Length)
            Start = Grown(Start, 2 * LineCount);
        Start[LineCount] = Count;
    }

    public void Truncate(int lineCount) => (LineCount, Count) = (lineCount, Start[lineCount]);

    /// <summary>Becomes the transpose of a square matrix.</summary>
    public void Transpose(Entries source)
    {
        (LineCount, Count) = (source.LineCount, source.Count);
        (Start, Index, Value) = (
            Grown(Start, LineCount + 2),
            Grown(Index, source.Index.Length),
            Grown(Value, source.Index.Length)
        );
        int[] start = Start,
            index = source.Index;
        Array.Clear(start, 0, LineCount + 2);
        for (int entry = 0; entry < Count; entry++)
            start[index[entry] + 2]++;
        for (int line = 2; line <= LineCount; line++)
            start[line] += start[line - 1];
        for (int line = 0, entry = 0; line < LineCount; line++)
        {
            for (int end = source.Start[line + 1]; entry < end; entry++)
            {
                int place = start[index[entry] + 1]++;
                (Index[place], Value[place]) = (line, source.Value[entry]);
            }
        }
    }

    private static T[] Grown<T>(T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, length);
        return array;
    }
}
