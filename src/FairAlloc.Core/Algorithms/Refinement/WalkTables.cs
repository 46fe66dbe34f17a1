using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>The most that alternating paths and cycles of each length can gain, by dynamic programming over walks.</summary>
internal sealed class WalkTables
{
    public const double Never = double.NegativeInfinity;

    private readonly GainBound _bound;
    private readonly Choices _choices;
    private readonly int _budget;

    public WalkTables(GainBound bound, int budget)
    {
        (_bound, _choices, _budget) = (bound, bound.Choices, budget);
        Movers =
        [
            .. Enumerable
                .Range(0, _choices.AgentCount)
                .Where(agent => _choices.Start[agent + 1] - _choices.Start[agent] > 1),
        ];
        (Tail, Opening) = (Table(budget + 1, _choices.Nowhere + 1), Table(budget + 1, Movers.Length));
    }

    /// <summary>The agents who have a choice.</summary>
    public int[] Movers { get; }

    /// <summary>By length and node: having arrived there, the most that so many more moves gain on the way to a free seat.</summary>
    public double[][] Tail { get; }

    /// <summary>By length and index in <see cref="Movers"/>: the best such tail that begins with her move.</summary>
    public double[][] Opening { get; }

    /// <summary>By length and node: the same for a walk that may end anywhere.</summary>
    public double[][] Walk { get; private set; } = [];

    /// <summary>No move gains more than this plus the fall in <see cref="Potential"/>, so no cycle gains more a move.</summary>
    public double CycleRate { get; private set; }

    public double[] Potential { get; private set; } = [];

    public static double[][] Table(int rows, int columns) =>
        [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    public int Home(int agent) => _choices.Node[_bound.Held[agent]];

    /// <summary>What a path earns for the house where it begins, if it may begin there.</summary>
    public double Departure(int node) => _bound.Load[node] > _choices.Low[node] ? _bound.Leave[node] : Never;

    /// <summary>The most that a walk of so many moves from one node to another gains.</summary>
    public double Closing(int length, int from, int to) =>
        length == 0
            ? (from == to ? 0 : Never)
            : Math.Min(Walk[length][from], (length * CycleRate) + Potential[from] - Potential[to]);

    public void FindPaths()
    {
        for (int node = 0; node <= _choices.Nowhere; node++)
            Tail[0][node] = _bound.Load[node] < _choices.High[node] ? -_bound.Enter[node] : Never;
        for (int length = 1; length <= _budget; length++)
            Lengthen(Tail[length - 1], Tail[length], Opening[length]);
    }

    /// <summary>The rate is Karp's formula for the best mean cycle, which is an upper bound at any depth.</summary>
    public void FindCycles()
    {
        int depth = _budget + 6;
        double[] scratch = new double[Movers.Length];
        Walk = Table(depth + 1, _choices.Nowhere + 1);
        for (int length = 1; length <= depth; length++)
            Lengthen(Walk[length - 1], Walk[length], scratch);

        (CycleRate, Potential) = (0, new double[_choices.Nowhere + 1]);
        for (int node = 0; node < Potential.Length; node++)
        {
            double rate = Walk[depth][node] / depth;
            for (int length = 1; length < depth && rate > CycleRate; length++)
                rate = Math.Min(rate, (Walk[depth][node] - Walk[length][node]) / (depth - length));
            CycleRate = Math.Max(CycleRate, rate);
        }

        for (int length = 1; length < depth; length++)
        {
            for (int node = 0; node < Potential.Length; node++)
                Potential[node] = Math.Max(Potential[node], Walk[length][node] - (length * CycleRate));
        }
    }

    /// <summary>The most that a path or cycle of this length gains if the mover opens it.</summary>
    public double Best(int mover, int length)
    {
        int agent = Movers[mover],
            home = Home(agent);
        double best = Departure(home) + Opening[length][mover];
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (option != _bound.Held[agent])
                best = Math.Max(best, _bound.Gain[option] + Closing(length - 1, _choices.Node[option], home));
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lengthen(double[] shorter, double[] longer, double[] opening)
    {
        (int[] start, int[] node, double[] gain) = (_choices.Start, _choices.Node, _bound.Gain);
        Array.Fill(longer, Never);
        for (int mover = 0; mover < Movers.Length; mover++)
        {
            int agent = Movers[mover],
                held = _bound.Held[agent];
            double best = Never;
            for (int option = start[agent], end = start[agent + 1]; option < end; option++)
                best = option == held ? best : Math.Max(best, gain[option] + shorter[node[option]]);
            opening[mover] = best;
            longer[node[held]] = Math.Max(longer[node[held]], best);
        }
    }
}
