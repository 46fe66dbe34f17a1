namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>A local search that can be run again and again, each time from where it last stood.</summary>
internal interface IAnnealer
{
    /// <summary>The work of a first, short run, in units that are comparable to those of the engines.</summary>
    long FirstWork { get; }

    /// <summary>The best allocation of one run, which ends early at a cost of <paramref name="goal"/>.</summary>
    int[] Run(Cooling cooling, long goal);
}
