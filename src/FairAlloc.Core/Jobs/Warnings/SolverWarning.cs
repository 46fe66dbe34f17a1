using FairAlloc.Algorithms;
using FairAlloc.Model;

namespace FairAlloc.Jobs.Warnings;

/// <summary>A search does without a solver that cannot run. If it then falls short, the user must know.</summary>
internal static class SolverWarning
{
    /// <summary>The warnings of a search, and after them this one if they say that it fell short.</summary>
    public static IReadOnlyList<Warning> AddTo(IEnumerable<Warning> warnings, SearchContext context)
    {
        List<Warning> all = [.. warnings];
        if (all.Exists(SaysUnproven) && ForShortfall(context) is { } missed)
        {
            all.Add(missed);
        }
        return all;
    }

    /// <summary>For a search that fell short. Null unless it needed the solver and had none.</summary>
    public static Warning? ForShortfall(SearchContext context) =>
        context.Solver.Fault is { } fault
            ? new Warning(WarningId.SolverUnavailable, $"The search lacked the solver, which may do better. {fault}")
            : null;

    private static bool SaysUnproven(Warning warning) =>
        warning.Id is WarningId.NotProven or WarningId.WelfareLimitNotProven or WarningId.ComparisonIncomplete;
}
