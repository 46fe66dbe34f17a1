using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Refinement;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs;

internal static class RefinementJob
{
    public static Allocation Run(Allocation start, RefinementRequest request, SearchContext context)
    {
        var lottery = new Lottery(start.Instance, context.Seed);
        Terms terms = request.ToTerms(lottery, start);
        var search = new RefinementSearch(lottery.Market, terms, request.Measure, request.Method);
        (Solution? solution, bool isProven) = request.MinReduction is null
            ? search.Run(terms.MaxMoves, context)
            : (Reduce(search, start, request, terms.MaxMoves, context), false);
        return Checker.Accept(
            lottery,
            terms,
            solution ?? throw RuleConflict.Failure(isProven, lottery, terms, context),
            context,
            request.Invocation
        );
    }

    /// <summary>Where the result is not what the request asked for.</summary>
    public static IEnumerable<string> Warnings(Allocation start, RefinementRequest request, Allocation result)
    {
        if (request.Method is not (RefinementMethod.Auto or RefinementMethod.Solver) && result.Method == "Solver")
            yield return $"-Method {request.Method} cannot honour quotas, minimum sizes, -MaxWelfareLoss, a start that breaks a rule or a very large budget, so the general solver ran in its place.";
        if (request.MinReduction is not null && result.Figures[request.Measure] > Target(start, request))
        {
            string cause = result.MissProbability is null ? "Time ran out" : "The random trials ended";
            yield return Invariant(
                $"{cause} before {request.Measure} was lowered by {request.MinReduction}, which may still be possible. This is the best allocation that was found."
            );
        }
    }

    /// <summary>The most of the measure that counts as reduced, or -1 if even none would not.</summary>
    private static long Target(Allocation start, RefinementRequest request)
    {
        Int128 envy = start.Figures[request.Measure];
        decimal wanted = request.MinReduction ?? 0,
            unit = start.Instance.ToScore(1, request.Measure);
        return wanted > start.Instance.ToScore(envy, request.Measure)
            ? -1
            : (long)envy - (long)Math.Ceiling(wanted / unit);
    }

    private static Solution? Reduce(
        RefinementSearch search,
        Allocation start,
        RefinementRequest request,
        int maxMoves,
        SearchContext context
    )
    {
        long target = Target(start, request);
        (Solution? solution, bool isOutOfReach) =
            target < 0 ? (null, true) : ReductionSearch.Run(search, target, maxMoves, context);
        if (!isOutOfReach)
            return solution;

        decimal envy = start.Instance.ToScore(start.Figures[request.Measure], request.Measure);
        string fault =
            request.MinReduction > envy ? $". Ask for at most {Wording.Number(envy)}."
            : request.MaxMoves is { } moves
                ? $" within {Wording.Count(moves, "move")}. Lower -MinReduction or raise -MaxMoves; Get-EnvyTradeoff shows what each budget gives."
            : ", however many move. Lower -MinReduction; Get-EnvyTradeoff shows what each budget gives.";
        throw new FairAllocException(
            ErrorId.ReductionNotReachable,
            envy == 0
                ? "The allocation is envy-free already, so there is nothing to lower."
                : Invariant($"{request.Measure} is {envy}, and cannot be lowered by {request.MinReduction}{fault}")
        );
    }
}
