namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A matrix stored line by line, where a line is a row or a column.</summary>
internal sealed record SparseMatrix(int[] Start, int[] Index, double[] Value)
{
    /// <summary>The same matrix stored the other way, given the length of a line.</summary>
    public SparseMatrix Transpose(int width)
    {
        int[] start = new int[width + 1];
        int[] index = new int[Index.Length];
        double[] value = new double[Index.Length];
        foreach (int crossing in Index)
            start[crossing + 1]++;
        for (int line = 0; line < width; line++)
            start[line + 1] += start[line];

        int[] next = [.. start];
        for (int line = 0; line + 1 < Start.Length; line++)
        {
            for (int entry = Start[line]; entry < Start[line + 1]; entry++)
            {
                int crossing = Index[entry];
                index[next[crossing]] = line;
                value[next[crossing]] = Value[entry];
                next[crossing]++;
            }
        }

        return new SparseMatrix(start, index, value);
    }

    /// <summary>The scalar product of one line with a dense vector.</summary>
    public double Dot(int line, double[] vector)
    {
        double sum = 0;
        int end = Start[line + 1];
        for (int entry = Start[line]; entry < end; entry++)
            sum += Value[entry] * vector[Index[entry]];
        return sum;
    }
}
