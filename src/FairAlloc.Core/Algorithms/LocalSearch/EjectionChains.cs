using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// The random step of the local search: someone takes a seat, someone else takes the seat that she left, and so on.
/// Only the first house gains and the last loses, so a link costs one list and a look at one house's admirers.
/// Under a quota, a link may also give the seat up for a free one of the same group.
/// </summary>
internal sealed class EjectionChains
{
    private const int Links = 6;
    private const int CycleOdds = 10;

    private readonly JobConstraints _constraints;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly SeededRandom _random;
    private readonly Occupants _occupants;
    private readonly int[] _suitorStart,
        _roomy,
        _placeInRoomy,
        _listedIn;
    private readonly (int Agent, int Option)[] _suitors,
        _undo = new (int, int)[Links];
    private readonly List<(int Node, int Change)> _shifts = [];
    private readonly int[][] _housesOfGroup;
    private readonly long _leastWelfare;
    private readonly bool _hasSideRules;
    private int _roomyCount,
        _moves;
    private double _rentChange;

    public EjectionChains(AllocationProblem problem, int[] start, int seed)
    {
        (_constraints, _choices, _random) = (problem.Constraints, problem.Choices, new SeededRandom(seed));
        _ledger = new EnvyLedger(_choices, problem.Measure, _choices.Options(start));
        (_occupants, _listedIn) = (
            Occupants.Of(_choices, _ledger.Option),
            Array.ConvertAll(_ledger.Option, option => _choices.Node[option])
        );
        ((_suitorStart, _suitors), Rent) = (FindSuitors(_choices), new double[_choices.Nowhere + 1]);
        (_roomy, _placeInRoomy) = (new int[_choices.Nowhere + 1], [.. Enumerable.Repeat(-1, _choices.Nowhere + 1)]);
        for (int node = 0; node <= _choices.Nowhere; node++)
            NoteRoom(node);
        (_moves, _leastWelfare) = (_constraints.Moves(start), (long)_constraints.LeastWelfare);
        Welfare =
            _leastWelfare > 0 || ScoreRounding.SumsFit(problem.Market)
                ? (long)Figures.Of(problem.Market, start).Welfare
                : 0;
        ILookup<int, int> children = Enumerable
            .Range(0, _choices.Nowhere)
            .Where(house => _choices.Parent[house] != _choices.Root)
            .ToLookup(house => _choices.Parent[house]);
        _housesOfGroup =
        [
            .. Enumerable
                .Range(_choices.Nowhere + 1, problem.Market.GroupCount)
                .Select(group => children[group].ToArray()),
        ];
        _hasSideRules = !problem.IsPureFlow || _choices.Root > _choices.Nowhere + 1;
    }

    public EnvyLedger Ledger => _ledger;

    public long Welfare { get; private set; }

    /// <summary>The energy is the ledger's score, less this much of the welfare, plus the rents of the occupied houses.</summary>
    public double WelfareWeight { get; set; }

    /// <summary>By node. Rents steer the search, and are no part of any goal.</summary>
    public double[] Rent { get; }

    public double RentWeight { get; set; }

    public bool CanMove => _suitors.Length > 0;

    /// <summary>Tries one chain, and keeps it if all bounds hold and the energy rises by no more than chance allows.</summary>
    /// <param name="detour">How much more the links may cost for a while, in the hope that the last house repays it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double temperature, double detour)
    {
        _rentChange = 0;
        double allowance = -temperature * Math.Log(1 - _random.NextDouble()),
            limit = Energy(_ledger.Score) + allowance;
        bool isCycle = _roomyCount == 0 || _random.Next(CycleOdds) == 0;
        int first = isCycle
            ? _choices.Node[_suitors[_random.Next(_suitors.Length)].Option]
            : _roomy[_random.Next(_roomyCount)];
        _shifts.Clear();
        Shift(first, 1);
        double detourLimit = Energy(_ledger.Score) + allowance + detour;
        int hole = first,
            length = 0;
        for (int link = 0; link < Links && _suitorStart[hole + 1] > _suitorStart[hole]; link++)
        {
            if (_hasSideRules && length > 0 && !isCycle && Sibling(hole) is >= 0 and int sibling)
            {
                Shift(hole, -1);
                Shift(hole = sibling, 1);
            }

            (int agent, int option) =
                length > 0 && isCycle && Closer(first, hole) is { Agent: >= 0 } closer ? closer : Suitor(hole);
            int held = _ledger.Option[agent],
                left = _choices.Node[held];
            if (option == held || (length > 0 && agent == _undo[length - 1].Agent))
                continue;

            _undo[length++] = (agent, held);
            Reseat(agent, option);
            if (
                (!isCycle || left == first)
                && Energy(_ledger.ScoreWithout(left)) + (RentWeight * RentChange(left, -1)) <= limit
                && TryEnd(left, length)
            )
            {
                return true;
            }

            if (Energy(_ledger.Score) <= detourLimit)
                hole = left;
            else
                Reseat(agent, _undo[--length].Option);
        }

        while (length-- > 0)
            Reseat(_undo[length].Agent, _undo[length].Option);
        foreach ((int node, int change) in _shifts)
            _ledger.Shift(node, -change);
        return false;
    }

    /// <summary>By node: the agents who have a choice and may take it.</summary>
    private static (int[] Start, (int, int)[] Suitors) FindSuitors(Choices choices)
    {
        int[] start = new int[choices.Nowhere + 3];
        int[] agents =
        [
            .. Enumerable
                .Range(0, choices.AgentCount)
                .Where(agent => choices.Start[agent + 1] - choices.Start[agent] > 1),
        ];
        foreach (int agent in agents)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                start[choices.Node[option] + 2]++;
        }

        for (int node = 1; node < start.Length; node++)
            start[node] += start[node - 1];
        var suitors = new (int, int)[start[^1]];
        foreach (int agent in agents)
        {
            for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
                suitors[start[choices.Node[option] + 1]++] = (agent, option);
        }

        return (start, suitors);
    }

    /// <summary>One of a node's suitors. Where lists are long, the keenest of a few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Agent, int Option) Suitor(int node)
    {
        int first = _suitorStart[node],
            count = _suitorStart[node + 1] - first;
        (int Agent, int Option) best = _suitors[first + _random.Next(count)];
        for (
            int draw = count <= 20 ? 0 : _random.Next(12);
            draw > 0 && best.Option - _choices.Start[best.Agent] > 5;
            draw--
        )
        {
            (int Agent, int Option) other = _suitors[first + _random.Next(count)];
            best = other.Option - _choices.Start[other.Agent] < best.Option - _choices.Start[best.Agent] ? other : best;
        }

        return best;
    }

    /// <summary>An occupant of the overfull node who can take the hole, which closes the cycle.</summary>
    private (int Agent, int Option) Closer(int first, int hole)
    {
        for (int agent = _occupants.First[first]; agent != Occupants.End; agent = _occupants.Next[agent])
        {
            int option = _choices.Option(agent, hole);
            if (option >= 0 && _choices.Node[_ledger.Option[agent]] == first && _random.Next(2) == 0)
                return (agent, option);
        }

        return (-1, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reseat(int agent, int option)
    {
        int held = _ledger.Option[agent];
        if (_hasSideRules)
        {
            _moves +=
                (_constraints.IsMove(agent, _choices.House(option)) ? 1 : 0)
                - (_constraints.IsMove(agent, _choices.House(held)) ? 1 : 0);
        }

        Welfare += _choices.Value[option] - _choices.Value[held];
        _ledger.Reseat(agent, option);
    }

    private double Energy(long score) => score - (WelfareWeight * Welfare) + (RentWeight * _rentChange);

    private double RentChange(int node, int change) =>
        _ledger.Load[node] + (change > 0 ? 0 : -1) == 0 ? change * Rent[node] : 0;

    private void Shift(int node, int change)
    {
        _rentChange += RentChange(node, change);
        _ledger.Shift(node, change);
        _shifts.Add((node, change));
    }

    /// <summary>Now and then, a house of the same group that has a free seat and suitors. Otherwise -1.</summary>
    private int Sibling(int node)
    {
        if (_choices.Parent[node] == _choices.Root || _random.Next(2) == 0)
            return -1;
        int[] siblings = _housesOfGroup[_choices.Parent[node] - _choices.Nowhere - 1];
        int sibling = siblings[_random.Next(siblings.Length)];
        return _ledger.Load[sibling] < _choices.High[sibling] && _suitorStart[sibling + 1] > _suitorStart[sibling]
            ? sibling
            : -1;
    }

    private bool TryEnd(int last, int length)
    {
        Shift(last, -1);
        bool isSound = _moves <= _constraints.MaxMoves && (_leastWelfare == 0 || Welfare >= _leastWelfare);
        foreach ((int node, _) in _shifts)
            isSound = isSound && IsSound(node);
        if (!isSound || (_constraints.NoWaste && Wastes(length)))
        {
            Shift(last, 1);
            _shifts.RemoveRange(_shifts.Count - 2, 2);
            return false;
        }

        foreach ((int agent, _) in _undo.AsSpan(0, length))
            _occupants.Move(agent, _listedIn[agent], _listedIn[agent] = _choices.Node[_ledger.Option[agent]]);

        foreach ((int node, _) in _shifts)
            NoteRoom(node);
        return true;
    }

    /// <summary>Whether a mover, or an admirer of a house that has got room, now prefers a seat that she could take. </summary>
    private bool Wastes(int length)
    {
        Market market = _choices.Market;
        bool CouldTake(int agent, int house, long value)
        {
            int held = _ledger.Option[agent];
            if (value <= _choices.Value[held])
                return false;

            ReadOnlySpan<int> groupLoad = _ledger.Load.AsSpan(_choices.Nowhere + 1);
            return Seats.ObstacleAt(market, _ledger.Load, groupLoad, agent, _choices.House(held), house)
                == Obstacle.None;
        }

        bool IsWanted(int house) =>
            Enumerable
                .Range(_ledger.AdmirerStart[house], _ledger.AdmirerStart[house + 1] - _ledger.AdmirerStart[house])
                .Any(k => CouldTake(_ledger.Admirers[k].Agent, house, _ledger.Admirers[k].Value));

        return _shifts.Exists(shift =>
                shift.Change < 0
                && (
                    _choices.Parent[shift.Node] == _choices.Root
                        ? IsWanted(shift.Node)
                        : Array.Exists(_housesOfGroup[_choices.Parent[shift.Node] - _choices.Nowhere - 1], IsWanted)
                )
            )
            || _undo
                .Take(length)
                .Any(link =>
                    Enumerable
                        .Range(market.ListStart[link.Agent], market.Houses(link.Agent).Length)
                        .Any(entry => CouldTake(link.Agent, market.ListHouse[entry], market.ListValue[entry]))
                );
    }

    private bool IsSound(int node) =>
        IsWithinBounds(node)
        && (
            !_hasSideRules
            || (
                (_choices.Parent[node] == _choices.Root || IsWithinBounds(_choices.Parent[node]))
                && (
                    node == _choices.Nowhere
                    || _ledger.Load[node] == 0
                    || _ledger.Load[node] >= _choices.Market.Bounds.LeastIfOpen[node]
                )
            )
        );

    private bool IsWithinBounds(int node) =>
        _ledger.Load[node] >= _choices.Low[node] && _ledger.Load[node] <= _choices.High[node];

    private void NoteRoom(int node)
    {
        bool hasRoom = _ledger.Load[node] < _choices.High[node];
        if (hasRoom && _placeInRoomy[node] < 0)
        {
            _roomy[_placeInRoomy[node] = _roomyCount++] = node;
        }
        else if (!hasRoom && _placeInRoomy[node] >= 0)
        {
            int last = _roomy[--_roomyCount];
            _roomy[_placeInRoomy[last] = _placeInRoomy[node]] = last;
            _placeInRoomy[node] = -1;
        }
    }
}
