namespace FairAlloc.Bench.Peers;

/// <summary>A linear expression in the columns of a <see cref="LinearModel"/>.</summary>
internal sealed record Sum((int Column, double Weight)[] Terms, double Constant = 0)
{
    /// <summary>The column of an expression that is one variable.</summary>
    public int Column => Terms.Single().Column;

    public static implicit operator Sum(double constant) => new([], constant);

    public static Sum operator +(Sum one, Sum other) => Of([one, other]);

    public static Sum operator -(Sum one, Sum other) => one + (-1 * other);

    public static Sum operator *(double factor, Sum sum) =>
        new([.. sum.Terms.Select(term => (term.Column, factor * term.Weight))], factor * sum.Constant);

    public static Sum Of(IEnumerable<Sum> parts)
    {
        Sum[] all = [.. parts];
        return new Sum([.. all.SelectMany(part => part.Terms)], all.Sum(part => part.Constant));
    }

    /// <summary>The same with each column at most once, as solvers want it.</summary>
    public Sum Merged()
    {
        IEnumerable<(int Column, double Weight)> merged = Terms
            .GroupBy(term => term.Column)
            .Select(column => (column.Key, column.Sum(term => term.Weight)));
        return new Sum([.. merged.Where(term => term.Weight != 0)], Constant);
    }
}
