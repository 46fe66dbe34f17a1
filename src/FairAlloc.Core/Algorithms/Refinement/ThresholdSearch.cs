using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Exact refinement for MaxEnvy, one threshold at a time. An agent above the threshold must move, or someone must leave a
/// house that she envies, and a house that is overfull must lose someone. Branching on who does grows just the paths that
/// matter. Faults that share no house each need moves of their own, which prunes. It recurses as deep as the budget.
/// </summary>
internal sealed class ThresholdSearch
{
    private readonly RefinementState _state;
    private readonly Choices _choices;
    private readonly Market _market;
    private readonly StepBudget _allowance;
    private readonly EnvyLedger _ledger;
    private readonly Occupants _occupants;
    private readonly int[] _held,
        _counted;
    private readonly long[] _floors;
    private readonly bool[] _isSettled;
    private readonly List<int> _movers = [],
        _houses = [];
    private int[] _aboveAtStart = [];
    private int _limit,
        _count;
    private bool _wantsAll,
        _found;

    public ThresholdSearch(RefinementState state, StepBudget allowance)
    {
        (_state, _choices, _market, _allowance) = (state, state.Choices, state.Problem.Market, allowance);
        _held = _choices.Options(state.Start);
        (_ledger, _occupants) = (
            new EnvyLedger(_choices, OccupancyMeasure.MaxEnvy, _held),
            Occupants.Of(_choices, _held)
        );
        (_floors, _isSettled, _counted) = (
            new UnavoidableEnvy(_choices).Floors(OccupancyMeasure.MaxEnvy),
            new bool[_held.Length],
            new int[_choices.Nowhere + 1]
        );
    }

    public void Run()
    {
        while (_state.Envy > _state.Bound && !_allowance.IsSpent)
        {
            if (!Reach(_state.Envy - 1, _state.Budget, wantsAll: false) && !_allowance.IsSpent)
                _state.Bound = _state.Envy;
        }

        while (_state.Moves > _state.FewestMoves && !_allowance.IsSpent)
        {
            if (!Reach(_state.Envy, _state.Moves - 1, wantsAll: false) && !_allowance.IsSpent)
                _state.FewestMoves = _state.Moves;
        }

        if (_state.BreaksTies)
            Reach(_state.Envy, _state.Moves, wantsAll: true);
    }

    /// <summary>Small budgets go first: they are quick to rule out, and keep the search from wandering.</summary>
    private bool Reach(long threshold, int moves, bool wantsAll)
    {
        (_ledger.Threshold, _wantsAll, _found) = (threshold, wantsAll, false);
        _aboveAtStart = [.. Enumerable.Range(0, _held.Length).Where(agent => _ledger.EnvyOf(agent) > threshold)];
        for (_limit = wantsAll ? moves : 0; _limit <= moves && !_found; _limit++)
            Mend();
        return _found;
    }

    private bool IsOver => _allowance.IsSpent || (_found && !_wantsAll);

    private void Mend()
    {
        if (Helpers() is not { } helpers)
            return;

        foreach (int agent in helpers)
        {
            _isSettled[agent] = true;
            _movers.Add(agent);
            for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1] && !IsOver; option++)
            {
                if (option == _held[agent] || _floors[option] > _ledger.Threshold)
                    continue;
                _ledger.Move(agent, option);
                Mend();
                _ledger.Move(agent, _held[agent]);
            }

            // She stays settled: the later branches are those in which she does not move.
            _movers.RemoveAt(_movers.Count - 1);
        }

        helpers.ForEach(agent => _isSettled[agent] = false);
    }

    /// <summary>The agents of whom one must move, for the fault that has the fewest. Null if this branch has ended.</summary>
    private List<int>? Helpers()
    {
        List<int>? fewest = null;
        long needed = _movers.Count;
        _count++;
        foreach ((int agent, long moves) in Faults())
        {
            List<int> helpers = agent >= 0 && !_isSettled[agent] ? [agent] : [];
            foreach (int house in _houses)
            {
                for (
                    int occupant = _occupants.First[house];
                    occupant != Occupants.End;
                    occupant = _occupants.Next[occupant]
                )
                {
                    if (!_isSettled[occupant])
                        helpers.Add(occupant);
                }
            }

            if (agent >= 0 && !_isSettled[agent])
                _houses.Add(_choices.Node[_held[agent]]);
            if (_houses.TrueForAll(house => _counted[house] != _count))
            {
                _houses.ForEach(house => _counted[house] = _count);
                needed += moves;
            }

            if (!_allowance.Spend(1 + helpers.Count) || helpers.Count == 0 || needed > _limit)
                return null;
            fewest = fewest is null || helpers.Count < fewest.Count ? helpers : fewest;
        }

        if (fewest is null)
        {
            _found = true;
            _state.Offer(_ledger.MaxEnvy(), _movers.Count, _choices, _ledger.Option);
        }

        return fewest;
    }

    /// <summary>Each fault, with the agent concerned (or -1) and the moves that it needs. Its houses are in <see cref="_houses"/> meanwhile.</summary>
    private IEnumerable<(int Agent, long Moves)> Faults()
    {
        int[] entered = [.. _movers.Select(agent => _choices.Node[_ledger.Option[agent]])];
        foreach (int house in entered.Where(house => _ledger.Load[house] > _choices.High[house]))
        {
            _houses.Clear();
            _houses.Add(house);
            yield return (-1, _ledger.Load[house] - _choices.High[house]);
        }

        IEnumerable<int> admirers = entered.SelectMany(house =>
            new ArraySegment<(int Agent, long Value)>(_ledger.Admirers)[
                _ledger.AdmirerStart[house].._ledger.AdmirerStart[house + 1]
            ]
                .Select(pair => pair.Agent)
        );
        foreach (
            int agent in _movers
                .Concat(_aboveAtStart)
                .Concat(admirers)
                .Where(agent => _ledger.EnvyOf(agent) > _ledger.Threshold)
        )
        {
            long value = _choices.Value[_ledger.Option[agent]],
                relief = 1;
            _houses.Clear();
            for (
                int entry = _market.ListStart[agent];
                entry < _market.ListStart[agent + 1] && _market.ListValue[entry] > value;
                entry++
            )
            {
                if (_ledger.Load[_market.ListHouse[entry]] == 0)
                    continue;
                _houses.Add(_market.ListHouse[entry]);
                relief = _market.IsScored ? Math.Max(relief, _market.ListValue[entry] - value) : 1;
            }

            yield return (
                agent,
                _isSettled[agent] ? (_ledger.EnvyOf(agent) - _ledger.Threshold + relief - 1) / relief : 1
            );
        }
    }
}
