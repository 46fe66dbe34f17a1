using FairAlloc.Algorithms.LocalSearch;

namespace FairAlloc.Algorithms.Minimizers;

/// <summary>
/// Where the exact search meets the <see cref="BackgroundAnnealer"/>. Answers reach the incumbent at fixed amounts of
/// work, never at moments in time, so a search repeats exactly.
/// </summary>
/// <param name="annealer">Null if annealing cannot work on the problem.</param>
/// <param name="best">Receives the answers.</param>
/// <param name="report">Is told the envy and the bound at each meeting.</param>
internal sealed class AnnealerSync(BackgroundAnnealer? annealer, Incumbent best, Action<long, long> report)
{
    /// <summary>Null if the exact search works alone.</summary>
    public BackgroundAnnealer? Annealer { get; private set; } = annealer;

    /// <summary>Ends the annealing. Answers that were not yet due are lost.</summary>
    public void Stop()
    {
        Annealer?.Stop();
        Annealer = null;
    }

    /// <summary>Takes the answers that are due after so much exact work, until one meets the bound.</summary>
    public void CatchUp(long work, long bound)
    {
        while (best.Objective > bound && Annealer?.Due(work) is { } answer)
        {
            best.Take(answer);
        }
        report(best.Objective, bound);
    }

    /// <summary>Waits for one more answer, due or not.</summary>
    public void TakeNext() => best.Take(Annealer?.Next());

    /// <summary>Leaves the rest of the time to the annealer, unless the bound is met first.</summary>
    public void TakeRemaining(long bound)
    {
        while (best.Objective > bound && Annealer?.Next() is { } answer)
        {
            best.Take(answer);
        }
    }
}
