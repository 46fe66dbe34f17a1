namespace FairAlloc.Bench.Judging;

/// <summary>What is stored for the seeds of one row, with every proof held against every answer of its seed.</summary>
public sealed class Standings(Trial[] trials, string[] peers)
{
    private const string Own = "FairAlloc";

    private readonly Dictionary<string, Outcome>[] _seeds = [.. trials.Select(trial => CrossCheck(trial, peers))];

    /// <summary>Of the peers that ran on the most seeds, the one with the best median. Null if none ran.</summary>
    public string? BestPeer =>
        peers
            .Where(peer => Runs(peer).Length > 0)
            .OrderByDescending(peer => Runs(peer).Length)
            .ThenBy(peer => Median(peer)!.Order)
            .FirstOrDefault();

    /// <summary>Every wrong answer and false proof.</summary>
    public string[] Faults =>
        [
            .. from seed in trials.Zip(_seeds)
            from run in seed.Second.Values
            where run.Fault is not null
            select $"{run.Contender} is WRONG in {seed.First.Folder}: {run.Fault}.",
        ];

    /// <summary>From the best to the worst.</summary>
    public Outcome[] Runs(string contender) =>
        [.. _seeds.Select(seed => seed.GetValueOrDefault(contender)).OfType<Outcome>().OrderBy(run => run.Order)];

    /// <summary>Of an even number of runs, the worse of the middle two.</summary>
    public Outcome? Median(string contender) => Runs(contender) is [_, ..] runs ? runs[runs.Length / 2] : null;

    /// <summary>FairAlloc against the best peer, seed by seed: by time if it proved all, or else by answer.</summary>
    public string Comparison()
    {
        string peer = BestPeer ?? "";
        (Outcome Own, Outcome Peer)[] pairs =
        [
            .. _seeds
                .Where(seed => seed.ContainsKey(Own) && seed.ContainsKey(peer))
                .Select(seed => (seed[Own], seed[peer])),
        ];
        if (pairs.Length == 0)
        {
            return "";
        }

        if (pairs.All(pair => pair.Own.IsProven))
        {
            // A peer that did not finish would have needed more than the limit.
            double Seconds(Outcome run) => run.IsProven ? run.Seconds : trials[0].Job.Limit;
            double[] ratios = [.. pairs.Select(pair => Seconds(pair.Peer) / pair.Own.Seconds).Order()];
            string over = pairs.All(pair => pair.Peer.IsProven) ? "" : "at least ";
            string median = Outcome.TwoDigits(ratios[(ratios.Length - 1) / 2]);
            return $"{over}{median} times as fast; worst {Outcome.TwoDigits(ratios[0])}";
        }

        int Count(int sign) => pairs.Count(pair => Math.Sign(pair.Own.CompareAnswer(pair.Peer)) == sign);
        return $"answer better on {Count(-1)}, equal on {Count(0)}, worse on {Count(1)}";
    }

    private static Dictionary<string, Outcome> CrossCheck(Trial trial, string[] peers)
    {
        Outcome[] runs = [.. peers.Prepend(Own).Select(trial.OutcomeOf).OfType<Outcome>()];
        string? Disproof(Outcome run) => runs.Select(run.DisproofBy).OfType<string>().FirstOrDefault();
        return runs.ToDictionary(run => run.Contender, run => run with { Fault = run.Fault ?? Disproof(run) });
    }
}
