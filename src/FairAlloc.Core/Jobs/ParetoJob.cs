using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

internal static class ParetoJob
{
    public static ParetoVerdict Test(Allocation allocation, SearchContext context)
    {
        context.Progress = "Looking for an improving exchange";
        var lottery = new Lottery(allocation.Instance, context.Seed);
        int[] start = lottery.ToMarket(allocation.HouseOf);
        if (ParetoTest.FindExchange(lottery.Market, start, context) is not { } better)
            return new ParetoVerdict(new FlatList<Move>([]));

        var solution = new Solution(better, "ParetoExchange", IsProven: false);
        return new ParetoVerdict(
            Checker
                .Accept(lottery, ParetoTest.NobodyLoses(start), solution, context, new Invocation(Job.ParetoTest))
                .Moves
        );
    }

    public static Allocation Improve(Allocation allocation, SearchContext context)
    {
        context.Progress = "Improving at nobody's cost";
        var lottery = new Lottery(allocation.Instance, context.Seed);
        int[] start = lottery.ToMarket(allocation.HouseOf);
        Terms terms = ParetoTest.NobodyLoses(start);
        Attempt attempt = ParetoImprovement.Run(lottery.Market, start, context);
        var solution = new Solution(
            RuleConflict.Require(attempt, lottery, terms, context),
            "ParetoImprovement",
            attempt.IsProven
        );
        return Checker.Accept(lottery, terms, solution, context, new Invocation(Job.ParetoImprovement));
    }
}
