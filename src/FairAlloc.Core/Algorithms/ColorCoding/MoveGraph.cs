using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.ColorCoding;

/// <summary>
/// The edges of the preference graph that are not in the start, which are the possible moves, and which of them depend
/// on each other. A move's footprint is the agents and houses that it concerns. Sets of moves whose footprints do not
/// meet change the envy of different agents and fill different houses, so their gains add up.
/// </summary>
/// <remarks>
/// The paper joins two paths only by an edge between them. An agent who stays, and who prefers a house of each to her
/// own, ties them together as well, so she is in the footprint of both.
/// </remarks>
internal sealed class MoveGraph
{
    private const long MostCountingSteps = 40_000_000;

    private readonly List<(int Agent, int Entry)> _moves = [];

    /// <summary>By house: the agents who prefer it to their start.</summary>
    private readonly List<int>?[] _admirers;

    public MoveGraph(Market market, JobConstraints constraints)
    {
        Market = market;
        Start = constraints.Start ?? throw new ArgumentException("A refinement needs a start.", nameof(constraints));
        StartValue = [.. Start.Select((house, agent) => market.Value(agent, house))];
        _admirers = new List<int>?[market.HouseCount];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            for (
                int entry = market.ListStart[agent];
                entry < market.ListStart[agent + 1] && market.ListValue[entry] > StartValue[agent];
                entry++
            )
            {
                (_admirers[market.ListHouse[entry]] ??= []).Add(agent);
            }

            int before = Count;
            AddMoves(constraints, agent);
            MovableAgents += Count > before ? 1 : 0;
        }

        foreach ((int agent, int entry) in _moves)
        {
            FootprintTotal +=
                3
                + AdmirerCount(Start[agent])
                + AdmirerCount(market.ListHouse[entry])
                + (market.ListValue[entry] < StartValue[agent] ? entry - market.ListStart[agent] : 0);
        }
    }

    public Market Market { get; }

    public int[] Start { get; }

    public long[] StartValue { get; }

    public int Count => _moves.Count;

    public int MovableAgents { get; }

    /// <summary>A footprint holds agents by their index, and houses after them.</summary>
    public int VertexCount => Market.AgentCount + Market.HouseCount;

    /// <summary>At least the length of all footprints together.</summary>
    public long FootprintTotal { get; }

    public int Agent(int move) => _moves[move].Agent;

    public int From(int move) => Start[_moves[move].Agent];

    public int To(int move) => Market.ListHouse[_moves[move].Entry];

    public long ValueAfter(int move) => Market.ListValue[_moves[move].Entry];

    /// <summary>Replaces the list's content with the move's footprint. A vertex may come twice.</summary>
    public void Footprint(int move, List<int> vertices)
    {
        (int agent, int target) = _moves[move];
        vertices.Clear();
        vertices.Add(agent);
        AddHouse(Start[agent], vertices);
        AddHouse(Market.ListHouse[target], vertices);

        // Whoever moves down starts to care who lives in the houses that she passes.
        for (
            int entry = target - 1;
            entry >= Market.ListStart[agent] && Market.ListValue[entry] <= StartValue[agent];
            entry--
        )
        {
            if (Market.ListValue[entry] > Market.ListValue[target])
                vertices.Add(Market.AgentCount + Market.ListHouse[entry]);
        }
    }

    /// <summary>By k up to the budget: at most how many other moves depend on some k moves.</summary>
    public int[] NeighborBounds(int budget)
    {
        int[]? degrees = CountNeighbors();
        int[] bounds = new int[budget + 1];
        long sum = 0;
        for (int size = 1; size <= budget; size++)
        {
            sum += degrees is null ? Count : degrees[^size];
            bounds[size] = (int)Math.Min(sum, Count - size);
        }

        return bounds;
    }

    private int AdmirerCount(int house) => house == Market.Nowhere ? 0 : _admirers[house]?.Count ?? 0;

    private void AddHouse(int house, List<int> vertices)
    {
        if (house == Market.Nowhere)
            return;
        vertices.Add(Market.AgentCount + house);
        if (_admirers[house] is { } admirers)
            vertices.AddRange(admirers);
    }

    private void AddMoves(JobConstraints constraints, int agent)
    {
        ReadOnlySpan<int> houses = Market.Houses(agent);
        if (houses.IsEmpty || Market.Bounds.IsFixed(agent))
            return;

        // The terms cut a list from its end only, and each question to them reads the list.
        bool allowsAll = constraints.Allows(Market, agent, houses[^1]);
        for (
            int position = 0;
            position < houses.Length && (allowsAll || constraints.Allows(Market, agent, houses[position]));
            position++
        )
        {
            if (houses[position] != Start[agent] && Market.Capacity[houses[position]] > 0)
                _moves.Add((agent, Market.ListStart[agent] + position));
        }
    }

    /// <summary>How many moves depend on each move, in ascending order. Null where counting them would take long.</summary>
    private int[]? CountNeighbors()
    {
        if (FootprintTotal > MostCountingSteps / 4)
            return null;

        var movesAt = new List<int>?[VertexCount];
        var footprint = new List<int>();
        for (int move = 0; move < Count; move++)
        {
            Footprint(move, footprint);
            foreach (int vertex in footprint)
                (movesAt[vertex] ??= []).Add(move);
        }

        if (movesAt.Sum(moves => Math.Pow(moves?.Count ?? 0, 2)) > MostCountingSteps)
            return null;

        int[] degrees = new int[Count],
            countedFor = new int[Count];
        for (int move = 0; move < Count; move++)
        {
            countedFor[move] = move + 1;
            Footprint(move, footprint);
            foreach (int vertex in footprint)
            {
                foreach (int other in movesAt[vertex]!)
                {
                    degrees[move] += countedFor[other] == move + 1 ? 0 : 1;
                    countedFor[other] = move + 1;
                }
            }
        }

        Array.Sort(degrees);
        return degrees;
    }
}
