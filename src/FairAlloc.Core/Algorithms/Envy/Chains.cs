using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Envy;

/// <summary>
/// The random step of the local search: someone takes a seat, someone else takes the seat that she left, and so on.
/// Only the first house gains and the last loses, so a link costs one list and a look at one house's admirers.
/// </summary>
internal sealed class Chains
{
    private const int Links = 6;
    private const int CycleOdds = 10;

    private readonly Terms _terms;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly SeededRandom _random;
    private readonly Occupants _occupants;
    private readonly int[] _suitorStart, _roomy, _placeInRoomy;
    private readonly (int Agent, int Option)[] _suitors, _undo = new (int, int)[Links];
    private readonly long _leastWelfare;
    private readonly bool _hasSideRules;
    private int _roomyCount, _moves;

    public Chains(Problem problem, int[] start, int seed)
    {
        (_terms, _choices, _random) = (problem.Terms, problem.Choices, new SeededRandom(seed));
        _ledger = new EnvyLedger(_choices, problem.Measure, _choices.Options(start));
        _occupants = Occupants.Of(_choices, _ledger.Option);
        (_suitorStart, _suitors) = FindSuitors(_choices);
        (_roomy, _placeInRoomy) = (new int[_choices.Nowhere + 1], [.. Enumerable.Repeat(-1, _choices.Nowhere + 1)]);
        for (int node = 0; node <= _choices.Nowhere; node++)
            NoteRoom(node);
        (_moves, _leastWelfare) = (_terms.Moves(start), (long)_terms.LeastWelfare);
        Welfare = _leastWelfare > 0 || Problem.SumsFit(problem.Market) ? (long)Figures.Of(problem.Market, start).Welfare : 0;
        _hasSideRules = !problem.IsPureFlow || _choices.Root > _choices.Nowhere + 1;
    }

    public EnvyLedger Ledger => _ledger;

    public long Welfare { get; private set; }

    public bool CanMove => _suitors.Length > 0;

    /// <summary>Tries one chain, and keeps it if all bounds hold and the energy rises by no more than chance allows.</summary>
    /// <param name="welfareWeight">The energy is the ledger's score less this much of the welfare.</param>
    /// <param name="detour">How much more the links may cost for a while, in the hope that the last house repays it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double temperature, double welfareWeight, double detour)
    {
        double allowance = -temperature * Math.Log(1 - _random.NextDouble()), limit = _ledger.Score - (welfareWeight * Welfare) + allowance;
        bool isCycle = _roomyCount == 0 || _random.Next(CycleOdds) == 0;
        int first = isCycle ? _choices.Node[_suitors[_random.Next(_suitors.Length)].Option] : _roomy[_random.Next(_roomyCount)];
        _ledger.Shift(first, 1);
        double detourLimit = _ledger.Score - (welfareWeight * Welfare) + allowance + detour;
        int hole = first, length = 0;
        for (int link = 0; link < Links && _suitorStart[hole + 1] > _suitorStart[hole]; link++)
        {
            (int agent, int option) = length > 0 && isCycle && Closer(first, hole) is ( >= 0, _) closer ? closer : Suitor(hole);
            int held = _ledger.Option[agent], left = _choices.Node[held];
            if (option == held || (length > 0 && agent == _undo[length - 1].Agent))
                continue;

            _undo[length++] = (agent, held);
            Reseat(agent, option);
            if ((!isCycle || left == first) && _ledger.ScoreWithout(left) - (welfareWeight * Welfare) <= limit && TryEnd(first, left, length))
                return true;
            if (_ledger.Score - (welfareWeight * Welfare) <= detourLimit)
                hole = left;
            else
                Reseat(agent, _undo[--length].Option);
        }

        while (length-- > 0)
            Reseat(_undo[length].Agent, _undo[length].Option);
        _ledger.Shift(first, -1);
        return false;
    }

    /// <summary>By node: the agents who have a choice and may take it.</summary>
    private static (int[] Start, (int, int)[] Suitors) FindSuitors(Choices choices)
    {
        int[] start = new int[choices.Nowhere + 3];
        int[] agents = [.. Enumerable.Range(0, choices.AgentCount).Where(agent => choices.Start[agent + 1] - choices.Start[agent] > 1)];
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
        int first = _suitorStart[node], count = _suitorStart[node + 1] - first;
        (int Agent, int Option) best = _suitors[first + _random.Next(count)];
        for (int draw = count <= 20 ? 0 : _random.Next(12); draw > 0 && best.Option - _choices.Start[best.Agent] > 5; draw--)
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
            _moves += (_terms.IsMove(agent, _choices.House(option)) ? 1 : 0) - (_terms.IsMove(agent, _choices.House(held)) ? 1 : 0);
        Welfare += _choices.Value[option] - _choices.Value[held];
        _ledger.Reseat(agent, option);
    }

    private bool TryEnd(int first, int last, int length)
    {
        _ledger.Shift(last, -1);
        if (!IsSound(first) || !IsSound(last) || _moves > _terms.MaxMoves || (_leastWelfare > 0 && Welfare < _leastWelfare))
        {
            _ledger.Shift(last, 1);
            return false;
        }

        int to = first;
        foreach ((int agent, int left) in _undo.AsSpan(0, length))
        {
            _occupants.Move(agent, _choices.Node[left], to);
            to = _choices.Node[left];
        }

        NoteRoom(first);
        NoteRoom(last);
        return true;
    }

    private bool IsSound(int node) => IsWithinBounds(node) && (!_hasSideRules || (
        (_choices.Parent[node] == _choices.Root || IsWithinBounds(_choices.Parent[node]))
        && (node == _choices.Nowhere || _ledger.Load[node] == 0 || _ledger.Load[node] >= _choices.Market.Minimum[node])));

    private bool IsWithinBounds(int node) => _ledger.Load[node] >= _choices.Low[node] && _ledger.Load[node] <= _choices.High[node];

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
