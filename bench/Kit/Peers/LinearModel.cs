namespace FairAlloc.Bench.Peers;

/// <summary>A mixed-integer program that any of the solvers can take.</summary>
internal sealed class LinearModel
{
    public List<Column> Columns { get; } = [];
    public List<Row> Rows { get; } = [];

    public Sum Integer(double most = 1) => Add(new Column(most, IsInteger: true));

    /// <summary>A variable that is whole at an optimum without being told so.</summary>
    public Sum Implied(double most = 1) => Add(new Column(most, IsInteger: false));

    public void AtMost(Sum left, Sum right) => Add(left - right, double.NegativeInfinity);

    public void Equal(Sum left, Sum right) => Add(left - right, 0);

    private Sum Add(Column column)
    {
        Columns.Add(column);
        return new Sum([(Columns.Count - 1, 1)]);
    }

    private void Add(Sum sum, double least) =>
        Rows.Add(new Row(sum.Merged().Terms, least - sum.Constant, -sum.Constant));

    /// <summary>Its least value is 0.</summary>
    internal sealed record Column(double Most, bool IsInteger);

    internal sealed record Row((int Column, double Weight)[] Terms, double Least, double Most);
}
