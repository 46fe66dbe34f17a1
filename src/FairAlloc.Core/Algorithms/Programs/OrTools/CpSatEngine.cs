using System.Runtime.CompilerServices;
using FairAlloc.Model;
using Google.OrTools.Sat;

namespace FairAlloc.Algorithms.Programs.OrTools;

/// <summary>
/// Problem: minimise an <see cref="IntegerProgram"/> in exact arithmetic.
/// Method: OR-Tools' CP-SAT (developers.google.com/optimization/cp/cp_solver), on one worker so that runs repeat.
/// Invariant: the model admits only answers below the incumbent, so "infeasible" proves the incumbent best.
/// Cost: exponential at worst. Each run starts afresh, and ends at its limit of effort or of time.
/// </summary>
internal static class CpSatEngine
{
    /// <summary>The linearization level for clause learning alone.</summary>
    public const int NoRelaxation = 0;

    /// <summary>The linearization level that leans most on the linear relaxation.</summary>
    public const int FullRelaxation = 2;

    /// <summary>How often to check whether to stop: too short for a user to notice.</summary>
    private const int PollMilliseconds = 20;

    /// <summary>How long past the time limit the solver may take to hand over what it has found.</summary>
    private const double GraceSeconds = 0.3;

    /// <summary>Reading the clock for each row would slow the translation.</summary>
    private const int RowsBetweenClockChecks = 1024;

    /// <summary>Returns a proven bound on the objective: the incumbent's own once the search is complete.</summary>
    /// <param name="effort">A limit in CP-SAT's own units of work, which are about a second each.</param>
    /// <param name="linearization"><see cref="NoRelaxation"/> or <see cref="FullRelaxation"/>.</param>
    public static long Run(
        IntegerProgram program,
        IIncumbent incumbent,
        long known,
        SearchContext context,
        double effort,
        int linearization
    )
    {
        string? fault = NativeSolver.Fault;
        context.Solver.Record(fault);
        if (fault is not null)
        {
            throw new FairAllocException(
                ErrorId.SolverUnavailable,
                $"{fault} Or leave -Method at Auto, which works without the solver."
            );
        }

        return Solve(program, incumbent, known, context, effort, linearization);
    }

    // Not inlined, so that nothing of OR-Tools is touched before the probe has passed.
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
        {
            return known;
        }

        var solver = new CpSolver { StringParameters = Parameters(context.SecondsLeft, effort, linearization) };
        CpSolverResponse? response = WaitForResponse(StartThread(() => SolveOrStop(solver, model, context)), context);
        if (response?.Status == CpSolverStatus.Infeasible)
        {
            return cutoff;
        }
        if (response?.Status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return known;
        }

        incumbent.Offer([.. response.Solution.Select(value => (double)value)]);
        return Math.Max(known, ProvenBound(program, response));
    }

    private static string Parameters(double secondsLeft, double effort, int linearization) =>
        string.Join(
            ',',
            "num_workers:1",
            "catch_sigint_signal:false", // Ctrl+C belongs to the shell.
            "absolute_gap_limit:0",
            FormattableString.Invariant($"linearization_level:{linearization}"),
            FormattableString.Invariant($"max_time_in_seconds:{Math.Max(0, secondsLeft):F3}"),
            FormattableString.Invariant($"max_deterministic_time:{effort:F4}")
        );

    private static Task<T> StartThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Null if the solver outlasts the time limit.</summary>
    private static CpSolverResponse? WaitForResponse(Task<CpSolverResponse?> solving, SearchContext context)
    {
        // A large model is slow to stop while it loads, so past the limit it is left to stop by itself.
        while (Task.WaitAny([solving], PollMilliseconds, context.Cancellation) < 0)
        {
            if (context.SecondsLeft < -GraceSeconds)
            {
                return null;
            }
        }

        context.Cancellation.ThrowIfCancellationRequested();
        return solving.GetAwaiter().GetResult();
    }

    /// <summary>Watches over the solver until it has stopped, even if nobody waits for it any more.</summary>
    private static CpSolverResponse? SolveOrStop(CpSolver solver, CpModel model, SearchContext context)
    {
        using (solver)
        {
            Task solving = StartThread(() => solver.Solve(model));
            while (Task.WaitAny([solving], PollMilliseconds) < 0)
            {
                // A request can arrive before the solve has begun, so it is repeated.
                if (context.Cancellation.IsCancellationRequested || context.SecondsLeft <= 0)
                {
                    solver.StopSearch();
                }
            }

            solving.GetAwaiter().GetResult();
            return solver.Response;
        }
    }

    /// <summary>Worked out in whole numbers, as the solver's own objective value is rounded to a double.</summary>
    private static long ProvenBound(IntegerProgram program, CpSolverResponse response)
    {
        long reached = program.Offset + response.Solution.Zip(program.Cost, (value, cost) => value * cost).Sum();
        return response.Status == CpSolverStatus.Optimal
            ? reached
            : Math.Min(reached, program.Offset + response.InnerObjectiveLowerBound);
    }

    /// <summary>The program, with its objective kept below the cutoff. Unfinished if time has run out.</summary>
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
            {
                continue;
            }

            objective.Vars.Add(variable);
            objective.Coeffs.Add(program.Cost[variable]);
        }

        for (int row = 0; row < program.RowCount; row++)
        {
            if (row % RowsBetweenClockChecks == 0 && context.IsOutOfTime())
            {
                break;
            }

            model.Model.Constraints.Add(new ConstraintProto { Linear = TranslateRow(program, row) });
        }

        if (objective.Vars.Count > 0)
        {
            objective.Domain.Add([known - program.Offset, cutoff - 1 - program.Offset]);
            model.Model.Objective = objective;
        }

        return model;
    }

    private static LinearConstraintProto TranslateRow(IntegerProgram program, int row)
    {
        int start = program.RowStart[row];
        int count = program.RowStart[row + 1] - start;
        return new LinearConstraintProto
        {
            Vars = { program.RowVariable.GetRange(start, count) },
            Coeffs = { program.RowWeight.GetRange(start, count) },
            Domain = { program.RowLower[row], program.RowUpper[row] },
        };
    }
}
