using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Refinement;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs;

/// <summary>
/// Refines an allocation: the least envy within a budget of moves, or the fewest moves for a reduction.
/// </summary>
internal static class RefinementJob
{
    /// <summary>Throws <see cref="ErrorId.ReductionNotReachable"/> only where that is proven.</summary>
    public static Allocation Run(Allocation start, RefinementRequest request, SearchContext context)
    {
        var renumbering = new Renumbering(start.Instance, context.Seed);
        JobConstraints constraints = request.ToConstraints(renumbering, start);
        var rounding = ScoreRounding.ForEnvy(renumbering.Market, constraints, request.Minimized);
        var search = Refiner.For(rounding.Market, rounding.ForSearch(constraints), request.Minimized, request.Method);
        Solution? solution;
        bool isProven = false;
        if (request.MinReduction is null)
        {
            (solution, isProven) = search.Run(constraints.MaxMoves, context);
        }
        else
        {
            solution = Reduce(start, request, renumbering, rounding, target =>
                ReductionSearch.Run(search, target, constraints.MaxMoves, context)
            );
        }
        if (solution is null)
        {
            throw RuleConflict.Failure(isProven, renumbering, constraints, context);
        }

        return Checker.Accept(
            renumbering,
            rounding.ForCheck(constraints),
            rounding.Restore(solution, constraints),
            context,
            request.Invocation
        );
    }

    /// <summary>Where the result is not what the request asked for.</summary>
    public static IEnumerable<Warning> Warnings(Allocation start, RefinementRequest request, Allocation result)
    {
        bool askedForPaths = request.Method is not (RefinementMethod.Auto or RefinementMethod.Solver);
        if (askedForPaths && result.Method == Solution.BySolver)
        {
            yield return new Warning(
                WarningId.MethodReplaced,
                $"-Method {request.Method} cannot honour {Unhonoured(start.Instance, request)}, "
                    + "so -Method Solver ran in its place."
            );
        }

        if (request.MinReduction is { } wanted && result.Amount(request.Measure) > Target(start, request))
        {
            string cause = result switch
            {
                _ when result.Doubts.HasFlag(Doubts.OnlyRounding) => "The search on rounded scores ended",
                { MissProbability: null } => "Time ran out",
                _ => "The random trials ended",
            };
            yield return new Warning(
                WarningId.ReductionNotReached,
                $"{cause} before {request.Measure} was lowered by {Wording.Number(wanted)}, which may still be "
                    + "possible. This is the best allocation that was found."
            );
        }
    }

    private static string Unhonoured(AllocationInstance instance, RefinementRequest request)
    {
        if (request.Minimized is not OccupancyMeasure)
        {
            return $"-Measure {request.Measure}";
        }

        string[] general = [.. instance.Market.Rules.General.Select(rule => rule.Mention(instance.Names))];
        return general.Length > 0
            ? string.Join(" or ", general)
            : "quotas, minimum sizes, -MaxWelfareLoss, a start that breaks a rule or a very large budget";
    }

    /// <summary>The most of the measure that counts as reduced, or -1 if even none would not.</summary>
    private static Int128 Target(Allocation start, RefinementRequest request)
    {
        Int128 envy = start.Amount(request.Measure);
        decimal wanted = request.MinReduction ?? 0;
        decimal unit = request.Minimized.ToScore(1, start.Instance);
        return wanted > start.Envy(request.Measure) ? -1 : envy - (Int128)Math.Ceiling(wanted / unit);
    }

    private static Solution? Reduce(
        Allocation start,
        RefinementRequest request,
        Renumbering renumbering,
        ScoreRounding rounding,
        Func<long, (Solution? Solution, bool IsOutOfReach)> reach
    )
    {
        Int128 target = Target(start, request);
        if (target < 0)
        {
            throw OutOfReach(start, request);
        }

        long loose = rounding.LooseTarget(target, request.Minimized);
        (Solution? solution, bool isOutOfReach) = reach(loose);
        if (isOutOfReach)
        {
            throw OutOfReach(start, request);
        }

        // On rounded scores the answer can fall just short. A target with a margin cannot.
        long safe = rounding.SafeTarget(target, request.Minimized);
        bool fallsShort =
            solution is not null && Measure.Named(request.Measure).Of(renumbering.Market, solution.HouseOf) > target;
        return fallsShort && safe < loose && reach(safe) is ({ } safer, false) ? safer : solution;
    }

    private static FairAllocException OutOfReach(Allocation start, RefinementRequest request)
    {
        decimal envy = start.Envy(request.Measure);
        if (envy == 0)
        {
            return new(
                ErrorId.ReductionNotReachable,
                $"The allocation is {(request.Minimized is ClaimMeasure ? "stable" : "envy-free")} already, "
                    + "so there is nothing to lower."
            );
        }

        const string SeeTradeoff = "Get-EnvyTradeoff shows what each budget gives.";
        string remedy = request switch
        {
            _ when request.MinReduction > envy => $". Ask for at most {Wording.Number(envy)}.",
            { MaxMoves: { } moves } =>
                $" within {Wording.Count(moves, "move")}. Lower -MinReduction or raise -MaxMoves; {SeeTradeoff}",
            _ => $", however many move. Lower -MinReduction; {SeeTradeoff}",
        };
        return new(
            ErrorId.ReductionNotReachable,
            Invariant($"{request.Measure} is {envy}, and cannot be lowered by {request.MinReduction}{remedy}")
        );
    }
}
