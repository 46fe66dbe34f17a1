using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the most that alternating paths and cycles of each length can gain under a <see cref="GainBound"/>.
/// Method: dynamic programming over walks, which may repeat a house. Cycles are bounded by the best mean gain of a move
/// (Karp, A characterization of the minimum cycle mean in a digraph, 1978) and by potentials on the nodes.
/// Invariant: every path is a walk, so each entry is an upper bound.
/// Cost: the budget times the options.
/// </summary>
internal sealed class WalkTables
{
    /// <summary>The gain of a walk that does not exist.</summary>
    public const double Impossible = double.NegativeInfinity;

    /// <summary>Karp's formula gives an upper bound at any depth. Walks beyond the budget can tighten it.</summary>
    private const int ExtraDepth = 6;

    private readonly GainBound _bound;
    private readonly Choices _choices;
    private readonly int _budget;

    /// <summary>By length and node: the most that a walk from there gains if it may end anywhere.</summary>
    private double[][] _openWalk = [];

    // No move gains more than the mean plus the fall in potential, so no cycle gains more than the mean for each move.
    private double _cycleMean;
    private double[] _potential = [];

    /// <summary>Empty tables, which <see cref="FindPaths"/> and <see cref="FindCycles"/> fill.</summary>
    public WalkTables(GainBound bound, int budget)
    {
        _bound = bound;
        _choices = bound.Choices;
        _budget = budget;
        Movers = [.. Enumerable.Range(0, _choices.AgentCount).Where(CanMove)];
        Tail = NewTable(budget + 1, _choices.Nowhere + 1);
        Opening = NewTable(budget + 1, Movers.Length);
    }

    /// <summary>The agents who have a choice.</summary>
    public int[] Movers { get; }

    /// <summary>By length and node: the most that so many moves gain on the way from there to a free seat.</summary>
    public double[][] Tail { get; }

    /// <summary>By length and index in <see cref="Movers"/>: the best such tail that begins with her move.</summary>
    public double[][] Opening { get; }

    /// <summary>A table of zeros.</summary>
    public static double[][] NewTable(int rows, int columns) =>
        [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    /// <summary>Whether she has an option besides the one that she holds.</summary>
    public bool CanMove(int agent) => _choices.Start[agent + 1] - _choices.Start[agent] > 1;

    /// <summary>The node where she starts.</summary>
    public int Home(int agent) => _choices.Node[_bound.Held[agent]];

    /// <summary>What a path earns for the house where it begins, if it may begin there.</summary>
    public double Departure(int node) => _bound.Load[node] > _choices.Low[node] ? _bound.Leave[node] : Impossible;

    /// <summary>The most that a walk of so many moves from one node to another gains.</summary>
    public double Between(int length, int from, int to)
    {
        if (length == 0)
            return from == to ? 0 : Impossible;
        return Math.Min(_openWalk[length][from], (length * _cycleMean) + _potential[from] - _potential[to]);
    }

    /// <summary>Fills <see cref="Tail"/> and <see cref="Opening"/> from the bound's present gains.</summary>
    public void FindPaths()
    {
        for (int node = 0; node <= _choices.Nowhere; node++)
            Tail[0][node] = _bound.Load[node] < _choices.High[node] ? -_bound.Enter[node] : Impossible;
        for (int length = 1; length <= _budget; length++)
            Lengthen(Tail[length - 1], Tail[length], Opening[length]);
    }

    /// <summary>Prepares <see cref="Between"/> from the bound's present gains.</summary>
    public void FindCycles()
    {
        int depth = _budget + ExtraDepth;
        double[] unusedOpening = new double[Movers.Length];
        _openWalk = NewTable(depth + 1, _choices.Nowhere + 1);
        for (int length = 1; length <= depth; length++)
            Lengthen(_openWalk[length - 1], _openWalk[length], unusedOpening);

        _cycleMean = BoundCycleMean(depth);
        _potential = new double[_choices.Nowhere + 1];
        for (int length = 1; length < depth; length++)
        {
            for (int node = 0; node < _potential.Length; node++)
                _potential[node] = Math.Max(_potential[node], _openWalk[length][node] - (length * _cycleMean));
        }
    }

    /// <summary>The most that a path or cycle of this length gains if the mover opens it.</summary>
    public double BestOpenedBy(int mover, int length)
    {
        int agent = Movers[mover];
        int home = Home(agent);
        double best = Departure(home) + Opening[length][mover];
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1]; option++)
        {
            if (option != _bound.Held[agent])
                best = Math.Max(best, _bound.Gain[option] + Between(length - 1, _choices.Node[option], home));
        }

        return best;
    }

    private double BoundCycleMean(int depth)
    {
        double best = 0;
        for (int node = 0; node <= _choices.Nowhere; node++)
        {
            double mean = _openWalk[depth][node] / depth;
            for (int length = 1; length < depth && mean > best; length++)
                mean = Math.Min(mean, (_openWalk[depth][node] - _openWalk[length][node]) / (depth - length));
            best = Math.Max(best, mean);
        }

        return best;
    }

    /// <summary>Puts one more move in front of the shorter walks, and records the best by node and by mover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lengthen(double[] shorter, double[] longer, double[] opening)
    {
        int[] start = _choices.Start;
        int[] node = _choices.Node;
        double[] gain = _bound.Gain;
        Array.Fill(longer, Impossible);
        for (int mover = 0; mover < Movers.Length; mover++)
        {
            int agent = Movers[mover];
            int held = _bound.Held[agent];
            int end = start[agent + 1];
            double best = Impossible;
            for (int option = start[agent]; option < end; option++)
            {
                if (option != held)
                    best = Math.Max(best, gain[option] + shorter[node[option]]);
            }

            opening[mover] = best;
            longer[node[held]] = Math.Max(longer[node[held]], best);
        }
    }
}
