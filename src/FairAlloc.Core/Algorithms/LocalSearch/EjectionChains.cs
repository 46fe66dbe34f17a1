using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: the random step of <see cref="ChainAnnealer"/>, in a round where few seats are free.
/// Method: an ejection chain (Glover, Ejection chains, reference structures and alternating path methods for traveling
/// salesman problems, 1996). Someone takes a seat, someone else takes the vacancy that she left, and so on. A chain
/// that starts in a full house must end there, as a cycle. Under a quota, a link may also trade the vacancy for a free
/// seat of the same group.
/// Invariant: a chain is kept whole or undone whole, and one that is kept breaks no bound or constraint.
/// Cost: only the first house gains and the last loses, so a link reads one list and one house's admirers.
/// </summary>
internal sealed class EjectionChains
{
    /// <summary>A chain that has not paid off after so many tries at a link is undone.</summary>
    private const int MostLinks = 6;

    /// <summary>One chain in so many is a cycle even though seats are free, so that full houses trade too.</summary>
    private const int CycleOdds = 10;

    // Of a house's many candidates, most rank it low. So more are drawn, until one has it near the top of her options.
    private const int ManyCandidates = 20;
    private const int ExtraDrawsBelow = 12;
    private const int GoodRank = 5;

    private const int None = -1;

    private readonly JobConstraints _constraints;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly SeededRandom _random;
    private readonly long _leastWelfare;

    /// <summary>Whether anything binds beyond the houses' own bounds.</summary>
    private readonly bool _hasSideRules;
    private readonly int[][] _housesOfGroup;

    // By node: the stretch of the agents who have a choice and may take it.
    private readonly int[] _candidateStart;
    private readonly (int Agent, int Option)[] _candidates;

    // Who is where, and which nodes have a free seat, as of the last chain that was kept.
    private readonly Occupants _occupants;
    private readonly int[] _listedIn;
    private readonly NodeSet _withFreeSeat;

    // The chain being tried: each mover with the option that she left, and each change of a load.
    private readonly (int Agent, int Option)[] _links = new (int, int)[MostLinks];
    private readonly List<(int Node, int Change)> _shifts = [];

    /// <summary>The moves that count against the budget.</summary>
    private int _moves;

    /// <summary>Starts from an allocation that the problem admits.</summary>
    public EjectionChains(AllocationProblem problem, int[] start, int seed)
    {
        _constraints = problem.Constraints;
        _choices = problem.Choices;
        _random = new SeededRandom(seed);
        _ledger = new EnvyLedger(_choices, problem.Measure, _choices.Options(start));
        _leastWelfare = (long)_constraints.LeastWelfare;
        _hasSideRules = !problem.IsPureFlow || problem.Market.GroupCount > 0;
        _housesOfGroup = FindHousesOfGroups(_choices);
        (_candidateStart, _candidates) = FindCandidates(_choices);

        _occupants = Occupants.Of(_choices, _ledger.Option);
        _listedIn = Array.ConvertAll(_ledger.Option, option => _choices.Node[option]);
        _withFreeSeat = new NodeSet(_choices.Nowhere + 1);
        for (int node = 0; node <= _choices.Nowhere; node++)
        {
            NoteFreeSeat(node);
        }

        _moves = _constraints.Moves(start);

        if (_leastWelfare > 0 || ScoreRounding.SumsFit(problem.Market))
        {
            Welfare = (long)Figures.Of(problem.Market, start).Welfare;
        }
    }

    /// <summary>The current assignment and its envy.</summary>
    public EnvyLedger Ledger => _ledger;

    /// <summary>That of the current assignment. Where sums could overflow, only its change since the start.</summary>
    public long Welfare { get; private set; }

    /// <summary>How much a unit of welfare lowers the energy, in which the ledger's score has weight 1.</summary>
    public double WelfareWeight { get; set; }

    /// <summary>Whether any agent has more than one option.</summary>
    public bool CanMove => _candidates.Length > 0;

    /// <summary>Tries one chain, and keeps it if all bounds hold and the Metropolis rule accepts its energy.</summary>
    /// <param name="temperature">The mean rise in energy that is accepted.</param>
    /// <param name="detour">How much more the links may cost for a while, as the last house may repay it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double temperature, double detour)
    {
        _shifts.Clear();
        double acceptedRise = -temperature * Math.Log(1 - _random.NextDouble());
        double limit = Energy(_ledger.Score) + acceptedRise;

        bool isCycle = _withFreeSeat.Count == 0 || _random.Next(CycleOdds) == 0;
        int first = DrawFirstNode(isCycle);
        Shift(first, 1);
        double detourLimit = Energy(_ledger.Score) + acceptedRise + detour;

        int vacancy = first;
        int length = 0;
        for (int tries = 0; tries < MostLinks && HasCandidates(vacancy); tries++)
        {
            if (_hasSideRules && length > 0 && !isCycle)
            {
                vacancy = MaybeTradeWithinGroup(vacancy);
            }

            (int agent, int option) = length > 0 && isCycle ? DrawToCloseCycle(first, vacancy) : DrawCandidate(vacancy);
            int held = _ledger.Option[agent];
            bool hasJustMoved = length > 0 && agent == _links[length - 1].Agent;
            if (option == held || hasJustMoved)
            {
                continue;
            }

            _links[length] = (agent, held);
            length++;
            Reseat(agent, option);

            int vacated = _choices.Node[held];
            bool mayEnd = !isCycle || vacated == first;
            if (mayEnd && EnergyIfEndedAt(vacated) <= limit && TryEnd(vacated, length))
            {
                return true;
            }

            if (Energy(_ledger.Score) <= detourLimit)
            {
                vacancy = vacated;
            }
            else
            {
                length--;
                Reseat(agent, held);
            }
        }

        Undo(length);
        return false;
    }

    private static int[][] FindHousesOfGroups(Choices choices)
    {
        ILookup<int, int> children = Enumerable.Range(0, choices.Nowhere).ToLookup(house => choices.Parent[house]);
        IEnumerable<int> groups = Enumerable.Range(choices.Nowhere + 1, choices.Market.GroupCount);
        return [.. groups.Select(group => children[group].ToArray())];
    }

    /// <summary>A counting sort, by node, of the options of the agents who have more than one.</summary>
    private static (int[] Start, (int, int)[] Candidates) FindCandidates(Choices choices)
    {
        int[] agents = [.. Enumerable.Range(0, choices.AgentCount).Where(agent => choices.CountOf(agent) > 1)];
        int[] start = new int[choices.Nowhere + 2];
        foreach (int agent in agents)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                start[choices.Node[option] + 1]++;
            }
        }

        for (int node = 1; node < start.Length; node++)
        {
            start[node] += start[node - 1];
        }

        var candidates = new (int, int)[start[^1]];
        int[] next = [.. start];
        foreach (int agent in agents)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
            {
                int node = choices.Node[option];
                candidates[next[node]] = (agent, option);
                next[node]++;
            }
        }

        return (start, candidates);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasCandidates(int node) => _candidateStart[node + 1] > _candidateStart[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawFirstNode(bool isCycle) =>
        isCycle
            ? _choices.Node[_candidates[_random.Next(_candidates.Length)].Option]
            : _withFreeSeat[_random.Next(_withFreeSeat.Count)];

    /// <summary>One of a node's candidates. Where it has many, the one of a few who ranks it highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Agent, int Option) DrawCandidate(int node)
    {
        int first = _candidateStart[node];
        int count = _candidateStart[node + 1] - first;
        (int Agent, int Option) best = _candidates[first + _random.Next(count)];
        int extraDraws = count <= ManyCandidates ? 0 : _random.Next(ExtraDrawsBelow);
        for (int draw = 0; draw < extraDraws && Rank(best) > GoodRank; draw++)
        {
            (int Agent, int Option) other = _candidates[first + _random.Next(count)];
            if (Rank(other) < Rank(best))
            {
                best = other;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rank((int Agent, int Option) candidate) => candidate.Option - _choices.Start[candidate.Agent];

    /// <summary>An occupant of the first node who can take the vacancy, or failing that any candidate.</summary>
    private (int Agent, int Option) DrawToCloseCycle(int first, int vacancy)
    {
        for (int agent = _occupants.First[first]; agent != Occupants.End; agent = _occupants.Next[agent])
        {
            int option = _choices.Option(agent, vacancy);
            if (option >= 0 && _choices.Node[_ledger.Option[agent]] == first && _random.Next(2) == 0)
            {
                return (agent, option);
            }
        }

        return DrawCandidate(vacancy);
    }

    /// <summary>Now and then, moves the vacancy to another house of its group. Returns where it is then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MaybeTradeWithinGroup(int vacancy)
    {
        int sibling = DrawSibling(vacancy);
        if (sibling == None)
        {
            return vacancy;
        }

        Shift(vacancy, -1);
        Shift(sibling, 1);
        return sibling;
    }

    /// <summary>Half of the time, draws a house of the same group. It must have a free seat and candidates.</summary>
    private int DrawSibling(int node)
    {
        if (!IsInGroup(node) || _random.Next(2) == 0)
        {
            return None;
        }

        int[] siblings = HousesInGroupOf(node);
        int sibling = siblings[_random.Next(siblings.Length)];
        return HasFreeSeat(sibling) && HasCandidates(sibling) ? sibling : None;
    }

    private bool IsInGroup(int node) => _choices.Parent[node] != _choices.Root;

    private int[] HousesInGroupOf(int house) => _housesOfGroup[_choices.Market.Group[house]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reseat(int agent, int option)
    {
        int held = _ledger.Option[agent];
        if (_hasSideRules)
        {
            _moves += _constraints.IsMove(agent, _choices.House(option)) ? 1 : 0;
            _moves -= _constraints.IsMove(agent, _choices.House(held)) ? 1 : 0;
        }

        Welfare += _choices.Value[option] - _choices.Value[held];
        _ledger.Reseat(agent, option);
    }

    private void Shift(int node, int change)
    {
        _ledger.Shift(node, change);
        _shifts.Add((node, change));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Undo(int length)
    {
        for (int link = length - 1; link >= 0; link--)
        {
            Reseat(_links[link].Agent, _links[link].Option);
        }
        foreach ((int node, int change) in _shifts)
        {
            _ledger.Shift(node, -change);
        }
    }

    private double Energy(long score) => score - (WelfareWeight * Welfare);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double EnergyIfEndedAt(int node) => Energy(_ledger.ScoreWithout(node));

    /// <summary>Leaves the last vacancy open and keeps the chain, unless that breaks a bound or constraint.</summary>
    private bool TryEnd(int last, int length)
    {
        Shift(last, -1);
        if (!IsWithinLimits() || (_constraints.NoWaste && WastesSeat(length)))
        {
            // The two shifts cancel, so there is nothing of them to undo.
            Shift(last, 1);
            _shifts.RemoveRange(_shifts.Count - 2, 2);
            return false;
        }

        foreach ((int agent, _) in _links.AsSpan(0, length))
        {
            int node = _choices.Node[_ledger.Option[agent]];
            _occupants.Move(agent, _listedIn[agent], node);
            _listedIn[agent] = node;
        }

        foreach ((int node, _) in _shifts)
        {
            NoteFreeSeat(node);
        }
        return true;
    }

    private bool IsWithinLimits()
    {
        if (_moves > _constraints.MaxMoves || (_leastWelfare != 0 && Welfare < _leastWelfare))
        {
            return false;
        }

        foreach ((int node, _) in _shifts)
        {
            if (!IsWithinBounds(node) || (_hasSideRules && !KeepsQuotaAndMinimum(node)))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsWithinBounds(int node) =>
        _ledger.Load[node] >= _choices.Low[node] && _ledger.Load[node] <= _choices.High[node];

    private bool KeepsQuotaAndMinimum(int node)
    {
        if (IsInGroup(node) && !IsWithinBounds(_choices.Parent[node]))
        {
            return false;
        }

        int load = _ledger.Load[node];
        return node == _choices.Nowhere || load == 0 || load >= _choices.Market.Bounds.LeastIfOpen[node];
    }

    /// <summary>Whether a mover, or an admirer of a house that lost someone, prefers a seat she could take.</summary>
    private bool WastesSeat(int length)
    {
        foreach ((int node, int change) in _shifts)
        {
            if (change < 0 && FreesWantedSeat(node))
            {
                return true;
            }
        }

        Market market = _choices.Market;
        foreach ((int agent, _) in _links.AsSpan(0, length))
        {
            for (int entry = market.ListStart[agent]; entry < market.ListStart[agent + 1]; entry++)
            {
                if (WouldMove(agent, market.ListHouse[entry], market.ListValue[entry]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Under a quota, someone who leaves one house makes room in every house of the group.</summary>
    private bool FreesWantedSeat(int node)
    {
        if (!IsInGroup(node))
        {
            return IsWanted(node);
        }

        foreach (int house in HousesInGroupOf(node))
        {
            if (IsWanted(house))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsWanted(int house)
    {
        for (int index = _ledger.AdmirerStart[house]; index < _ledger.AdmirerStart[house + 1]; index++)
        {
            (int admirer, long value) = _ledger.Admirers[index];
            if (WouldMove(admirer, house, value))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether she prefers a house of the given value to her own, and nothing keeps her out.</summary>
    private bool WouldMove(int agent, int house, long value)
    {
        int held = _ledger.Option[agent];
        if (value <= _choices.Value[held])
        {
            return false;
        }

        ReadOnlySpan<int> groupLoad = _ledger.Load.AsSpan(_choices.Nowhere + 1);
        int own = _choices.House(held);
        return Seats.ObstacleAt(_choices.Market, _ledger.Load, groupLoad, agent, own, house) == Obstacle.None;
    }

    private bool HasFreeSeat(int node) => _ledger.Load[node] < _choices.High[node];

    private void NoteFreeSeat(int node)
    {
        if (HasFreeSeat(node))
        {
            _withFreeSeat.Add(node);
        }
        else
        {
            _withFreeSeat.Remove(node);
        }
    }
}
