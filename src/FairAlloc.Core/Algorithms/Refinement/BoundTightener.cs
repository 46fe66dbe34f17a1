using FairAlloc.Algorithms.Flows;
using FairAlloc.Algorithms.Occupancy;

namespace FairAlloc.Algorithms.Refinement;

/// <summary>
/// Problem: weights that make a <see cref="GainBound"/> tight, and good paths for the <see cref="PathPool"/>.
/// Method: multiplier adjustment. A pass carries out each agent's most promising path. A path that gains less than
/// the bound promised shifts the weights of the agents whom it concerns.
/// Invariant: between two paths the ledger holds the start.
/// Cost: a pass traces one path for each mover, and reads the lists a fixed number of times to shift weights.
/// </summary>
internal sealed class BoundTightener(
    RefinementState state,
    GainBound bound,
    WalkTables tables,
    PathPool pool,
    SearchContext context
)
{
    // The steps of a pass keep it linear in the lists, with enough to spare that a small round is not cut short.
    private const int StepsPerEntry = 30;
    private const int SpareSteps = 100_000;

    /// <summary>A longer path must promise more than a shorter one by more than rounding.</summary>
    private const double RoundingTolerance = 1e-9;

    /// <summary>A path that promises nearly the gain that is needed still loosens the bound, so it is tried.</summary>
    private const double TrialMargin = 0.3;

    /// <summary>A step aims to bring a promise this far below the needed gain, past the trial margin.</summary>
    private const double TargetMargin = 0.5;

    /// <summary>Gains are whole numbers, so an overestimate this small is not worth a step.</summary>
    private const double NegligibleExcess = 1e-3;

    private const int Nobody = -1;

    private readonly EnvyLedger _ledger = new(bound.Choices, state.Problem.Measure, bound.Held);
    private readonly Occupants _startOccupants = Occupants.Of(bound.Choices, bound.Held);
    private readonly List<(int Agent, int Node)> _path = [];

    /// <summary>Makes passes until one finds no overestimate, and leaves the tables' paths up to date.</summary>
    /// <param name="passes">The most that are made.</param>
    /// <param name="stepSize">The largest share of the way by which one path shifts a weight.</param>
    /// <param name="leastGainPerMove">Paths that promise clearly less are left alone.</param>
    public void Run(int passes, double stepSize, double leastGainPerMove)
    {
        tables.FindPaths();
        for (int pass = 0; pass < passes && !context.IsOutOfTime(); pass++)
        {
            bool foundOverestimate = Pass(stepSize, leastGainPerMove);
            if (!foundOverestimate)
                return;
            tables.FindPaths();
        }
    }

    private bool Pass(double stepSize, double leastGainPerMove)
    {
        double[] neededByLength = NeededGains(leastGainPerMove);
        var steps = new StepBudget(SpareSteps + (StepsPerEntry * bound.Weights.LongLength), context);
        var goodPaths = new List<MoveSet>();
        bool foundOverestimate = false;
        for (int mover = 0; mover < tables.Movers.Length && steps.Spend(1); mover++)
        {
            int opener = tables.Movers[mover];
            int origin = tables.Home(opener);
            int length = MostPromisingLength(mover, neededByLength);
            double needed = neededByLength[length];
            double promise = tables.Departure(origin) + tables.Opening[length][mover];
            if (promise <= Math.Max(0, needed - TrialMargin) || !TracePath(opener, length))
                continue;

            long gain = pool.Apply(_path, bound.Choices, _ledger) ?? 0;
            if (gain > 0 && gain >= needed - 1)
                goodPaths.Add(new MoveSet(gain, [.. _path]));

            double excess = promise - gain;
            if (excess > NegligibleExcess)
            {
                foundOverestimate = true;
                double shareToRemove = Math.Min(1, (promise - needed + TargetMargin) / excess);
                TightenAlongPath(origin, stepSize * shareToRemove, steps);
            }

            PathPool.Undo(_path, bound, _ledger);
        }

        pool.Add(goodPaths, bound, _ledger);
        return foundOverestimate;
    }

    /// <summary>By length: what a path must gain to earn a place in the best combination.</summary>
    private double[] NeededGains(double leastGainPerMove)
    {
        double[] needed = new double[state.Budget + 1];
        for (int length = 0; length < needed.Length; length++)
            needed[length] = Math.Max(leastGainPerMove * length, pool.WorthOfLastMoves(length));
        return needed;
    }

    private int MostPromisingLength(int mover, double[] needed)
    {
        int best = 1;
        for (int length = 2; length < needed.Length; length++)
        {
            double surplus = tables.Opening[length][mover] - needed[length];
            double bestSurplus = tables.Opening[best][mover] - needed[best];
            if (surplus > bestSurplus + RoundingTolerance)
                best = length;
        }

        return best;
    }

    /// <summary>Follows the tables from an agent to a free seat. False if the walk visits a house twice.</summary>
    private bool TracePath(int opener, int length)
    {
        _path.Clear();
        for (int movesLeft = length - 1; movesLeft >= 0; movesLeft--)
        {
            double[] tail = tables.Tail[movesLeft];
            Candidate next = _path.Count == 0 ? BestMoveOf(opener, tail) : BestMoveOutOf(_path[^1].Node, tail);
            if (next.Agent == Nobody || PathHasLeft(next.Node))
                return false;
            _path.Add((next.Agent, next.Node));
        }

        return true;
    }

    private Candidate BestMoveOutOf(int node, double[] tail)
    {
        var best = new Candidate(WalkTables.Impossible, Nobody, node);
        for (int agent = _startOccupants.First[node]; agent != Occupants.End; agent = _startOccupants.Next[agent])
        {
            Candidate candidate = BestMoveOf(agent, tail);
            if (candidate.Gain > best.Gain)
                best = candidate;
        }

        return best;
    }

    private Candidate BestMoveOf(int agent, double[] tail)
    {
        Choices choices = bound.Choices;
        var best = new Candidate(WalkTables.Impossible, Nobody, choices.Nowhere);
        for (int option = choices.Start[agent]; option < choices.Start[agent + 1]; option++)
        {
            double gain = bound.Gain[option] + tail[choices.Node[option]];
            if (gain > best.Gain && option != bound.Held[agent])
                best = new Candidate(gain, agent, choices.Node[option]);
        }

        return best;
    }

    private bool PathHasLeft(int node)
    {
        foreach ((int agent, _) in _path)
        {
            if (tables.Home(agent) == node)
                return true;
        }

        return false;
    }

    /// <summary>A path concerns those who move, and those who list one of the two houses whose load changes.</summary>
    private void TightenAlongPath(int origin, double stepSize, StepBudget steps)
    {
        foreach ((int agent, _) in _path)
            Tighten(agent, stepSize, steps);
        TightenAdmirers(origin, stepSize, steps);
        TightenAdmirers(_path[^1].Node, stepSize, steps);
    }

    private void TightenAdmirers(int house, double stepSize, StepBudget steps)
    {
        if (bound.Choices.Low[house] != 0)
            return;
        for (int k = _ledger.AdmirerStart[house]; k < _ledger.AdmirerStart[house + 1]; k++)
            Tighten(_ledger.Admirers[k].Agent, stepSize, steps);
    }

    private void Tighten(int agent, double stepSize, StepBudget steps)
    {
        if (steps.Spend(bound.CostOfTightening(agent)))
            bound.Tighten(agent, _ledger, stepSize);
    }

    /// <summary>A move, with what it and the best tail after it gain.</summary>
    private readonly record struct Candidate(double Gain, int Agent, int Node);
}
