namespace FairAlloc.Algorithms.Programs.Simplex;

/// <summary>
/// Turns a nearly optimal point and its prices into a starting basis. Variables between their bounds belong in it most,
/// then those of least reduced cost. Each enters in place of the one that belongs least, which gives the best basis by that order.
/// </summary>
internal static class Crossover
{
    private const double LargestReducedCost = 0.05;
    private const double SmallestPivot = 0.1;

    /// <param name="values">Of the variables and the slacks.</param>
    public static int[] Basis(Relaxation lp, double[] values, double[] reducedCosts, SearchContext context)
    {
        double[] misfit = new double[lp.Size];
        for (int variable = 0; variable < lp.Size; variable++)
        {
            double room = Math.Min(values[variable] - lp.Lower[variable], lp.Upper[variable] - values[variable]);
            misfit[variable] =
                lp.Lower[variable] == lp.Upper[variable]
                    ? double.MaxValue
                    : Math.Abs(reducedCosts[variable]) - Math.Clamp(room, 0, 0.5);
        }

        int[] basis = [.. Enumerable.Range(lp.VariableCount, lp.RowCount)];
        var factor = new BasisFactor(lp);
        var column = new SparseVector(lp.RowCount);
        factor.Factor(basis);
        foreach (
            int entering in Enumerable
                .Range(0, lp.VariableCount)
                .Where(variable => misfit[variable] < LargestReducedCost)
                .OrderBy(variable => misfit[variable])
        )
        {
            factor.Load(column, entering, 1);
            factor.Solve(column);
            int worst = -1;
            foreach (int step in column.Indices)
            {
                worst =
                    Math.Abs(column.Value[step]) >= SmallestPivot
                    && misfit[basis[step]] > misfit[worst < 0 ? entering : basis[worst]]
                        ? step
                        : worst;
            }

            if (worst >= 0)
            {
                basis[worst] = entering;
                factor.Update(worst, column);
            }

            column.Clear();
            if (factor.IsStale && (context.IsOutOfTime() || !factor.Factor(basis)))
                break;
        }

        return basis;
    }
}
