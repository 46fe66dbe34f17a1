using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static FairAlloc.Algorithms.Lagrangian.Iterates;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>
/// The nodes of a <see cref="SeatingProgram"/>, eight to a vector, and their part of each step. The agents talk to them
/// through four arrays, whose entry for the root takes what padded lanes send.
/// </summary>
internal sealed class PackedNodes
{
    private readonly int[] _parent;

    /// <summary>The nodes that drain into a group.</summary>
    private readonly int[] _grouped;

    private readonly Node[] _nodes;

    /// <summary>For programs with these nodes.</summary>
    public PackedNodes(int[] parent)
    {
        _parent = parent;
        _grouped = [.. Enumerable.Range(0, parent.Length).Where(node => parent[node] != parent.Length)];
        _nodes = new Node[(parent.Length / Width) + 1];
        Prices = new float[_nodes.Length * Width];
        Levels = new float[Prices.Length];
        Loads = new float[Prices.Length];
        LevelCosts = new float[Prices.Length];
    }

    /// <summary>To the agents: what a seat costs, with the price of its group.</summary>
    public float[] Prices { get; }

    /// <summary>To the agents: the reflected levels.</summary>
    public float[] Levels { get; }

    /// <summary>From the agents: the sums of their reflected shares.</summary>
    public float[] Loads { get; }

    /// <summary>From the agents: what their rows charge for a level.</summary>
    public float[] LevelCosts { get; }

    /// <summary>Replaces what was packed, and starts it at the point.</summary>
    public void Load(SeatingProgram program, Point point, float priceScale)
    {
        (float[] options, float[] weights) = Norms(program);
        for (int node = 0; node < _parent.Length; node++)
        {
            ref Node packed = ref _nodes[node / Width];
            int lane = node % Width;
            SeatingProgram.LoadBounds bounds = program.Loads[node];
            Lane(ref packed.Least, lane) = bounds.Least;
            Lane(ref packed.LeastSlope, lane) = bounds.LeastSlope;
            Lane(ref packed.Most, lane) = bounds.Most;
            Lane(ref packed.MostSlope, lane) = bounds.MostSlope;

            Lane(ref packed.Bias, lane) = 0;
            packed.Level.Start(lane, point.Levels[node]);
            packed.Toll.Start(lane, point.Tolls[node]);
            packed.Subsidy.Start(lane, point.Subsidies[node]);

            float priceStep = priceScale / Math.Max(1, options[node] + bounds.MostSlope);
            Lane(ref packed.Level.StepSize, lane) = 1 / priceScale / Math.Max(1, weights[node] + bounds.MostSlope);
            Lane(ref packed.Toll.StepSize, lane) = priceStep;
        }

        PublishPrices();
    }

    /// <summary>Adds to the cost of a node's level, until the next <see cref="Load"/>.</summary>
    public void AddBias(int node, float cost) => Lane(ref _nodes[node / Width].Bias, node % Width) += cost;

    /// <summary>Writes the last step to the point.</summary>
    public void Save(Point point)
    {
        for (int node = 0; node < _parent.Length; node++)
        {
            ref Node packed = ref _nodes[node / Width];
            point.Levels[node] = Lane(ref packed.Level.Last, node % Width);
            point.Tolls[node] = Lane(ref packed.Toll.Last, node % Width);
            point.Subsidies[node] = Lane(ref packed.Subsidy.Last, node % Width);
        }
    }

    /// <summary>Moves the levels against <see cref="LevelCosts"/>, and publishes <see cref="Levels"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepLevels(float pull)
    {
        Span<Lanes> costs = MemoryMarshal.Cast<float, Lanes>(LevelCosts.AsSpan());
        Span<Lanes> levels = MemoryMarshal.Cast<float, Lanes>(Levels.AsSpan());
        for (int index = 0; index < _nodes.Length; index++)
        {
            ref Node node = ref _nodes[index];
            Lanes slope =
                costs[index]
                + node.Bias
                + (node.Subsidy.Current * node.LeastSlope)
                - (node.Toll.Current * node.MostSlope);
            Lanes level = Within(node.Level.Current - (node.Level.StepSize * slope), Lanes.One);
            levels[index] = node.Level.Advance(level, pull);
        }
    }

    /// <summary>
    /// Moves the prices by how far <see cref="Loads"/> are out of bounds, and publishes <see cref="Prices"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepPrices(float pull)
    {
        foreach (int node in _grouped)
        {
            Loads[_parent[node]] += Loads[node];
        }

        Span<Lanes> loads = MemoryMarshal.Cast<float, Lanes>(Loads.AsSpan());
        Span<Lanes> levels = MemoryMarshal.Cast<float, Lanes>(Levels.AsSpan());
        for (int index = 0; index < _nodes.Length; index++)
        {
            ref Node node = ref _nodes[index];
            Lanes excess = loads[index] - node.Most - (node.MostSlope * levels[index]);
            Lanes shortfall = node.Least + (node.LeastSlope * levels[index]) - loads[index];

            // Both move from the net price. Apart, they could both grow, and together take a step twice too long.
            Lanes net = node.Toll.Current - node.Subsidy.Current;
            node.Toll.Advance(Positive(net + (node.Toll.StepSize * excess)), pull);
            node.Subsidy.Advance(Positive((node.Toll.StepSize * shortfall) - net), pull);
        }

        PublishPrices();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PublishPrices()
    {
        Span<Lanes> prices = MemoryMarshal.Cast<float, Lanes>(Prices.AsSpan());
        for (int index = 0; index < _nodes.Length; index++)
        {
            prices[index] = _nodes[index].Toll.Current - _nodes[index].Subsidy.Current;
        }
        foreach (int node in _grouped)
        {
            Prices[node] += Prices[_parent[node]];
        }
    }

    /// <summary>By node: the options that lead into it, and the weight of its level in all the agents' rows.</summary>
    private (float[] Options, float[] Weights) Norms(SeatingProgram program)
    {
        float[] options = new float[_parent.Length];
        foreach ((int _, int node, double _) in program.Options)
        {
            options[node]++;
        }
        foreach (int node in _grouped)
        {
            options[_parent[node]] += options[node];
        }

        float[] weights = new float[_parent.Length];
        for (int agent = 0; agent < program.AgentCount; agent++)
        {
            SeatingProgram.Starts first = program.Agents[agent];
            for (int term = first.Term; term < program.Agents[agent + 1].Term; term++)
            {
                (TermKind kind, int index, double weight) = program.Terms[term];
                if (kind == TermKind.Level)
                {
                    weights[program.Watched[first.Watched + index]] += (float)Math.Abs(weight);
                }
            }
        }

        return (options, weights);
    }

    private struct Node
    {
        public Lanes Least;
        public Lanes LeastSlope;
        public Lanes Most;
        public Lanes MostSlope;
        public Lanes Bias;
        public Iterates Level;
        public Iterates Toll;
        public Iterates Subsidy;
    }
}
