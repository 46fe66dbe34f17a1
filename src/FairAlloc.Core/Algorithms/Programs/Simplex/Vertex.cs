namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>Where the simplex method stands: a basis with its values, reduced costs and edge weights.</summary>
internal sealed class Vertex(int rowCount, int size)
{
    /// <summary>The basic variable of each step.</summary>
    public int[] Basis { get; } = new int[rowCount];

    public bool[] IsBasic { get; } = new bool[size];

    /// <summary>+1 at the lower bound, -1 at the upper, and 0 for a basic or fixed variable.</summary>
    public sbyte[] Direction { get; } = new sbyte[size];

    public double[] Value { get; } = new double[size];

    public double[] ReducedCost { get; } = new double[size];

    /// <summary>By basic variable: the squared norm of its row of the inverse.</summary>
    public float[] Weight { get; } = new float[size];

    /// <summary>By step: the squared distance of its variable from its bounds, over its weight.</summary>
    public float[] Merit { get; } = new float[rowCount];

    /// <summary>Which factor, with how many updates, belongs to this basis.</summary>
    public (int Factor, int Updates) Version { get; set; }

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

/// <summary>The little of a vertex that is needed to come back to it.</summary>
internal sealed record SavedBasis(int[] Variables, float[] Weights);
