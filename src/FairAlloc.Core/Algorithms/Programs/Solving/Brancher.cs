using FairAlloc.Algorithms.Programs.Simplex;

namespace FairAlloc.Algorithms.Programs.Solving;

internal readonly record struct Range(int Variable, double Lower, double Upper);

/// <summary>The side to explore first, and the other side, unless that is ruled out already.</summary>
internal readonly record struct Branch(Range First, Range? Other);

/// <summary>Chooses the variable to branch on: by trying both sides for a few pivots, until its record can be trusted.</summary>
internal sealed class Brancher(IntegerProgram program, Relaxation lp, DualSimplex simplex)
{
    private const double Whole = 1e-6;
    private const int TrialsForTrust = 2,
        TrialPivots = 20,
        Patience = 4;

    /// <summary>By variable and side: the summed rise of the bound for each unit of change, and the number of trials.</summary>
    private readonly (double Down, double Up, int Trials)[] _record = new (double, double, int)[lp.VariableCount];
    private (double Down, double Up, int Trials) _overall = (1, 1, 1);

    /// <summary>Null if the solution is whole.</summary>
    public Branch? Choose(double cutoff, Func<bool> mustStop)
    {
        List<(double Score, int Variable)> candidates = Fractional();
        if (candidates.Count == 0)
            return null;

        candidates.Sort((one, other) => other.CompareTo(one));
        double here = simplex.Estimate(),
            bestScore = -1;
        bool isBookmarked = false;
        Branch best = default;
        for (int k = 0, misses = 0; k < candidates.Count && misses < Patience; k++, misses++)
        {
            int variable = candidates[k].Variable;
            double value = simplex.Values[variable];
            Range down = new(variable, lp.Lower[variable], Math.Floor(value)),
                up = new(variable, Math.Ceiling(value), lp.Upper[variable]);
            (double downRise, double upRise) = Expected(variable);
            if (_record[variable].Trials < TrialsForTrust && !mustStop())
            {
                if (!isBookmarked)
                    simplex.Bookmark();
                isBookmarked = true;
                (downRise, upRise) = (Try(down, cutoff) - here, Try(up, cutoff) - here);
                Learn(
                    variable,
                    Math.Min(downRise, cutoff + 1 - here) / (value - down.Upper),
                    Math.Min(upRise, cutoff + 1 - here) / (up.Lower - value)
                );
                if (double.IsInfinity(downRise) || double.IsInfinity(upRise))
                    return new Branch(double.IsInfinity(downRise) ? up : down, null);
            }

            if (Score(downRise, upRise) > bestScore)
            {
                (bestScore, misses, best) = (
                    Score(downRise, upRise),
                    -1,
                    downRise < upRise ? new Branch(down, up) : new Branch(up, down)
                );
            }
        }

        return best;
    }

    private static double Score(double downRise, double upRise) => Math.Max(downRise, 1e-4) * Math.Max(upRise, 1e-4);

    /// <summary>The fractional variables of the highest urgency that has any.</summary>
    private List<(double Score, int Variable)> Fractional()
    {
        var candidates = new List<(double, int)>();
        Urgency highest = Urgency.Implied;
        for (int variable = 0; variable < lp.VariableCount; variable++)
        {
            double value = simplex.Values[variable];
            if (Math.Abs(value - Math.Round(value)) <= Whole || program.Urgency[variable] < highest)
                continue;
            if (program.Urgency[variable] > highest)
                candidates.Clear();
            highest = program.Urgency[variable];
            (double down, double up) = Expected(variable);
            candidates.Add((Score(down, up), variable));
        }

        return candidates;
    }

    private (double Down, double Up) Expected(int variable)
    {
        (double down, double up, int trials) = _record[variable].Trials > 0 ? _record[variable] : _overall;
        double fraction = simplex.Values[variable] - Math.Floor(simplex.Values[variable]);
        return (down / trials * fraction, up / trials * (1 - fraction));
    }

    /// <summary>The estimated bound on one side, or infinity if that side is proven useless.</summary>
    private double Try(Range side, double cutoff)
    {
        (double lower, double upper) = (lp.Lower[side.Variable], lp.Upper[side.Variable]);
        simplex.Narrow(side.Variable, side.Lower, side.Upper);
        double estimate =
            simplex.Solve(cutoff, TrialPivots, mayRefactor: false) == SimplexStatus.CutOff
                ? double.PositiveInfinity
                : simplex.Estimate();
        (lp.Lower[side.Variable], lp.Upper[side.Variable]) = (lower, upper);
        simplex.ReturnToBookmark();
        return estimate;
    }

    private void Learn(int variable, double down, double up)
    {
        _record[variable] = (_record[variable].Down + down, _record[variable].Up + up, _record[variable].Trials + 1);
        _overall = (_overall.Down + down, _overall.Up + up, _overall.Trials + 1);
    }
}
