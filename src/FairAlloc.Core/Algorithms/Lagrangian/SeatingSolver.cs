using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static FairAlloc.Algorithms.Lagrangian.Iterates;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>
/// Problem: prices at which a <see cref="SeatingProgram"/> has a high bound, and shares that nearly solve it.
/// Method: primal-dual hybrid gradient steps with diagonal scaling, reflected and anchored (Lu and Yang, Restarted
/// Halpern PDHG for linear programming, 2024), for eight agents at a time.
/// Invariant: none that a proof needs. <see cref="SeatingProgram.Bound"/> holds for any prices.
/// Cost: two passes over the terms for each step.
/// </summary>
internal sealed class SeatingSolver(SeatingProgram program)
{
    /// <summary>The steps before the first restart. Each later stretch is longer by as many.</summary>
    public const int FirstStretch = 20;

    private readonly PackedAgents _agents = new();
    private readonly PackedNodes _nodes = new(program.Parent);

    /// <summary>By lane of an option: its price before the agents' step, and its reflected share after it.</summary>
    private float[] _byOption = [];

    /// <summary>By lane of a watched column: its level before the agents' step, and its cost after it.</summary>
    private float[] _byWatched = [];

    // By column of the pack at hand.
    private Lanes[] _slopes = [];
    private Lanes[] _values = [];

    private int _stretch;
    private int _stepsInStretch;

    /// <summary>About what one step takes, in the units of the engines' work.</summary>
    public long WorkPerStep =>
        _agents.OptionNodes.Count + _agents.WatchedNodes.Count + _agents.Terms.Count + _nodes.Prices.Length;

    /// <summary>Takes up the program as it is now, from a point.</summary>
    /// <param name="priceScale">About how large prices are beside shares.</param>
    public void Load(Point point, float priceScale)
    {
        _agents.Load(program, point, priceScale);
        _nodes.Load(program, point, priceScale);
        Reserve(ref _byOption, _agents.OptionNodes.Count);
        Reserve(ref _byWatched, _agents.WatchedNodes.Count);
        Reserve(ref _slopes, _agents.MostColumns);
        Reserve(ref _values, _agents.MostColumns);
        Restart();

        // A first pass that moves nothing works out what the starting prices charge.
        StepAgents(pull: 1, moves: false);
        Scatter(_byWatched, _agents.WatchedNodes, _nodes.LevelCosts);
    }

    /// <summary>Makes one step.</summary>
    public void Step()
    {
        _stepsInStretch++;
        float pull = 1f / (_stepsInStretch + 1);
        if (_stepsInStretch == _stretch)
        {
            pull = 1;
            _stepsInStretch = 0;
            _stretch += FirstStretch;
        }

        _nodes.StepLevels(pull);
        Gather(_nodes.Prices, _agents.OptionNodes, _byOption);
        Gather(_nodes.Levels, _agents.WatchedNodes, _byWatched);
        StepAgents(pull, moves: true);
        Scatter(_byOption, _agents.OptionNodes, _nodes.Loads);
        Scatter(_byWatched, _agents.WatchedNodes, _nodes.LevelCosts);
        _nodes.StepPrices(pull);
    }

    /// <summary>Adds to the cost of a node's level, until the next <see cref="Load"/>.</summary>
    public void AddBias(int node, float cost) => _nodes.AddBias(node, cost);

    /// <summary>Makes the next stretch as short as the first.</summary>
    public void Restart()
    {
        _stretch = FirstStretch;
        _stepsInStretch = 0;
    }

    /// <summary>Writes the nodes' levels and prices of the last step to the point.</summary>
    public void SaveNodes(Point point) => _nodes.Save(point);

    /// <summary>Writes the prices of the last step to the point, and the levels.</summary>
    public void SavePrices(Point point)
    {
        _agents.SavePrices(point);
        _nodes.Save(point);
    }

    /// <summary>Writes the agents' values of the last step to the point.</summary>
    public void SaveValues(Point point) => _agents.SaveValues(point);

    private static void Reserve<T>(ref T[] array, int length) => array = array.Length >= length ? array : new T[length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(float[] byNode, List<int> nodes, float[] byLane)
    {
        ReadOnlySpan<int> from = CollectionsMarshal.AsSpan(nodes);
        Span<float> to = byLane.AsSpan(0, from.Length);
        for (int lane = 0; lane < from.Length; lane++)
        {
            to[lane] = byNode[from[lane]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(float[] byLane, List<int> nodes, float[] byNode)
    {
        Array.Clear(byNode);
        ReadOnlySpan<int> to = CollectionsMarshal.AsSpan(nodes);
        ReadOnlySpan<float> from = byLane.AsSpan(0, to.Length);
        for (int lane = 0; lane < to.Length; lane++)
        {
            byNode[to[lane]] += from[lane];
        }
    }

    /// <summary>
    /// Replaces the numbers by the nearest shares that add up to 1, by lowering them all alike (Michelot, A finite
    /// algorithm for finding the projection of a point onto the canonical simplex, 1986).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Project(Span<Lanes> shares)
    {
        Lanes largest = shares[0];
        foreach (Lanes share in shares)
        {
            largest = Larger(largest, share);
        }
        foreach (ref Lanes share in shares)
        {
            share -= largest;
        }

        Lanes cut = -Lanes.One;
        Lanes before;
        do
        {
            Lanes sum = -Lanes.One;
            Lanes count = Lanes.Zero;
            foreach (Lanes share in shares)
            {
                Lanes isAbove = Vector256.GreaterThan(share, cut);
                sum += share & isAbove;
                count += Lanes.One & isAbove;
            }

            before = cut;
            cut = Larger(sum / count, cut);
        } while (cut != before);

        foreach (ref Lanes share in shares)
        {
            share = Positive(share - cut);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepAgents(float pull, bool moves)
    {
        Span<PackedAgents.Option> options = CollectionsMarshal.AsSpan(_agents.Options);
        Span<PackedAgents.Row> rows = CollectionsMarshal.AsSpan(_agents.Rows);
        ReadOnlySpan<(int, Lanes)> terms = CollectionsMarshal.AsSpan(_agents.Terms);
        Span<Lanes> byOption = MemoryMarshal.Cast<float, Lanes>(_byOption.AsSpan());
        Span<Lanes> byWatched = MemoryMarshal.Cast<float, Lanes>(_byWatched.AsSpan());
        foreach (ref PackedAgents.Pack pack in CollectionsMarshal.AsSpan(_agents.Packs))
        {
            if (moves)
            {
                StepShares(ref pack, options[..pack.OptionCount], byOption, pull);
            }
            int termCount = StepRows(ref pack, rows[..pack.RowCount], terms, byWatched, pull, moves);
            for (int option = 0; option < pack.OptionCount; option++)
            {
                options[option].Charge = _slopes[option];
            }

            options = options[pack.OptionCount..];
            byOption = byOption[pack.OptionCount..];
            byWatched = byWatched[pack.WatchedCount..];
            rows = rows[pack.RowCount..];
            terms = terms[termCount..];
        }
    }

    /// <summary>Moves a pack's shares and excuse, and leaves their reflections in the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepShares(
        ref PackedAgents.Pack pack,
        Span<PackedAgents.Option> options,
        Span<Lanes> byOption,
        float pull
    )
    {
        Span<Lanes> shares = _values.AsSpan(0, options.Length);
        for (int index = 0; index < options.Length; index++)
        {
            ref PackedAgents.Option option = ref options[index];
            Lanes slope = option.Cost + option.Charge + byOption[index];
            shares[index] = option.Share.Current - (option.Share.StepSize * slope);
        }

        Project(shares);
        for (int index = 0; index < options.Length; index++)
        {
            shares[index] = options[index].Share.Advance(shares[index], pull);
            byOption[index] = shares[index];
        }

        Lanes excuse = pack.Excuse.Current - (pack.Excuse.StepSize * (Lanes.One + pack.ExcuseCharge));
        _values[options.Length] = pack.Excuse.Advance(Within(excuse, Lanes.One), pull);
    }

    /// <summary>
    /// Moves a pack's prices, and works out what they charge each column. Returns the number of terms.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StepRows(
        ref PackedAgents.Pack pack,
        Span<PackedAgents.Row> rows,
        ReadOnlySpan<(int Column, Lanes Weight)> terms,
        Span<Lanes> byWatched,
        float pull,
        bool moves
    )
    {
        Span<Lanes> values = _values.AsSpan(0, pack.ColumnCount);
        Span<Lanes> slopes = _slopes.AsSpan(0, pack.ColumnCount);
        int firstWatched = pack.Column(TermKind.Level, 0);
        for (int index = 0; index < pack.WatchedCount; index++)
        {
            values[firstWatched + index] = byWatched[index];
        }
        foreach (ref Lanes slope in slopes)
        {
            slope = Lanes.Zero;
        }

        int termCount = 0;
        foreach (ref PackedAgents.Row row in rows)
        {
            ReadOnlySpan<(int Column, Lanes Weight)> own = terms.Slice(termCount, row.TermCount);
            termCount += row.TermCount;
            Lanes excess = -row.Most;
            foreach (ref readonly (int Column, Lanes Weight) term in own)
            {
                excess += term.Weight * values[term.Column];
            }

            if (moves)
            {
                row.Price.Advance(Within(row.Price.Current + (row.Price.StepSize * excess), row.Penalty), pull);
            }
            Lanes price = row.Price.Current;
            foreach (ref readonly (int Column, Lanes Weight) term in own)
            {
                slopes[term.Column] += term.Weight * price;
            }
        }

        pack.ExcuseCharge = slopes[pack.OptionCount];
        for (int index = 0; index < pack.WatchedCount; index++)
        {
            byWatched[index] = slopes[firstWatched + index];
        }
        return termCount;
    }
}
