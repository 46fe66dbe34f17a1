namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>A proven bound, and by variable what each unit above its least value adds to it.</summary>
internal sealed record PricedBound(double Bound, double[] ReducedCosts)
{
    /// <summary>Whether a solution that costs no more than this may have the variable above its least value.</summary>
    public bool Allows(int variable, long most) => !(Bound + ReducedCosts[variable] > most);
}
