using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace FairAlloc.Bench.Peers;

/// <summary>SCIP, CBC or CP-SAT, through the linear solver of OR-Tools. CBC takes no hint there.</summary>
internal sealed class OrToolsSolver(string id, string settings = "") : ISolver
{
    public Solution Minimize(LinearModel model, Sum objective, Dictionary<int, double> hint, double seconds)
    {
        using Solver solver = Solver.CreateSolver(id) ?? throw new NotSupportedException($"OR-Tools has no {id}.");
        Variable[] variables = Load(solver, model);
        foreach ((int column, double weight) in objective.Terms)
        {
            solver.Objective().SetCoefficient(variables[column], weight);
        }

        if (hint.Count > 0)
        {
            solver.SetHint([.. hint.Keys.Select(column => variables[column])], [.. hint.Values]);
        }
        if (settings.Length > 0 && !solver.SetSolverSpecificParametersAsString(settings))
        {
            throw new NotSupportedException($"{id} refuses the settings {settings}.");
        }

        solver.SetTimeLimit((long)Math.Ceiling(seconds * 1000));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        var clock = Stopwatch.StartNew();
        Solver.ResultStatus status = solver.Solve(parameters);
        double spent = clock.Elapsed.TotalSeconds;
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return new Solution(null, double.NegativeInfinity, spent);
        }

        Objective result = solver.Objective();
        double bound = status == Solver.ResultStatus.OPTIMAL ? result.Value() : result.BestBound();
        return new Solution([.. variables.Select(variable => variable.SolutionValue())], bound, spent);
    }

    private Variable[] Load(Solver solver, LinearModel model)
    {
        // CP-SAT has only whole numbers, and would otherwise scale the others.
        bool allWhole = id == "CP_SAT";
        Variable[] variables =
        [
            .. model.Columns.Select(column => solver.MakeVar(0, column.Most, column.IsInteger || allWhole, "")),
        ];
        foreach (LinearModel.Row row in model.Rows)
        {
            Constraint constraint = solver.MakeConstraint(row.Least, row.Most);
            foreach ((int column, double weight) in row.Terms)
            {
                constraint.SetCoefficient(variables[column], weight);
            }
        }

        return variables;
    }
}
