namespace FairAlloc.Model;

/// <summary>A weighted sum of variables plus a constant, in whole numbers.</summary>
internal sealed class Sum(long constant = 0)
{
    /// <summary>In the order of adding. A variable may occur more than once.</summary>
    public List<(int Variable, long Weight)> Terms { get; } = [];

    /// <summary>The value when every variable is 0.</summary>
    public long Constant { get; private set; } = constant;

    /// <summary>The value of the sum, given that of each variable.</summary>
    public double At(double[] values) => Constant + Terms.Sum(term => term.Weight * values[term.Variable]);

    /// <summary>Raises the constant, and returns this same sum.</summary>
    public Sum Add(long amount)
    {
        Constant += amount;
        return this;
    }

    /// <summary>Appends a term unless its weight is 0, and returns this same sum.</summary>
    public Sum Add(int variable, long weight)
    {
        if (weight != 0)
            Terms.Add((variable, weight));
        return this;
    }

    /// <summary>Appends a multiple of another sum, and returns this same sum.</summary>
    public Sum Add(Sum other, long weight = 1)
    {
        foreach ((int variable, long termWeight) in other.Terms)
            Add(variable, termWeight * weight);
        return Add(other.Constant * weight);
    }
}
