using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: the least MaxEnvy within a budget of moves, and then the fewest moves.
/// Method: a bounded search tree (Cygan and others, Parameterized Algorithms, 2015, chapter 3) for one threshold at a
/// time. A violation is an agent above the threshold, who must move or see someone leave a house that she envies, or an
/// overfull house, which must lose someone. The search branches on who moves, for the violation with the fewest
/// candidates. Violations that share no house each need moves of their own, which prunes.
/// Invariant: the ledger holds the start with the moves of the current branch, in which no decided agent moves again.
/// Cost: exponential in the budget. It recurses as deep as the budget.
/// </summary>
internal sealed class ThresholdSearch
{
    private const int Nobody = -1;

    private readonly RefinementState _state;
    private readonly Choices _choices;
    private readonly Market _market;
    private readonly StepBudget _steps;
    private readonly EnvyLedger _ledger;
    private readonly Occupants _startOccupants;

    /// <summary>By agent: her option at the start.</summary>
    private readonly int[] _held;

    /// <summary>By option: the envy that its holder cannot avoid.</summary>
    private readonly long[] _leastEnvy;

    // The current threshold.
    private int[] _aboveAtStart = [];
    private int _moveLimit;
    private bool _wantsAll;
    private bool _hasFound;

    // The current branch. An agent is decided if she has moved in it, or must stay.
    private readonly bool[] _isDecided;
    private readonly List<int> _movers = [];

    /// <summary>The houses of the violation that <see cref="Violations"/> has just given.</summary>
    private readonly List<int> _houses = [];

    /// <summary>By node: the last scan of the violations in which one of them claimed it.</summary>
    private readonly int[] _claimedInScan;
    private int _scan;

    /// <summary>A search that records its answers and proofs in the state.</summary>
    public ThresholdSearch(RefinementState state, StepBudget steps)
    {
        _state = state;
        _choices = state.Choices;
        _market = state.Problem.Market;
        _steps = steps;
        _held = _choices.Options(state.Start);
        _ledger = new EnvyLedger(_choices, OccupancyMeasure.MaxEnvy, _held);
        _startOccupants = Occupants.Of(_choices, _held);
        _leastEnvy = new UnavoidableEnvy(_choices).Floors(OccupancyMeasure.MaxEnvy);
        _isDecided = new bool[_held.Length];
        _claimedInScan = new int[_choices.Nowhere + 1];
    }

    private bool IsOver => _steps.IsSpent || (_hasFound && !_wantsAll);

    /// <summary>Lowers the envy, then the moves, and then breaks ties, as far as the steps reach.</summary>
    public void Run()
    {
        while (_state.Envy > _state.Bound && !_steps.IsSpent)
        {
            bool found = Search(_state.Envy - 1, _state.Budget, wantsAll: false);
            if (!found && !_steps.IsSpent)
                _state.Bound = _state.Envy;
        }

        while (_state.Moves > _state.FewestMoves && !_steps.IsSpent)
        {
            bool found = Search(_state.Envy, _state.Moves - 1, wantsAll: false);
            if (!found && !_steps.IsSpent)
                _state.FewestMoves = _state.Moves;
        }

        if (_state.BreaksTies)
            Search(_state.Envy, _state.Moves, wantsAll: true);
    }

    /// <summary>Offers the state one answer, or all, with nobody above the threshold. False if it finds none.</summary>
    private bool Search(long threshold, int moves, bool wantsAll)
    {
        _ledger.Threshold = threshold;
        _wantsAll = wantsAll;
        _hasFound = false;
        _aboveAtStart = [.. Enumerable.Range(0, _held.Length).Where(IsAboveThreshold)];

        // Iterative deepening: small limits are quick to rule out, and keep the search from wandering.
        for (int limit = wantsAll ? moves : 0; limit <= moves && !_hasFound; limit++)
        {
            _moveLimit = limit;
            Branch();
        }

        return _hasFound;
    }

    private void Branch()
    {
        if (ScanViolations() is not { } candidates)
            return;

        if (candidates.Count == 0)
        {
            _hasFound = true;
            _state.Offer(_ledger.MaxEnvy(), _movers.Count, _choices, _ledger.Option);
            return;
        }

        foreach (int agent in candidates)
        {
            // She stays decided afterwards: the later branches are those in which she does not move.
            _isDecided[agent] = true;
            TryMoves(agent);
        }

        foreach (int agent in candidates)
            _isDecided[agent] = false;
    }

    private void TryMoves(int agent)
    {
        _movers.Add(agent);
        for (int option = _choices.Start[agent]; option < _choices.Start[agent + 1] && !IsOver; option++)
        {
            if (option == _held[agent] || _leastEnvy[option] > _ledger.Threshold)
                continue;
            _ledger.Move(agent, option);
            Branch();
            _ledger.Move(agent, _held[agent]);
        }

        _movers.RemoveAt(_movers.Count - 1);
    }

    /// <summary>
    /// The agents of whom one must move, for the violation that has the fewest. Empty if there is no violation, and
    /// null if the branch is cut off.
    /// </summary>
    private List<int>? ScanViolations()
    {
        List<int>? fewest = null;
        long movesNeeded = _movers.Count;
        _scan++;
        foreach ((int agent, long moves) in Violations())
        {
            bool mayMoveHerself = agent != Nobody && !_isDecided[agent];
            List<int> candidates = mayMoveHerself ? [agent] : [];
            AddUndecidedOccupants(candidates);
            if (mayMoveHerself)
                _houses.Add(_choices.Node[_held[agent]]);
            if (TryClaimHouses())
                movesNeeded += moves;

            if (!_steps.Spend(1 + candidates.Count) || candidates.Count == 0 || movesNeeded > _moveLimit)
                return null;
            if (fewest is null || candidates.Count < fewest.Count)
                fewest = candidates;
        }

        return fewest ?? [];
    }

    private void AddUndecidedOccupants(List<int> candidates)
    {
        foreach (int house in _houses)
        {
            for (int agent = _startOccupants.First[house]; agent != Occupants.End; agent = _startOccupants.Next[agent])
            {
                if (!_isDecided[agent])
                    candidates.Add(agent);
            }
        }
    }

    /// <summary>False if an earlier violation of this scan has one of the houses, so one move could end both.</summary>
    private bool TryClaimHouses()
    {
        foreach (int house in _houses)
        {
            if (_claimedInScan[house] == _scan)
                return false;
        }

        foreach (int house in _houses)
            _claimedInScan[house] = _scan;
        return true;
    }

    /// <summary>Each violation, with its agent if it has one, and the fewest moves that can end it.</summary>
    private IEnumerable<(int Agent, long Moves)> Violations()
    {
        int[] entered = [.. _movers.Select(agent => _choices.Node[_ledger.Option[agent]])];
        foreach (int house in entered)
        {
            int excess = _ledger.Load[house] - _choices.High[house];
            if (excess <= 0)
                continue;
            _houses.Clear();
            _houses.Add(house);
            yield return (Nobody, excess);
        }

        // Envy rises only for those who move, and for those who list a house that someone has entered.
        foreach (int agent in _movers.Concat(_aboveAtStart).Concat(entered.SelectMany(Admirers)))
        {
            if (!IsAboveThreshold(agent))
                continue;
            long mostRelief = CollectEnviedHouses(agent);
            long excess = _ledger.EnvyOf(agent) - _ledger.Threshold;
            long moves = _isDecided[agent] ? (excess + mostRelief - 1) / mostRelief : 1;
            yield return (agent, moves);
        }
    }

    private bool IsAboveThreshold(int agent) => _ledger.EnvyOf(agent) > _ledger.Threshold;

    private IEnumerable<int> Admirers(int house)
    {
        for (int k = _ledger.AdmirerStart[house]; k < _ledger.AdmirerStart[house + 1]; k++)
            yield return _ledger.Admirers[k].Agent;
    }

    /// <summary>Fills <see cref="_houses"/>, and returns the most that one departure lowers her envy.</summary>
    private long CollectEnviedHouses(int agent)
    {
        _houses.Clear();
        long value = _choices.Value[_ledger.Option[agent]];
        long mostRelief = 1;
        int end = _market.ListStart[agent + 1];
        for (int entry = _market.ListStart[agent]; entry < end && _market.ListValue[entry] > value; entry++)
        {
            int house = _market.ListHouse[entry];
            if (_ledger.Load[house] == 0)
                continue;
            _houses.Add(house);
            if (_market.IsScored)
                mostRelief = Math.Max(mostRelief, _market.ListValue[entry] - value);
        }

        return mostRelief;
    }
}
