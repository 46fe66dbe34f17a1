using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Formulation;
using FairAlloc.Algorithms.LocalSearch;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>The best allocation so far for one goal. It changes only for a strictly better one that the problem admits.</summary>
internal sealed class Incumbent(
    AllocationProblem problem,
    Func<int[], long> score,
    int[]? houseOf,
    SearchContext context
) : IIncumbent
{
    /// <summary>The objective while there is no allocation.</summary>
    public const long None = 1L << 61;

    /// <summary>The search does this much for each option between two roundings, so that they take a small share of the time.</summary>
    private const long WorkPerRoundedOption = 3000;

    private int _hints;
    private long _work,
        _nextRounding;

    public int[]? HouseOf { get; private set; } = houseOf;

    public long Objective { get; private set; } = houseOf is null ? None : score(houseOf);

    /// <summary>The program whose solutions are offered.</summary>
    public AllocationProgram? Model { get; set; }

    public BackgroundAnnealer? BackgroundAnnealer { get; init; }

    /// <summary>A search for another goal whose answers serve this one too, with the work that it had done before.</summary>
    public (Incumbent Best, long Work, long Bound)? Outer { get; init; }

    /// <summary>What the progress line says, given the objective and the bound.</summary>
    public Func<long, long, string>? Describe { get; init; }

    public void Take(int[]? candidate)
    {
        if (
            candidate is not null
            && score(candidate) is var objective
            && objective < Objective
            && problem.Admits(candidate)
        )
        {
            (HouseOf, Objective) = (candidate, objective);
        }
    }

    public void Offer(ReadOnlySpan<double> values)
    {
        int[]? whole = Model?.Decode(values);
        if (
            whole is null
            && BackgroundAnnealer is not null
            && !problem.HasBudget
            && _work >= _nextRounding
            && Model?.Round(values) is { } rounded
            && problem.Admits(rounded)
        )
        {
            whole = Reshuffle.Improve(problem, rounded, context).HouseOf;
        }

        _nextRounding =
            _work >= _nextRounding ? _work + (WorkPerRoundedOption * problem.Choices.OptionCount) : _nextRounding;
        Take(whole);
    }

    public void Follow(ReadOnlySpan<double> values, long work, long bound)
    {
        if (BackgroundAnnealer is null || Model is not { } model || HouseOf is null || OccupancyAnnealer.Suits(problem))
            return;

        double[] shares = values.ToArray();
        var annealer = new ChainAnnealer(problem, HouseOf, context.Seed + ++_hints);
        double Share(int house) => model.OccupiedShare(shares, house);
        annealer.LeanTowards(Share);
        BackgroundAnnealer.Hint(Share);
        Take(annealer.Run(new Cooling(work, context, context.Cancellation), bound));
    }

    public void CatchUp(long work, long bound)
    {
        _work = work;
        while (Objective > bound && BackgroundAnnealer?.Due(work) is { } answer)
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
        while (Objective > bound && BackgroundAnnealer?.Next() is { } answer)
            Take(answer);
    }
}
