namespace FairAlloc.Algorithms.Lagrangian;

/// <summary>What a term of an agent's row stands for.</summary>
internal enum TermKind : byte
{
    /// <summary>Her share of one of her options, counted from her first.</summary>
    Option,

    /// <summary>How far she is counted as envious, which costs 1.</summary>
    Excuse,

    /// <summary>The level of one of the nodes that she watches, counted from her first.</summary>
    Level,
}

/// <summary>
/// A linear program in the shape of a round. Each agent splits herself over her options, and each node has a level from
/// 0 to 1 on which the bounds of its load depend. An agent's rows tie her shares to the levels of the nodes that she
/// watches, and may be broken at a penalty. Everything has a key, by which a <see cref="Point"/> outlives the program.
/// </summary>
/// <param name="parent">By node: the node that it drains into. One beyond the last node is the root.</param>
internal sealed class SeatingProgram(int[] parent)
{
    /// <summary>Far more than the relative rounding error of the sums in <see cref="Bound"/>.</summary>
    private const double RoundingMargin = 1e-11;

    private double[] _reducedCosts = [];

    /// <summary>By node: the node that it drains into.</summary>
    public int[] Parent => parent;

    /// <summary>By node: the bounds of its load.</summary>
    public LoadBounds[] Loads { get; } = new LoadBounds[parent.Length];

    /// <summary>By agent: where her parts begin. One more entry ends the last agent's.</summary>
    public List<Starts> Agents { get; } = [default];

    /// <summary>The options of one agent after another.</summary>
    public List<(int Key, int Node, double Cost)> Options { get; } = [];

    /// <summary>The watched nodes of one agent after another.</summary>
    public List<int> Watched { get; } = [];

    /// <summary>The rows of one agent after another.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>The terms of one row after another.</summary>
    public List<(TermKind Kind, int Index, double Weight)> Terms { get; } = [];

    /// <summary>By node: what its whole level costs at the prices of the last <see cref="Bound"/>.</summary>
    public double[] LevelCosts { get; } = new double[parent.Length];

    /// <summary>Those who are complete.</summary>
    public int AgentCount => Agents.Count - 1;

    /// <summary>Removes every agent, and keeps the memory for the next program.</summary>
    public void Clear()
    {
        Agents.RemoveRange(1, AgentCount);
        Options.Clear();
        Watched.Clear();
        Rows.Clear();
        Terms.Clear();
    }

    /// <summary>Lets the agent at hand watch a node. Returns the index for her terms.</summary>
    public int Watch(int node)
    {
        Watched.Add(node);
        return Watched.Count - 1 - Agents[^1].Watched;
    }

    /// <summary>Makes a row of the terms that were added since the last.</summary>
    /// <param name="most">Their sum is at most this.</param>
    /// <param name="penalty">What each unit beyond that costs.</param>
    public void EndRow(int key, double most, double penalty) =>
        Rows.Add(new Row(key, Rows.Count == 0 ? 0 : Rows[^1].End, Terms.Count, most, penalty));

    /// <summary>Makes an agent of all that was added since the last.</summary>
    public void EndAgent() => Agents.Add(new Starts(Options.Count, Watched.Count, Rows.Count, Terms.Count));

    /// <summary>
    /// No solution costs less, whatever the point's prices are: it is the least cost if all rows and loads are priced
    /// instead of enforced. So no proof rests on the method that found the prices.
    /// </summary>
    public double Bound(Point point)
    {
        double[] price = new double[parent.Length + 1];
        var bound = default(Total);
        for (int node = parent.Length - 1; node >= 0; node--)
        {
            LoadBounds load = Loads[node];
            double toll = Math.Max(0, point.Tolls[node]);
            double subsidy = Math.Max(0, point.Subsidies[node]);
            price[node] = price[parent[node]] + toll - subsidy;
            LevelCosts[node] = (subsidy * load.LeastSlope) - (toll * load.MostSlope);
            bound.Add(subsidy * load.Least);
            bound.Add(-toll * load.Most);
            bound.Magnitude += (subsidy * load.LeastSlope) + (toll * load.MostSlope);
        }

        for (int agent = 0; agent < AgentCount; agent++)
        {
            AddAgent(agent, point, price, ref bound);
        }
        foreach (double cost in LevelCosts)
        {
            bound.Add(Math.Min(0, cost));
        }
        return double.IsFinite(bound.Sum) ? bound.Sum - (RoundingMargin * bound.Magnitude) : double.NegativeInfinity;
    }

    private void AddAgent(int agent, Point point, double[] price, ref Total bound)
    {
        Starts first = Agents[agent];
        Starts end = Agents[agent + 1];
        int count = end.Option - first.Option;
        if (_reducedCosts.Length < count)
        {
            _reducedCosts = new double[count];
        }

        Span<double> costs = _reducedCosts.AsSpan(0, count);
        for (int option = 0; option < count; option++)
        {
            (int _, int node, double cost) = Options[first.Option + option];
            costs[option] = cost + price[node];
            bound.Magnitude += Math.Abs(price[node]);
        }

        double excuseCost = 1;
        for (int index = first.Row; index < end.Row; index++)
        {
            Row row = Rows[index];
            double rowPrice = Math.Clamp(point.RowPrices[row.Key], 0, row.Penalty);
            bound.Add(-rowPrice * row.Most);
            for (int term = row.First; rowPrice > 0 && term < row.End; term++)
            {
                (TermKind kind, int position, double weight) = Terms[term];
                double cost = rowPrice * weight;
                bound.Magnitude += Math.Abs(cost);
                if (kind == TermKind.Option)
                {
                    costs[position] += cost;
                }
                else if (kind == TermKind.Level)
                {
                    LevelCosts[Watched[first.Watched + position]] += cost;
                }
                else
                {
                    excuseCost += cost;
                }
            }
        }

        double cheapest = double.PositiveInfinity;
        foreach (double cost in costs)
        {
            cheapest = cost < cheapest ? cost : cheapest;
        }
        bound.Add(cheapest);
        bound.Add(Math.Min(0, excuseCost));
    }

    /// <summary>An agent's first option, watched node, row and term.</summary>
    internal readonly record struct Starts(int Option, int Watched, int Row, int Term);

    /// <summary>The terms from <paramref name="First"/> up to <paramref name="End"/>, with their limit.</summary>
    internal readonly record struct Row(int Key, int First, int End, double Most, double Penalty);

    /// <summary>The least and the most load at level 0, and how much each has risen at level 1.</summary>
    internal readonly record struct LoadBounds(int Least, int LeastSlope, int Most, int MostSlope);

    /// <summary>A sum, and the size of all that went into it, to which its rounding error is proportional.</summary>
    private struct Total
    {
        public double Sum;
        public double Magnitude;

        public void Add(double term)
        {
            Sum += term;
            Magnitude += Math.Abs(term);
        }
    }
}
