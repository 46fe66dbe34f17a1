using System.Runtime.CompilerServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Programs;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Envy;

/// <summary>
/// Simulated annealing over short chains: someone takes a seat, someone else takes the seat that she left, and so on.
/// A chain may be kept at any link where all bounds hold again. For MaxEnvy it minimises the envy above a falling threshold.
/// </summary>
internal sealed class ChainAnnealer : IAnnealer
{
    private static readonly int LongestChain = Tune.Int("CHAIN", 4);
    private static readonly double Hot = Tune.Real("HOT", 0.35), Cold = Tune.Real("COLD", 0.08);

    private readonly Problem _problem;
    private readonly Choices _choices;
    private readonly EnvyLedger _ledger;
    private readonly SeededRandom _random;
    private readonly Occupants _occupants;
    private readonly int[] _suitorStart, _roomy, _placeInRoomy;
    private readonly (int Agent, int Option)[] _suitors, _undo = new (int, int)[LongestChain + 1];
    private readonly double _scale;
    private readonly long _leastWelfare;
    private readonly bool _hasSideRules;
    private int _roomyCount, _moves;
    private long _welfare;

    public ChainAnnealer(Problem problem, int[] start, int seed)
    {
        (_problem, _choices, _random) = (problem, problem.Choices, new SeededRandom(seed));
        _ledger = new EnvyLedger(_choices, problem.Measure, _choices.Options(start));
        _occupants = Occupants.Of(_choices, _ledger.Option);
        (_suitorStart, _suitors) = FindSuitors(_choices);
        (_roomy, _placeInRoomy) = (new int[_choices.Nowhere + 1], [.. Enumerable.Repeat(-1, _choices.Nowhere + 1)]);
        for (int node = 0; node <= _choices.Nowhere; node++)
            NoteRoom(node);
        (_moves, _leastWelfare) = (problem.Terms.Moves(start), (long)problem.Terms.LeastWelfare);
        _welfare = _leastWelfare > 0 ? (long)Figures.Of(problem.Market, start).Welfare : 0;
        _hasSideRules = !problem.IsPureFlow || _choices.Root > _choices.Nowhere + 1;
        _scale = problem.Measure == EnvyMeasure.EnviousAgents || !problem.Market.IsScored ? 1 : TypicalDrop(_choices);
    }

    public long FirstWork => Tune.Int("FIRST", 400) * (long)_choices.OptionCount;

    public int[] Run(Cooling cooling, long goal)
    {
        int[] best = [.. _ledger.Option];
        bool isThreshold = _problem.Measure == EnvyMeasure.MaxEnvy;
        if (isThreshold)
            _ledger.Threshold = _ledger.MaxEnvy() - 1;
        long bestScore = _ledger.Score, began = _ledger.Work, lastCopy = began, idle = 0;
        while (_suitors.Length > 0 && cooling.Temperature(_ledger.Work - began + idle, Hot * _scale, Cold * _scale) is > 0 and double temperature)
        {
            for (int step = 0; step < 256; step++, idle += 10)
            {
                if (!TryChain(temperature) || _ledger.Score >= bestScore || (isThreshold && _ledger.Score > 0))
                    continue;
                if (!isThreshold && _ledger.Score > goal && _ledger.Work - lastCopy < best.Length)
                    continue;

                _ledger.Option.CopyTo(best, 0);
                if (isThreshold)
                    _ledger.Threshold = _ledger.MaxEnvy() - 1;
                (bestScore, lastCopy) = (_ledger.Score, _ledger.Work);
                if (isThreshold ? _ledger.Threshold < goal : bestScore <= goal)
                    return _choices.Houses(best);
            }
        }

        return _choices.Houses(!isThreshold && _ledger.Score < bestScore ? _ledger.Option : best);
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

    private static double TypicalDrop(Choices choices)
    {
        var crowding = new Crowding(choices);
        return Enumerable.Range(0, choices.AgentCount).SelectMany(agent => crowding.Tiers(agent).Take(3)).Select(tier => (double)tier.Drop).DefaultIfEmpty(1).Average();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChain(double temperature)
    {
        long limit = _ledger.Score - (long)(temperature * Math.Log(1 - _random.NextDouble()));
        bool isCycle = _roomyCount == 0 || _random.Next(Tune0) == 0;
        int first = isCycle ? _choices.Node[_suitors[_random.Next(_suitors.Length)].Option] : _roomy[_random.Next(_roomyCount)];
        int hole = first, length = 0;
        while (length < LongestChain && _suitorStart[hole + 1] > _suitorStart[hole])
        {
            (int agent, int option) = length > 0 && isCycle && Closer(first, hole) is (>= 0, _) closer ? closer : Suitor(hole);
            hole = _choices.Node[_ledger.Option[agent]];
            if (option == _ledger.Option[agent] || (length > 0 && agent == _undo[length - 1].Agent))
                break;

            _undo[length++] = (agent, _ledger.Option[agent]);
            Move(agent, option);
            if (_ledger.Score <= limit && IsSound(first) && IsSound(hole) && (!_hasSideRules || KeepsTerms()))
            {
                Keep(length, first, hole);
                return true;
            }
        }

        while (length-- > 0)
            Move(_undo[length].Agent, _undo[length].Option);
        return false;
    }

    private static readonly int Tune0 = Tune.Int("CYC", 8);

    /// <summary>One of a node's suitors: the keener of two, where lists are long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Agent, int Option) Suitor(int node)
    {
        int first = _suitorStart[node], count = _suitorStart[node + 1] - first;
        (int Agent, int Option) best = _suitors[first + _random.Next(count)];
        for (int draw = 0; draw < 8 && best.Option - _choices.Start[best.Agent] > 5; draw++)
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
            if (option >= 0 && _choices.Node[_ledger.Option[agent]] == first && (_occupants.Next[agent] == Occupants.End || _random.Next(2) == 0))
                return (agent, option);
        }

        return (-1, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int agent, int option)
    {
        if (_hasSideRules)
        {
            int held = _ledger.Option[agent];
            _moves += (_problem.Terms.IsMove(agent, _choices.House(option)) ? 1 : 0) - (_problem.Terms.IsMove(agent, _choices.House(held)) ? 1 : 0);
            _welfare += _leastWelfare > 0 ? _choices.Value[option] - _choices.Value[held] : 0;
        }

        _ledger.Move(agent, option);
    }

    private bool KeepsTerms() => _moves <= _problem.Terms.MaxMoves && _welfare >= _leastWelfare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSound(int node) => IsWithinBounds(node) && (!_hasSideRules || (
        (_choices.Parent[node] == _choices.Root || IsWithinBounds(_choices.Parent[node]))
        && (node == _choices.Nowhere || _ledger.Load[node] == 0 || _ledger.Load[node] >= _choices.Market.Minimum[node])));

    private bool IsWithinBounds(int node) => _ledger.Load[node] >= _choices.Low[node] && _ledger.Load[node] <= _choices.High[node];

    private void Keep(int length, int first, int hole)
    {
        int to = first;
        foreach ((int agent, int left) in _undo.AsSpan(0, length))
        {
            _occupants.Move(agent, _choices.Node[left], to);
            to = _choices.Node[left];
        }

        NoteRoom(first);
        NoteRoom(hole);
    }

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
