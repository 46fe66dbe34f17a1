namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>Values and prices for a <see cref="SeatingProgram"/>, from which a similar one is soon solved.</summary>
/// <param name="Shares">By the key of an option.</param>
/// <param name="Excuses">By agent.</param>
/// <param name="RowPrices">By the key of a row.</param>
/// <param name="Levels">By node.</param>
/// <param name="Tolls">By node: the price of the upper bound on its load.</param>
/// <param name="Subsidies">By node: the price of the lower bound.</param>
internal sealed record Point(
    float[] Shares,
    float[] Excuses,
    float[] RowPrices,
    float[] Levels,
    float[] Tolls,
    float[] Subsidies
)
{
    /// <summary>The memory that it takes.</summary>
    public long Bytes => sizeof(float) * (Shares.LongLength + Excuses.Length + RowPrices.Length + (3L * Levels.Length));

    /// <summary>All values and prices at 0.</summary>
    public static Point Zero(int options, int agents, int rows, int nodes) =>
        new(
            new float[options],
            new float[agents],
            new float[rows],
            new float[nodes],
            new float[nodes],
            new float[nodes]
        );

    /// <summary>The same numbers in arrays of their own.</summary>
    public Point Copy() =>
        new(Copy(Shares), Copy(Excuses), Copy(RowPrices), Copy(Levels), Copy(Tolls), Copy(Subsidies));

    private static float[] Copy(float[] numbers) => numbers.AsSpan().ToArray();
}
