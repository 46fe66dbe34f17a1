using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Envy;

/// <summary>The best allocation so far for one goal. It changes only for a strictly better one that the problem admits.</summary>
internal sealed class Incumbent(Problem problem, Func<int[], long> score, int[]? houseOf, SearchContext context) : IIncumbent
{
    /// <summary>The objective while there is no allocation.</summary>
    public const long None = 1L << 61;

    public int[]? HouseOf { get; private set; } = houseOf;

    public long Objective { get; private set; } = houseOf is null ? None : score(houseOf);

    /// <summary>The program whose solutions are offered.</summary>
    public AllocationProgram? Model { get; set; }

    public Scout? Scout { get; init; }

    /// <summary>A search for another goal whose answers serve this one too, with the work that it had done before.</summary>
    public (Incumbent Best, long Work, long Bound)? Outer { get; init; }

    /// <summary>What the progress line says, given the objective and the bound.</summary>
    public Func<long, long, string>? Describe { get; init; }

    public void Take(int[]? candidate)
    {
        if (candidate is not null && score(candidate) is var objective && objective < Objective && problem.Admits(candidate))
            (HouseOf, Objective) = (candidate, objective);
    }

    public void Offer(ReadOnlySpan<double> values) => Take(Model?.Decode(values));

    public void CatchUp(long work, long bound)
    {
        while (Objective > bound && Scout?.Due(work) is { } answer)
            Take(answer);
        if (Outer is { } outer)
        {
            long before = outer.Best.Objective;
            outer.Best.CatchUp(outer.Work + work, outer.Bound);
            Take(outer.Best.Objective < before ? outer.Best.HouseOf : null);
        }

        if (Describe is not null)
            context.Progress = Describe(Objective, bound);
    }

    /// <summary>Leaves the rest of the time to the scout.</summary>
    public void WaitForScout(long bound)
    {
        while (Objective > bound && Scout?.Next() is { } answer)
            Take(answer);
    }
}
