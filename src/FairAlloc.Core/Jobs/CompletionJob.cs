using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Completion;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

internal static class CompletionJob
{
    public static Allocation Run(
        Allocation given,
        int maxMoves,
        bool allowUnlisted,
        EnvyMeasure measure,
        SearchContext context
    )
    {
        var lottery = new Lottery(given.Instance, context.Seed);
        int[] start = lottery.ToMarket(given.HouseOf);
        var terms = new Terms
        {
            Start = start,
            MaxMoves = maxMoves,
            PlacingIsFree = true,
            AllowUnlisted = allowUnlisted,
        };
        (Solution? solution, bool isProven) = CompletionSearch.Run(lottery.Market, terms, start, measure, context);
        var invocation = new Invocation(
            "Complete-Allocation",
            ("MaxMoves", maxMoves),
            ("AllowUnlisted", allowUnlisted),
            ("Measure", measure)
        );
        return Checker.Accept(
            lottery,
            terms,
            solution ?? throw RuleConflict.Failure(isProven, lottery, terms, context),
            context,
            invocation
        );
    }
}
