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
    // Counting dependent moves is quadratic, and only shortens the plan. Past these sizes all count as dependent.
    private const long MostCountingSteps = 40_000_000;
    private const long MostStoredVertices = MostCountingSteps / 4;

    /// <summary>A footprint has at least the agent, and as a rule the house that she leaves and her new one.</summary>
    private const int VerticesOfTheMoveItself = 3;

    private readonly List<(int Agent, int Entry)> _moves = [];

    /// <summary>By house: the agents who prefer it to their start.</summary>
    private readonly List<int>?[] _admirers;

    /// <summary>Lists the moves that the constraints allow from their start.</summary>
    public MoveGraph(Market market, JobConstraints constraints)
    {
        Market = market;
        Start = constraints.Start ?? throw new ArgumentException("A refinement needs a start.", nameof(constraints));
        StartValue = [.. Start.Select((house, agent) => market.Value(agent, house))];
        _admirers = new List<int>?[market.HouseCount];
        for (int agent = 0; agent < market.AgentCount; agent++)
        {
            AddAsAdmirer(agent);
            int movesBefore = Count;
            AddMoves(constraints, agent);
            if (Count > movesBefore)
                MovableAgents++;
        }

        for (int move = 0; move < Count; move++)
            FootprintTotal += FootprintBound(move);
    }

    /// <summary>The market whose lists supply the moves.</summary>
    public Market Market { get; }

    /// <summary>By agent: the house from which she moves.</summary>
    public int[] Start { get; }

    /// <summary>By agent: what that house is worth to her.</summary>
    public long[] StartValue { get; }

    /// <summary>How many moves there are. They are numbered from 0, by agent.</summary>
    public int Count => _moves.Count;

    /// <summary>How many agents have a move, which no refinement can exceed.</summary>
    public int MovableAgents { get; }

    /// <summary>A footprint holds agents by their index, and houses after them.</summary>
    public int VertexCount => Market.AgentCount + Market.HouseCount;

    /// <summary>At least the length of all footprints together.</summary>
    public long FootprintTotal { get; }

    /// <summary>Who makes the move.</summary>
    public int Agent(int move) => _moves[move].Agent;

    /// <summary>The house that she leaves, or <see cref="Market.Nowhere"/>.</summary>
    public int From(int move) => Start[_moves[move].Agent];

    /// <summary>The house that she enters.</summary>
    public int To(int move) => Market.ListHouse[_moves[move].Entry];

    /// <summary>What her new house is worth to her.</summary>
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
        int first = Market.ListStart[agent];
        for (int entry = target - 1; entry >= first && Market.ListValue[entry] <= StartValue[agent]; entry--)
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

    private static void Append(List<int>?[] lists, int index, int item)
    {
        lists[index] ??= [];
        lists[index]!.Add(item);
    }

    private void AddAsAdmirer(int agent)
    {
        int end = Market.ListStart[agent + 1];
        for (int entry = Market.ListStart[agent]; entry < end && Market.ListValue[entry] > StartValue[agent]; entry++)
            Append(_admirers, Market.ListHouse[entry], agent);
    }

    private int AdmirerCount(int house) => house == Market.Nowhere ? 0 : _admirers[house]?.Count ?? 0;

    /// <summary>At least the length of the move's footprint, without building it.</summary>
    private int FootprintBound(int move)
    {
        (int agent, int entry) = _moves[move];
        int housesPassed = ValueAfter(move) < StartValue[agent] ? entry - Market.ListStart[agent] : 0;
        return VerticesOfTheMoveItself + AdmirerCount(From(move)) + AdmirerCount(To(move)) + housesPassed;
    }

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

        // The constraints cut a list from its end only, and each question to them reads the list.
        bool allowsAll = constraints.Allows(Market, agent, houses[^1]);
        for (int position = 0; position < houses.Length; position++)
        {
            if (!allowsAll && !constraints.Allows(Market, agent, houses[position]))
                break;
            if (houses[position] != Start[agent] && Market.Capacity[houses[position]] > 0)
                _moves.Add((agent, Market.ListStart[agent] + position));
        }
    }

    /// <summary>How many moves depend on each move, in ascending order. Null where counting would take long.</summary>
    private int[]? CountNeighbors()
    {
        if (FootprintTotal > MostStoredVertices)
            return null;

        List<int>?[] movesAt = MovesByVertex();
        if (movesAt.Sum(moves => Math.Pow(moves?.Count ?? 0, 2)) > MostCountingSteps)
            return null;

        int[] degrees = new int[Count];
        int[] lastCountedFor = new int[Count];
        Array.Fill(lastCountedFor, -1);
        var footprint = new List<int>();
        for (int move = 0; move < Count; move++)
        {
            // A move is not its own neighbour.
            lastCountedFor[move] = move;
            Footprint(move, footprint);
            foreach (int vertex in footprint)
            {
                foreach (int other in movesAt[vertex]!)
                {
                    degrees[move] += lastCountedFor[other] == move ? 0 : 1;
                    lastCountedFor[other] = move;
                }
            }
        }

        Array.Sort(degrees);
        return degrees;
    }

    /// <summary>By vertex: the moves that have it in their footprint.</summary>
    private List<int>?[] MovesByVertex()
    {
        var movesAt = new List<int>?[VertexCount];
        var footprint = new List<int>();
        for (int move = 0; move < Count; move++)
        {
            Footprint(move, footprint);
            foreach (int vertex in footprint)
                Append(movesAt, vertex, move);
        }

        return movesAt;
    }
}
