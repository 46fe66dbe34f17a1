namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A matrix stored line by line, where a line is a row or a column.</summary>
internal sealed record SparseMatrix(int[] Start, int[] Index, double[] Value)
{
    public SparseMatrix Transpose(int width)
    {
        int[] start = new int[width + 1],
            index = new int[Index.Length];
        double[] value = new double[Index.Length];
        foreach (int crossing in Index)
            start[crossing + 1]++;
        for (int line = 0; line < width; line++)
            start[line + 1] += start[line];

        int[] next = [.. start];
        for (int line = 0; line + 1 < Start.Length; line++)
        {
            for (int entry = Start[line]; entry < Start[line + 1]; entry++)
                (index[next[Index[entry]]], value[next[Index[entry]]++]) = (line, Value[entry]);
        }

        return new SparseMatrix(start, index, value);
    }

    public double Dot(int line, double[] vector)
    {
        double sum = 0;
        for (int entry = Start[line], end = Start[line + 1]; entry < end; entry++)
            sum += Value[entry] * vector[Index[entry]];
        return sum;
    }
}
