namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>Where the simplex method stands: a basis with its values, reduced costs and edge weights.</summary>
internal sealed class Vertex(int rowCount, int size)
{
    /// <summary>By step, which is a position in the basis: the basic variable.</summary>
    public int[] Basis { get; } = new int[rowCount];

    /// <summary>By variable: whether it is in <see cref="Basis"/>.</summary>
    public bool[] IsBasic { get; } = new bool[size];

    /// <summary>The way a variable can move: +1 from its lower bound, -1 from its upper, 0 if basic or fixed.</summary>
    public sbyte[] Direction { get; } = new sbyte[size];

    /// <summary>By variable. Only a basic one can be outside its bounds.</summary>
    public double[] Value { get; } = new double[size];

    /// <summary>By variable: its perturbed cost less the price of its column.</summary>
    public double[] ReducedCost { get; } = new double[size];

    /// <summary>By basic variable: the squared norm of its row of the inverse.</summary>
    public float[] Weight { get; } = new float[size];

    /// <summary>By step: the squared distance of its variable from its bounds, over its weight.</summary>
    public float[] Merit { get; } = new float[rowCount];

    /// <summary>Which factor, with how many updates, belongs to this basis.</summary>
    public (int Factor, int Updates) Version { get; set; }

    /// <summary>Overwrites a vertex of the same size, without allocating.</summary>
    public void CopyTo(Vertex other)
    {
        Basis.CopyTo(other.Basis, 0);
        IsBasic.CopyTo(other.IsBasic, 0);
        Direction.CopyTo(other.Direction, 0);
        Value.CopyTo(other.Value, 0);
        ReducedCost.CopyTo(other.ReducedCost, 0);
        Weight.CopyTo(other.Weight, 0);
        Merit.CopyTo(other.Merit, 0);
        other.Version = Version;
    }
}
