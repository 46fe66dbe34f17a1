using FairAlloc.Algorithms;
using FairAlloc.Measures;
using FairAlloc.Model;

namespace FairAlloc.Results;

/// <summary>
/// The one gate between an algorithm and a user: it checks the rules, the constraints and the claims.
/// </summary>
internal static class Checker
{
    /// <summary>
    /// The constraints and the solution are in the numbers of the renumbered market. They are checked against the
    /// instance itself, and a failure throws <see cref="ErrorId.CheckFailed"/>.
    /// </summary>
    public static Allocation Accept(
        Renumbering renumbering,
        JobConstraints constraints,
        Solution solution,
        SearchContext context,
        Invocation invocation
    )
    {
        AllocationInstance instance = renumbering.Instance;
        int[] houseOf = renumbering.ToInstance(solution.HouseOf);
        int[]? start = constraints.Start is null ? null : renumbering.ToInstance(constraints.Start);
        string? fault = Breach.Find(instance.Market, constraints with { Start = start }, houseOf)
            ?? FalseClaim(instance.Market, houseOf, solution);
        if (fault is not null)
        {
            throw new FairAllocException(
                ErrorId.CheckFailed,
                $"The answer of the method {solution.Method} was withheld because {fault}. "
                    + "This is a fault in FairAlloc: please report it with your input."
            );
        }

        return new Allocation(
            instance,
            houseOf,
            new Provenance(solution.IsProven ? AllocationStatus.Optimal : AllocationStatus.Feasible, solution.Method)
            {
                Measure = solution.Measure?.Id,
                LowerBound = ShownBound(instance, houseOf, solution),
                Seed = context.Seed,
                Elapsed = context.Elapsed,
                Platform = context.Solver.Platform,
                Trials = solution.Trials,
                MissProbability = solution.MissProbability,
                Start = start,
                Command = invocation.Command,
                Settings = invocation.Settings,
            }
        )
        {
            BestWelfare = solution.BestWelfare,
            Doubts = solution.Doubts,
            Gaps = solution.Gaps,
        };
    }

    /// <summary>
    /// A bound that counts empty seats can be above the envy that is reported, and is then lowered to it.
    /// </summary>
    private static decimal ShownBound(AllocationInstance instance, int[] houseOf, Solution solution)
    {
        if (solution.Measure is not { } measure)
        {
            return 0;
        }

        Int128 bound = solution.CountsEmptySeats
            ? Int128.Min(solution.LowerBound, measure.Of(instance.Market, houseOf))
            : solution.LowerBound;
        return measure.ToScore(bound, instance);
    }

    private static string? FalseClaim(Market market, int[] houseOf, Solution solution)
    {
        if (solution.Measure is not { } measure)
        {
            return null;
        }

        Int128 envy = solution.CountsEmptySeats
            ? OccupancyMeasure.For(measure.Id).In(Figures.IfFull(market, houseOf))
            : measure.Of(market, houseOf);
        if (solution.LowerBound > envy)
        {
            return "its lower bound is above its own envy";
        }
        return solution.IsProven && solution.LowerBound < envy
            ? "it claims a proof that its bound does not give"
            : null;
    }
}
