using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>Finds and makes exchanges that help someone and hurt nobody.</summary>
internal static class ParetoJob
{
    /// <summary>The verdict, with one such exchange if there is any. The checker has seen its moves.</summary>
    public static ParetoVerdict Test(Allocation allocation, SearchContext context)
    {
        context.Progress = "Looking for an improving exchange";
        var renumbering = new Renumbering(allocation.Instance, context.Seed);
        int[] start = renumbering.ToMarket(allocation.HouseOf);
        if (ParetoTest.FindExchange(renumbering.Market, start, context) is not { } better)
            return new ParetoVerdict(new FlatList<Move>([]));

        var solution = new Solution(better, "ParetoExchange", IsProven: false);
        return new ParetoVerdict(
            Checker
                .Accept(renumbering, ParetoTest.NobodyLoses(start), solution, context, new Invocation(Job.ParetoTest))
                .Moves
        );
    }

    /// <summary>A Pareto optimal allocation in which nobody is worse off than in the given one.</summary>
    public static Allocation Improve(Allocation allocation, SearchContext context)
    {
        context.Progress = "Improving at nobody's cost";
        var renumbering = new Renumbering(allocation.Instance, context.Seed);
        int[] start = renumbering.ToMarket(allocation.HouseOf);
        JobConstraints constraints = ParetoTest.NobodyLoses(start);
        Attempt attempt = ParetoImprovement.Run(renumbering.Market, start, context);
        var solution = new Solution(
            RuleConflict.Require(attempt, renumbering, constraints, context),
            "ParetoImprovement",
            attempt.IsProven
        );
        return Checker.Accept(renumbering, constraints, solution, context, new Invocation(Job.ParetoImprovement));
    }
}
