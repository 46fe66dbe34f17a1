using FairAlloc.Algorithms.Programs.Simplex;

namespace FairAlloc.Algorithms.Programs.Solving;

/// <summary>
/// Problem: choose the fractional variable whose two branches raise the bound most.
/// Method: reliability branching. Both sides are tried for a few pivots (strong branching) until the variable's
/// pseudocosts can be trusted (Achterberg, Koch and Martin, Branching rules revisited, 2005).
/// Invariant: after each trial the bounds and the simplex method are back where they stood.
/// Cost: a sort of the fractional variables, and a bounded number of trials for each variable in the whole search.
/// </summary>
internal sealed class Brancher(IntegerProgram program, Relaxation lp, DualSimplex simplex)
{
    /// <summary>A value this near a whole number is taken for it. It exceeds the simplex method's tolerance.</summary>
    private const double WholeTolerance = 1e-6;

    /// <summary>Trials are dear, so pseudocosts are trusted early.</summary>
    private const int TrialsForTrust = 2;

    /// <summary>A trial only ranks candidates, so it need not reach the optimum.</summary>
    private const int TrialPivots = 20;

    /// <summary>Candidates come best first, so the search ends after this many in a row that are no better.</summary>
    private const int Lookahead = 4;

    /// <summary>Keeps a side that does not rise from hiding the other side in the product of the two.</summary>
    private const double LeastRise = 1e-4;

    private readonly Pseudocost[] _pseudocosts = new Pseudocost[lp.VariableCount];

    /// <summary>Of all trials together. It stands in for variables that have had none.</summary>
    private Pseudocost _overall = new(Down: 1, Up: 1, Trials: 1);

    /// <summary>How to split the simplex method's current solution, or null if it is whole.</summary>
    public Branch? Choose(double cutoff, Func<bool> mustStop)
    {
        List<(double Score, int Variable)> candidates = FractionalVariables();
        if (candidates.Count == 0)
            return null;

        candidates.Sort((one, other) => other.CompareTo(one));
        double current = simplex.Estimate();
        bool isBookmarked = false;
        Branch best = default;
        double bestScore = -1;
        int bestRank = -1;
        for (int rank = 0; rank < candidates.Count && rank <= bestRank + Lookahead; rank++)
        {
            int variable = candidates[rank].Variable;
            double value = simplex.Values[variable];
            var down = new Range(variable, lp.Lower[variable], Math.Floor(value));
            var up = new Range(variable, Math.Ceiling(value), lp.Upper[variable]);
            Rise rise = ExpectedRise(variable);
            if (_pseudocosts[variable].Trials < TrialsForTrust && !mustStop())
            {
                if (!isBookmarked)
                    simplex.Bookmark();
                isBookmarked = true;
                rise = new Rise(Try(down, cutoff) - current, Try(up, cutoff) - current);
                Learn(variable, value, rise, gap: cutoff + 1 - current);
                if (double.IsInfinity(rise.Down))
                    return new Branch(up, null);
                if (double.IsInfinity(rise.Up))
                    return new Branch(down, null);
            }

            if (rise.Score > bestScore)
            {
                best = rise.Down < rise.Up ? new Branch(down, up) : new Branch(up, down);
                bestScore = rise.Score;
                bestRank = rank;
            }
        }

        return best;
    }

    /// <summary>The fractional variables of the highest urgency that has any.</summary>
    private List<(double Score, int Variable)> FractionalVariables()
    {
        var candidates = new List<(double, int)>();
        Urgency highest = Urgency.Implied;
        for (int variable = 0; variable < lp.VariableCount; variable++)
        {
            double value = simplex.Values[variable];
            if (Math.Abs(value - Math.Round(value)) <= WholeTolerance || program.Urgency[variable] < highest)
                continue;

            if (program.Urgency[variable] > highest)
                candidates.Clear();
            highest = program.Urgency[variable];
            candidates.Add((ExpectedRise(variable).Score, variable));
        }

        return candidates;
    }

    private Rise ExpectedRise(int variable)
    {
        Pseudocost cost = _pseudocosts[variable].Trials > 0 ? _pseudocosts[variable] : _overall;
        double fraction = simplex.Values[variable] - Math.Floor(simplex.Values[variable]);
        return new Rise(cost.Down / cost.Trials * fraction, cost.Up / cost.Trials * (1 - fraction));
    }

    /// <summary>The estimated bound on one side, or infinity if that side is proven useless.</summary>
    private double Try(Range side, double cutoff)
    {
        double lower = lp.Lower[side.Variable];
        double upper = lp.Upper[side.Variable];
        simplex.Narrow(side.Variable, side.Lower, side.Upper);

        // Without a new factor, the way back is only to drop the trial's updates.
        SimplexStatus status = simplex.Solve(cutoff, TrialPivots, mayRefactor: false);
        double estimate = status == SimplexStatus.CutOff ? double.PositiveInfinity : simplex.Estimate();

        lp.Lower[side.Variable] = lower;
        lp.Upper[side.Variable] = upper;
        simplex.ReturnToBookmark();
        return estimate;
    }

    /// <summary>Records a trial. No rise counts for more than the gap to the incumbent, so sums stay finite.</summary>
    private void Learn(int variable, double value, Rise rise, double gap)
    {
        double down = Math.Min(rise.Down, gap) / (value - Math.Floor(value));
        double up = Math.Min(rise.Up, gap) / (Math.Ceiling(value) - value);
        _pseudocosts[variable] = _pseudocosts[variable].WithTrial(down, up);
        _overall = _overall.WithTrial(down, up);
    }

    /// <summary>How much the bound rises on each side of a branch.</summary>
    private readonly record struct Rise(double Down, double Up)
    {
        /// <summary>The product, which favours a branch that rises on both sides.</summary>
        public double Score => Math.Max(Down, LeastRise) * Math.Max(Up, LeastRise);
    }

    /// <summary>By side: the rise of the bound for each unit of change, summed over the trials.</summary>
    private readonly record struct Pseudocost(double Down, double Up, int Trials)
    {
        /// <summary>The sums after one more trial, which saw these rises for each unit.</summary>
        public Pseudocost WithTrial(double down, double up) => new(Down + down, Up + up, Trials + 1);
    }
}
