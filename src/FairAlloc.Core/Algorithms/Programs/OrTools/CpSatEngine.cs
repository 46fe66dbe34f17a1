using System.Runtime.CompilerServices;
using FairAlloc.Model;
using Google.OrTools.Sat;

namespace FairAlloc.Algorithms.Programs.OrTools;

/// <summary>Solves an integer program with OR-Tools' CP-SAT, in exact arithmetic and on one worker so that runs repeat.</summary>
internal static class CpSatEngine
{
    private const int StopMilliseconds = 20;
    private const double GraceSeconds = 0.3;

    /// <summary>Returns a proven bound on the objective, which is the incumbent's own once the search is complete.</summary>
    /// <param name="effort">A limit in CP-SAT's own units of work, which are about a second each.</param>
    /// <param name="linearization">0 for clause learning alone, 2 to lean on the relaxation.</param>
    public static long Run(
        IntegerProgram program,
        IIncumbent incumbent,
        long known,
        SearchContext context,
        double effort,
        int linearization
    )
    {
        try
        {
            return Solve(program, incumbent, known, context, effort, linearization);
        }
        catch (Exception error)
            when (error
                    is DllNotFoundException
                        or TypeInitializationException
                        or BadImageFormatException
                        or FileNotFoundException
                        or FileLoadException
            )
        {
            throw new FairAllocException(
                ErrorId.SolverUnavailable,
                $"The OR-Tools solver could not be loaded for {System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier}: {error.GetBaseException().Message.Split('\n')[0].Trim()} "
                    + "Reinstall the module (Windows also needs the Visual C++ runtime), or leave -Method at Auto, which works without it.",
                error
            );
        }
    }

    // Not inlined, so that OR-Tools loads inside the try block, and only when it is needed.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Solve(
        IntegerProgram program,
        IIncumbent incumbent,
        long known,
        SearchContext context,
        double effort,
        int linearization
    )
    {
        long cutoff = incumbent.Objective;
        CpModel model = Translate(program, known, cutoff, context);
        if (context.IsOutOfTime())
            return known;

        var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant(
                $"num_workers:1,catch_sigint_signal:false,absolute_gap_limit:0,linearization_level:{linearization},max_time_in_seconds:{Math.Max(0, context.SecondsLeft):F3},max_deterministic_time:{effort:F4}"
            ),
        };
        Task<CpSolverResponse?> solving = Task.Factory.StartNew(
            () => SolveOrStop(solver, model, context),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        // A large model is slow to stop while it loads, so past the limit it is left to stop by itself.
        while (Task.WaitAny([solving], StopMilliseconds, context.Cancellation) < 0)
        {
            if (context.SecondsLeft < -GraceSeconds)
                return known;
        }

        context.Cancellation.ThrowIfCancellationRequested();
        CpSolverResponse? response = solving.GetAwaiter().GetResult();
        CpSolverStatus? status = response?.Status;
        if (status == CpSolverStatus.Infeasible)
            return cutoff;
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible) || response is null)
            return known;

        incumbent.Offer([.. response.Solution.Select(value => (double)value)]);
        long reached = program.Offset + response.Solution.Zip(program.Cost, (value, cost) => value * cost).Sum();
        return Math.Max(
            known,
            status == CpSolverStatus.Optimal
                ? reached
                : Math.Min(reached, program.Offset + response.InnerObjectiveLowerBound)
        );
    }

    private static CpSolverResponse? SolveOrStop(CpSolver solver, CpModel model, SearchContext context)
    {
        using (solver)
        {
            Task solving = Task.Factory.StartNew(
                () => solver.Solve(model),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            while (Task.WaitAny([solving], StopMilliseconds) < 0)
            {
                // A request can arrive before the solve has begun, so it is repeated.
                if (context.Cancellation.IsCancellationRequested || context.SecondsLeft <= 0)
                    solver.StopSearch();
            }

            solving.GetAwaiter().GetResult();
            return solver.Response;
        }
    }

    /// <summary>Unfinished if time has run out.</summary>
    private static CpModel Translate(IntegerProgram program, long known, long cutoff, SearchContext context)
    {
        var model = new CpModel();
        var objective = new CpObjectiveProto();
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            model.Model.Variables.Add(
                new IntegerVariableProto { Domain = { program.Lower[variable], program.Upper[variable] } }
            );
            if (program.Cost[variable] == 0)
                continue;
            objective.Vars.Add(variable);
            objective.Coeffs.Add(program.Cost[variable]);
        }

        for (int row = 0; row < program.RowCount && (row % 1024 > 0 || !context.IsOutOfTime()); row++)
        {
            int start = program.RowStart[row],
                count = program.RowStart[row + 1] - start;
            model.Model.Constraints.Add(
                new ConstraintProto
                {
                    Linear = new LinearConstraintProto
                    {
                        Vars = { program.RowVariable.GetRange(start, count) },
                        Coeffs = { program.RowWeight.GetRange(start, count) },
                        Domain = { program.RowLower[row], program.RowUpper[row] },
                    },
                }
            );
        }

        if (objective.Vars.Count > 0)
        {
            objective.Domain.Add([known - program.Offset, cutoff - 1 - program.Offset]);
            model.Model.Objective = objective;
        }

        return model;
    }
}
