namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Problem: turn a nearly optimal point and its prices into a starting basis.
/// Method: variables between their bounds belong in it most, then those of least reduced cost. Each enters in place of
/// the one that belongs least. That is the greedy method for a matroid (Edmonds, Matroids and the greedy algorithm,
/// 1971), and gives the best basis by that order, but for pivots that are refused as too small.
/// Invariant: the variables form a basis, at first that of the slacks.
/// Cost: one sparse solve for each candidate.
/// </summary>
internal static class Crossover
{
    private const int None = -1;

    /// <summary>A variable that fits worse is unlikely to be in an optimal basis, and not worth a solve.</summary>
    private const double LargestMisfit = 0.05;

    /// <summary>No exchange is needed, so only those are made that keep the basis well conditioned.</summary>
    private const double SmallestPivot = 0.1;

    /// <summary>The furthest that a 0-1 variable can be from its bounds. Wider ones get no more credit.</summary>
    private const double MostRoom = 0.5;

    /// <summary>The basic variables, as far as they were chosen when time ran out.</summary>
    /// <param name="values">Of the variables and the slacks.</param>
    public static int[] Basis(Relaxation lp, double[] values, double[] reducedCosts, SearchContext context)
    {
        double[] misfit = Misfits(lp, values, reducedCosts);
        IEnumerable<int> candidates = Enumerable
            .Range(0, lp.VariableCount)
            .Where(variable => misfit[variable] < LargestMisfit)
            .OrderBy(variable => misfit[variable]);

        int[] basis = lp.SlackBasis();
        var factor = new BasisFactor(lp);
        var column = new SparseVector(lp.RowCount);
        factor.Factor(basis);
        foreach (int entering in candidates)
        {
            factor.Load(column, entering, 1);
            factor.Solve(column);
            int step = StepToReplace(entering, column, basis, misfit);
            if (step != None)
            {
                basis[step] = entering;
                factor.Update(step, column);
            }

            column.Clear();
            if (!factor.IsStale)
                continue;
            if (context.IsOutOfTime())
                break;

            bool isSingular = !factor.Factor(basis);
            if (isSingular)
                break;
        }

        return basis;
    }

    /// <summary>By variable: how little it belongs in the basis. A fixed one belongs least.</summary>
    private static double[] Misfits(Relaxation lp, double[] values, double[] reducedCosts)
    {
        double[] misfit = new double[lp.Size];
        for (int variable = 0; variable < lp.Size; variable++)
        {
            double room = Math.Min(values[variable] - lp.Lower[variable], lp.Upper[variable] - values[variable]);
            bool isFixed = lp.Lower[variable] == lp.Upper[variable];
            misfit[variable] = isFixed
                ? double.MaxValue
                : Math.Abs(reducedCosts[variable]) - Math.Clamp(room, 0, MostRoom);
        }

        return misfit;
    }

    /// <summary>Where the worst fit stands that the entering variable can replace and beats, if anywhere.</summary>
    private static int StepToReplace(int entering, SparseVector column, int[] basis, double[] misfit)
    {
        int worstStep = None;
        double worstMisfit = misfit[entering];
        foreach (int step in column.Indices)
        {
            if (Math.Abs(column.Value[step]) >= SmallestPivot && misfit[basis[step]] > worstMisfit)
            {
                worstStep = step;
                worstMisfit = misfit[basis[step]];
            }
        }

        return worstStep;
    }
}
