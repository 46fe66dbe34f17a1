using System.Runtime.InteropServices;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Model;

namespace FairAlloc.Algorithms.LocalSearch;

/// <summary>
/// Problem: a low cost of one <see cref="Criterion"/>, under parties, limits on classes, and caps on other criteria.
/// Method: simulated annealing of an <see cref="Energy"/> (Kirkpatrick, Gelatt and Vecchi, Optimization by simulated
/// annealing, 1983), by <see cref="CutoffMoves"/> where they apply and by <see cref="UnitChains"/> elsewhere.
/// Invariant: the best allocation misses no bound. A rule that the <see cref="Bounds"/> do not describe is not kept,
/// so the caller checks every answer.
/// Cost: the work that it is given.
/// </summary>
internal sealed class RuledAnnealer : IAnnealer
{
    // Temperatures, in typical steps of the objective. At the cold end a loss of one step is all but never taken.
    private const double Hot = 0.25;
    private const double Cold = 0.05;

    /// <summary>A shift of a cutoff finds its own detours, and does best at this share of the temperature.</summary>
    private const double CutoffCooling = 0.7;

    /// <summary>Few enough for the clock and the penalties to be looked at every millisecond or so.</summary>
    private const int StepsPerTemperature = 200;

    /// <summary>What a step takes, in the units of the engines' work.</summary>
    private const long WorkPerStep = 300;

    /// <summary>Enough for a first answer that is usually the best in a loose round.</summary>
    private const long FirstStepsPerUnit = 20;

    /// <summary>
    /// Where claims are capped, a flow prices one somewhat above the least penalty, which the cap's exceeds.
    /// </summary>
    private const double CappedClaimMargin = 1.5;

    private readonly UnitChoices _choices;
    private readonly Energy _energy;
    private readonly UnitSeating _seating;
    private readonly IUnitMoves _moves;
    private readonly SeededRandom _random;
    private readonly List<int> _moved = [];
    private readonly int[] _best;
    private (long Objective, double Later) _bestCost = (long.MaxValue, 0);
    private long _steps;

    /// <summary>Prepares runs from an allocation, or from none.</summary>
    /// <param name="criteria">The one to minimise, and then those that only break its ties.</param>
    /// <param name="share">
    /// By agent and house: how much of her a relaxation puts there, to lean towards while hot.
    /// </param>
    public RuledAnnealer(
        AllocationProblem problem,
        Criterion[] criteria,
        int[]? start,
        long seed,
        Func<int, int, double>? share = null
    )
    {
        _choices = new UnitChoices(problem.Choices);
        _random = new SeededRandom(seed);
        _energy = new Energy(problem, _choices, criteria, share);
        _seating = _energy.Seating;
        _moves = _energy.Ledger is not null && CutoffMoves.Suits(problem) ? ByCutoffs(start) : ByChains(start);
        UpdateLedger();
        _seating.Keep();
        _best = [.. _seating.Held];
        RecordIfBest();
    }

    /// <inheritdoc />
    public long FirstWork => FirstStepsPerUnit * WorkPerStep * _choices.Members.Length;

    private long Work => (WorkPerStep * _steps) + _moves.Work + (_energy.Ledger?.Work ?? 0);

    /// <inheritdoc />
    public int[] Run(Cooling cooling, long goal)
    {
        long began = Work;
        while (_bestCost.Objective > goal && cooling.Temperature(Work - began, 1, 0) is > 0 and double heat)
        {
            // A hot search must be able to cross a penalty. Cutoffs move a flow, which crosses them by itself.
            double scale = _moves is CutoffMoves ? CutoffCooling : Math.Pow(_energy.LeastPenalty, heat);
            double temperature = scale * (Cold + ((Hot - Cold) * heat));
            _energy.Lean(scale * heat);

            for (int step = 0; step < StepsPerTemperature; step++)
            {
                Step(temperature);
            }
            _steps += StepsPerTemperature;
            _energy.AdaptPenalties();
        }

        return _choices.ToHouses(_best);
    }

    private CutoffMoves ByCutoffs(int[]? start)
    {
        double claimCost = _energy.MinimizesClaims ? 1 : CappedClaimMargin * _energy.LeastPenalty;
        return new CutoffMoves(_choices, _seating, _energy.Appeal(), claimCost, start, _random);
    }

    private UnitChains ByChains(int[]? start)
    {
        for (int unit = 0; start is not null && unit < _choices.Members.Length; unit++)
        {
            int option = _choices.Option(unit, start[_choices.Members[unit][0]]);
            if (_seating.Obstacle(option) == UnitChoices.None)
            {
                _seating.Move(option);
            }
            UpdateLedger();
            _seating.Keep();
        }

        return new UnitChains(_choices, _seating, _energy.Appeal(), _energy.Ledger, _random);
    }

    private void Step(double temperature)
    {
        double mostEnergy = _energy.Now() - (temperature * Math.Log(1 - _random.NextDouble()));
        if (!_moves.Propose())
        {
            _moves.Undo();
            return;
        }

        UpdateLedger();
        if (_energy.Now() <= mostEnergy)
        {
            _seating.Keep();
            RecordIfBest();
            return;
        }

        _moves.Undo();
        _energy.Ledger?.Update(CollectionsMarshal.AsSpan(_moved), _seating.Held);
    }

    private void UpdateLedger()
    {
        if (_energy.Ledger is not { } ledger)
        {
            return;
        }

        _moved.Clear();
        foreach ((int unit, int _) in _seating.Moves)
        {
            if (!_moved.Contains(unit))
            {
                _moved.Add(unit);
            }
        }

        ledger.Update(CollectionsMarshal.AsSpan(_moved), _seating.Held);
    }

    private void RecordIfBest()
    {
        if (_energy.Objective > _bestCost.Objective || !_energy.IsFeasible())
        {
            return;
        }

        (long Objective, double Later) cost = (_energy.Objective, _energy.LaterCost());
        if (cost.CompareTo(_bestCost) < 0)
        {
            _bestCost = cost;
            _seating.Held.CopyTo(_best, 0);
        }
    }
}
