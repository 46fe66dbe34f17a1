using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static FairAlloc.Algorithms.Lagrangian.Iterates;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>
/// The agents of a <see cref="SeatingProgram"/> in packs of eight, one to a lane of the processor's vectors. Agents
/// of like shape share a pack, and where one has fewer options or rows than the others, her lane is padded.
/// A pack's columns are its options, its excuse, and then its watched nodes.
/// </summary>
internal sealed class PackedAgents
{
    /// <summary>The cost of an option that only pads a lane. Nobody takes it, and a step does not overflow.</summary>
    private const float Unaffordable = 1e30f;

    /// <summary>The key of what only pads a lane.</summary>
    private const int NoKey = -1;

    // By lane of an option and of a row: its key. By lane of a pack: its agent.
    private readonly List<int> _optionKeys = [];
    private readonly List<int> _rowKeys = [];
    private readonly List<int> _agents = [];

    /// <summary>By column: the weights of the row that is being packed.</summary>
    private Lanes[] _weights = [];

    /// <summary>In order. The parts of each follow those of the one before.</summary>
    public List<Pack> Packs { get; } = [];

    /// <summary>Each pack's options.</summary>
    public List<Option> Options { get; } = [];

    /// <summary>Each pack's rows.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>Each row's columns with their weights.</summary>
    public List<(int Column, Lanes Weight)> Terms { get; } = [];

    /// <summary>By lane of an option: its node, or the root in a padded lane.</summary>
    public List<int> OptionNodes { get; } = [];

    /// <summary>By lane of a watched column: its node, or the root in a padded lane.</summary>
    public List<int> WatchedNodes { get; } = [];

    /// <summary>The most columns of one pack.</summary>
    public int MostColumns => _weights.Length;

    /// <summary>Replaces what was packed, and starts it at the point.</summary>
    /// <param name="priceScale">About how large prices are beside shares.</param>
    public void Load(SeatingProgram program, Point point, float priceScale)
    {
        Clear();
        int[] agents = ByShape(program);
        for (int first = 0; first < agents.Length; first += Width)
        {
            Add(program, agents.AsSpan(first, Math.Min(Width, agents.Length - first)), point, priceScale);
        }
    }

    /// <summary>Writes the prices of the last step to the point.</summary>
    public void SavePrices(Point point)
    {
        Span<Row> rows = CollectionsMarshal.AsSpan(Rows);
        for (int index = 0; index < _rowKeys.Count; index++)
        {
            if (_rowKeys[index] != NoKey)
            {
                point.RowPrices[_rowKeys[index]] = Lane(ref rows[index / Width].Price.Last, index % Width);
            }
        }
    }

    /// <summary>Writes the shares and excuses of the last step to the point. Every other share becomes 0.</summary>
    public void SaveValues(Point point)
    {
        Array.Clear(point.Shares);
        Span<Option> options = CollectionsMarshal.AsSpan(Options);
        for (int index = 0; index < _optionKeys.Count; index++)
        {
            if (_optionKeys[index] != NoKey)
            {
                point.Shares[_optionKeys[index]] = Lane(ref options[index / Width].Share.Last, index % Width);
            }
        }

        Span<Pack> packs = CollectionsMarshal.AsSpan(Packs);
        for (int index = 0; index < _agents.Count; index++)
        {
            point.Excuses[_agents[index]] = Lane(ref packs[index / Width].Excuse.Last, index % Width);
        }
    }

    private static int[] ByShape(SeatingProgram program)
    {
        int[] agents = new int[program.AgentCount];
        long[] shapes = new long[agents.Length];
        for (int agent = 0; agent < agents.Length; agent++)
        {
            SeatingProgram.Starts size = SizeOf(program, agent);
            agents[agent] = agent;

            // The agent is part of the key, so that every sort gives the same order.
            shapes[agent] = ((((long)size.Option << 16) + size.Row) * agents.Length) + agent;
        }

        Array.Sort(shapes, agents);
        return agents;
    }

    private static SeatingProgram.Starts SizeOf(SeatingProgram program, int agent)
    {
        SeatingProgram.Starts first = program.Agents[agent];
        SeatingProgram.Starts end = program.Agents[agent + 1];
        return new(end.Option - first.Option, end.Watched - first.Watched, end.Row - first.Row, end.Term - first.Term);
    }

    private void Clear()
    {
        Packs.Clear();
        Options.Clear();
        Rows.Clear();
        Terms.Clear();
        OptionNodes.Clear();
        WatchedNodes.Clear();
        _optionKeys.Clear();
        _rowKeys.Clear();
        _agents.Clear();
    }

    private void Add(SeatingProgram program, ReadOnlySpan<int> agents, Point point, float priceScale)
    {
        var pack = default(Pack);
        for (int lane = 0; lane < agents.Length; lane++)
        {
            SeatingProgram.Starts size = SizeOf(program, agents[lane]);
            pack.OptionCount = Math.Max(pack.OptionCount, size.Option);
            pack.WatchedCount = Math.Max(pack.WatchedCount, size.Watched);
            pack.RowCount = Math.Max(pack.RowCount, size.Row);
            pack.Excuse.Start(lane, point.Excuses[agents[lane]]);
            _agents.Add(agents[lane]);
        }
        if (_weights.Length < pack.ColumnCount)
        {
            _weights = new Lanes[pack.ColumnCount];
        }

        int firstTerm = Terms.Count;
        for (int position = 0; position < pack.OptionCount; position++)
        {
            AddOption(program, agents, position, point);
        }
        for (int position = 0; position < pack.WatchedCount; position++)
        {
            AddWatched(program, agents, position);
        }
        for (int position = 0; position < pack.RowCount; position++)
        {
            AddRow(program, agents, position, pack, point, priceScale);
        }
        SetStepSizes(ref pack, firstTerm, priceScale);
        Packs.Add(pack);
    }

    private void AddOption(SeatingProgram program, ReadOnlySpan<int> agents, int position, Point point)
    {
        var option = new Option { Cost = Vector256.Create(Unaffordable) };
        for (int lane = 0; lane < Width; lane++)
        {
            if (lane >= agents.Length || position >= SizeOf(program, agents[lane]).Option)
            {
                _optionKeys.Add(NoKey);
                OptionNodes.Add(program.Parent.Length);
                continue;
            }

            (int key, int node, double cost) = program.Options[program.Agents[agents[lane]].Option + position];
            _optionKeys.Add(key);
            OptionNodes.Add(node);
            Lane(ref option.Cost, lane) = (float)cost;
            option.Share.Start(lane, point.Shares[key]);
        }

        Options.Add(option);
    }

    private void AddWatched(SeatingProgram program, ReadOnlySpan<int> agents, int position)
    {
        for (int lane = 0; lane < Width; lane++)
        {
            bool isPadding = lane >= agents.Length || position >= SizeOf(program, agents[lane]).Watched;
            WatchedNodes.Add(
                isPadding ? program.Parent.Length : program.Watched[program.Agents[agents[lane]].Watched + position]
            );
        }
    }

    private void AddRow(
        SeatingProgram program,
        ReadOnlySpan<int> agents,
        int position,
        in Pack pack,
        Point point,
        float priceScale
    )
    {
        var packed = default(Row);
        Span<Lanes> weights = _weights.AsSpan(0, pack.ColumnCount);
        weights.Clear();
        for (int lane = 0; lane < Width; lane++)
        {
            if (lane >= agents.Length || position >= SizeOf(program, agents[lane]).Row)
            {
                _rowKeys.Add(NoKey);
                continue;
            }

            SeatingProgram.Row row = program.Rows[program.Agents[agents[lane]].Row + position];
            _rowKeys.Add(row.Key);
            Lane(ref packed.Most, lane) = (float)row.Most;
            Lane(ref packed.Penalty, lane) = (float)row.Penalty;
            packed.Price.Start(lane, Math.Min(point.RowPrices[row.Key], (float)row.Penalty));
            for (int term = row.First; term < row.End; term++)
            {
                (TermKind kind, int index, double weight) = program.Terms[term];
                Lane(ref weights[pack.Column(kind, index)], lane) = (float)weight;
            }
        }

        Lanes norm = Lanes.Zero;
        for (int column = 0; column < weights.Length; column++)
        {
            if (weights[column] != Lanes.Zero)
            {
                Terms.Add((column, weights[column]));
                norm += Vector256.Abs(weights[column]);
                packed.TermCount++;
            }
        }

        packed.Price.StepSize = Vector256.Create(priceScale) / Larger(norm, Lanes.One);
        Rows.Add(packed);
    }

    /// <summary>
    /// All of an agent's options take the step of the heaviest, so that her shares are easy to project.
    /// </summary>
    private void SetStepSizes(ref Pack pack, int firstTerm, float priceScale)
    {
        Span<Lanes> norms = _weights.AsSpan(0, pack.ColumnCount);
        norms.Clear();
        foreach ((int column, Lanes weight) in CollectionsMarshal.AsSpan(Terms)[firstTerm..])
        {
            norms[column] += Vector256.Abs(weight);
        }

        Lanes heaviest = Lanes.Zero;
        foreach (Lanes norm in norms[..pack.OptionCount])
        {
            heaviest = Larger(heaviest, norm);
        }

        // An option is also in the load of its node.
        Lanes scale = Vector256.Create(1 / priceScale);
        foreach (ref Option option in CollectionsMarshal.AsSpan(Options)[^pack.OptionCount..])
        {
            option.Share.StepSize = scale / (heaviest + Lanes.One);
        }
        pack.Excuse.StepSize = scale / Larger(norms[pack.OptionCount], Lanes.One);
    }

    /// <summary>Up to eight agents.</summary>
    internal struct Pack
    {
        public int OptionCount;
        public int WatchedCount;
        public int RowCount;
        public Iterates Excuse;

        /// <summary>What the rows' prices add to the cost of the excuse.</summary>
        public Lanes ExcuseCharge;

        public readonly int ColumnCount => OptionCount + 1 + WatchedCount;

        public readonly int Column(TermKind kind, int index) =>
            kind switch
            {
                TermKind.Option => index,
                TermKind.Excuse => OptionCount,
                _ => OptionCount + 1 + index,
            };
    }

    /// <summary>One option of each agent of a pack.</summary>
    internal struct Option
    {
        public Lanes Cost;

        /// <summary>What the rows' prices add to the cost.</summary>
        public Lanes Charge;

        public Iterates Share;
    }

    /// <summary>One row of each agent of a pack.</summary>
    internal struct Row
    {
        public int TermCount;
        public Lanes Most;
        public Lanes Penalty;
        public Iterates Price;
    }
}
