using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Tries the paths that promise most. The good ones are combined by knapsack into answers, each combination scored as a
/// whole because its paths may depend on each other. Those that disappoint sharpen the bound.
/// </summary>
internal sealed class PathPool(RefinementState state, SearchContext context)
{
    /// <summary>How many times over a pass may go through the lists.</summary>
    private const int EntriesSharpenedAPass = 30;

    /// <summary>By number of moves: the best combination so far, as agents with their new nodes.</summary>
    private readonly (long Gain, (int Agent, int Node)[] Moves)[] _best =
    [
        .. Enumerable.Repeat((0L, Array.Empty<(int, int)>()), state.Budget + 1),
    ];
    private readonly List<(int Agent, int Node)> _path = [];

    /// <summary>Returns how many paths promised too much.</summary>
    public int Visit(
        GainBound bound,
        WalkTables tables,
        EnvyLedger ledger,
        Occupants occupants,
        double step,
        double rate
    )
    {
        int budget = state.Budget,
            disappointments = 0;
        var found = new List<(long Gain, (int, int)[] Moves)>();
        double[] needed =
        [
            .. Enumerable
                .Range(0, budget + 1)
                .Select(length => Math.Max(rate * length, _best[budget].Gain - _best[budget - length].Gain)),
        ];
        var allowance = new StepBudget(100_000 + (EntriesSharpenedAPass * bound.Weights.LongLength), context);
        for (int mover = 0; mover < tables.Movers.Length && allowance.Spend(1); mover++)
        {
            int agent = tables.Movers[mover],
                length = 1;
            for (int longer = 2; longer <= budget; longer++)
            {
                length =
                    tables.Opening[longer][mover] - needed[longer]
                    > tables.Opening[length][mover] - needed[length] + 1e-9
                        ? longer
                        : length;
            }

            double promise = tables.Departure(tables.Home(agent)) + tables.Opening[length][mover];
            if (promise <= Math.Max(0, needed[length] - 0.3) || !Trace(bound, tables, occupants, agent, length))
                continue;

            long gain = Apply(bound.Choices, ledger, _path) ?? 0;
            if (gain > 0 && gain >= needed[length] - 1)
                found.Add((gain, [.. _path]));
            if (promise - gain > 1e-3)
            {
                disappointments++;
                Sharpen(
                    bound,
                    ledger,
                    allowance,
                    tables.Home(agent),
                    step * Math.Min(1, (promise - needed[length] + 0.5) / (promise - gain))
                );
            }

            Undo(bound, ledger, _path);
        }

        foreach (
            var path in found
                .GroupBy(path => path.Moves.Length)
                .SelectMany(paths => paths.OrderByDescending(path => path.Gain).Take(3 * budget))
        )
        {
            Combine(bound, ledger, path.Gain, path.Moves);
        }

        return disappointments;
    }

    /// <summary>The drop in envy, or null if the moves do not fit together.</summary>
    private long? Apply(Choices choices, EnvyLedger ledger, List<(int Agent, int Node)> moves)
    {
        bool fits = true;
        foreach ((int agent, int node) in moves)
        {
            int option = choices.Option(agent, node);
            fits &= option >= 0;
            if (option >= 0)
                ledger.Move(agent, option);
        }

        return fits && moves.TrueForAll(move => ledger.Load[move.Node] <= choices.High[move.Node])
            ? state.StartEnvy - ledger.Score
            : null;
    }

    private static void Undo(GainBound bound, EnvyLedger ledger, List<(int Agent, int Node)> moves) =>
        moves.ForEach(move => ledger.Move(move.Agent, bound.Held[move.Agent]));

    /// <summary>Follows the tables from an agent to a free seat. False if the walk visits a house twice.</summary>
    private bool Trace(GainBound bound, WalkTables tables, Occupants occupants, int opener, int length)
    {
        Choices choices = bound.Choices;
        _path.Clear();
        for (int left = length - 1; left >= 0; left--)
        {
            (double Gain, int Agent, int Node) best = (WalkTables.Never, -1, -1);
            for (
                int agent = _path.Count == 0 ? opener : occupants.First[_path[^1].Node];
                agent != Occupants.End;
                agent = _path.Count == 0 ? Occupants.End : occupants.Next[agent]
            )
            {
                for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                {
                    double gain = bound.Gain[option] + tables.Tail[left][choices.Node[option]];
                    best = gain > best.Gain && option != bound.Held[agent] ? (gain, agent, choices.Node[option]) : best;
                }
            }

            if (best.Agent < 0 || _path.Exists(move => tables.Home(move.Agent) == best.Node))
                return false;
            _path.Add((best.Agent, best.Node));
        }

        return true;
    }

    private void Sharpen(GainBound bound, EnvyLedger ledger, StepBudget allowance, int origin, double step)
    {
        void Sharpen(int agent)
        {
            if (allowance.Spend(bound.CostOfSharpening(agent)))
                bound.Sharpen(agent, ledger, step);
        }

        _path.ForEach(move => Sharpen(move.Agent));
        foreach (int house in (ReadOnlySpan<int>)[origin, _path[^1].Node])
        {
            for (
                int k = ledger.AdmirerStart[house];
                k < ledger.AdmirerStart[house + 1] && bound.Choices.Low[house] == 0;
                k++
            )
            {
                Sharpen(ledger.Admirers[k].Agent);
            }
        }
    }

    private void Combine(GainBound bound, EnvyLedger ledger, long alone, (int Agent, int Node)[] path)
    {
        for (int moves = state.Budget; moves >= path.Length; moves--)
        {
            var rest = _best[moves - path.Length];
            if (
                rest.Gain + alone <= _best[moves].Gain
                || Array.Exists(path, move => Array.Exists(rest.Moves, other => other.Agent == move.Agent))
            )
            {
                continue;
            }

            List<(int Agent, int Node)> joined = [.. rest.Moves, .. path];
            if (Apply(bound.Choices, ledger, joined) is { } gain && gain > _best[moves].Gain)
            {
                for (int more = moves; more <= state.Budget && _best[more].Gain < gain; more++)
                    _best[more] = (gain, [.. joined]);
            }

            Undo(bound, ledger, joined);
        }
    }

    /// <summary>Hands the best combination to the refinement.</summary>
    public void Report()
    {
        var best = Array.Find(_best, entry => entry.Gain == _best[^1].Gain);
        if ((state.StartEnvy - best.Gain, best.Moves.Length).CompareTo((state.Envy, state.Moves)) >= 0)
            return;

        int[] houseOf = [.. state.Start];
        foreach ((int agent, int house) in best.Moves)
            houseOf[agent] = house;
        state.Take(houseOf);
    }
}
