namespace FairAlloc.Model;

/// <summary>A weighted sum of variables plus a constant, in whole numbers.</summary>
internal sealed class Sum(long constant = 0)
{
    public List<(int Variable, long Weight)> Terms { get; } = [];

    public long Constant { get; private set; } = constant;

    public double At(double[] values) => Constant + Terms.Sum(term => term.Weight * values[term.Variable]);

    public Sum Add(long amount)
    {
        Constant += amount;
        return this;
    }

    public Sum Add(int variable, long weight)
    {
        if (weight != 0)
            Terms.Add((variable, weight));
        return this;
    }

    public Sum Add(Sum other, long weight = 1)
    {
        foreach ((int variable, long own) in other.Terms)
            Add(variable, own * weight);
        return Add(other.Constant * weight);
    }
}
