using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Refinement;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>
/// A refinement for every budget. Each starts from the last answer, whose proof also settles its own fewest moves.
/// </summary>
internal static class TradeoffJob
{
    /// <summary>A hard budget may take this many equal shares of the time left, but not that of all the rest.</summary>
    private const double MostTimeShares = 3;

    /// <summary>A point for each budget from 0 up, with no other limit on the moves.</summary>
    public static IReadOnlyList<TradeoffPoint> Run(
        Allocation start,
        int maxMoves,
        EnvyMeasure measure,
        SearchContext context
    ) => Run(start, new RefinementRequest(maxMoves, measure), context);

    /// <summary>A budget too small to mend a start that breaks a rule has no row.</summary>
    public static IReadOnlyList<TradeoffPoint> Run(Allocation start, RefinementRequest request, SearchContext context)
    {
        var renumbering = new Renumbering(start.Instance, context.Seed);
        JobConstraints constraints = request.ToConstraints(renumbering, start);
        var rounding = ScoreRounding.ForEnvy(renumbering.Market, constraints, request.Minimized);
        var search = Refiner.For(
            rounding.Market,
            rounding.ForSearch(constraints),
            request.Minimized,
            RefinementMethod.Auto
        );
        var points = new List<TradeoffPoint>();
        Solution? last = null;
        bool isProven = true;
        for (int budget = 0; budget <= (request.MaxMoves ?? constraints.MaxMoves); budget++)
        {
            if (budget > constraints.MaxMoves || IsFinal(last, points, context))
            {
                if (points.Count > 0)
                {
                    points.Add(new TradeoffPoint(budget, points[^1].Envy, points[^1].Allocation));
                }

                continue;
            }

            SearchContext share = TimeShare(context, laterBudgets: constraints.MaxMoves - budget);
            int fewestMoves = last is { IsProven: true } ? budget : 0;
            (last, isProven) = search.Run(budget, share, last?.HouseOf, fewestMoves);
            if (last is null)
            {
                continue;
            }

            Allocation allocation = Checker.Accept(
                renumbering,
                rounding.ForCheck(constraints) with
                {
                    MaxMoves = budget,
                },
                rounding.Restore(last, constraints),
                context,
                (request with { MaxMoves = budget }).Invocation
            );
            points.Add(new TradeoffPoint(budget, allocation.Envy(request.Measure), allocation));
        }

        return points.Count > 0 ? points : throw RuleConflict.Failure(isProven, renumbering, constraints, context);
    }

    /// <summary>
    /// Whether the last answer stands for all larger budgets: it has no envy, or time is up and it claims no bound.
    /// </summary>
    private static bool IsFinal(Solution? last, List<TradeoffPoint> points, SearchContext context)
    {
        if (last is null)
        {
            return false;
        }

        return last.IsProven ? points[^1].Envy == 0 : last.LowerBound == 0 && context.IsOutOfTime();
    }

    private static SearchContext TimeShare(SearchContext context, int laterBudgets)
    {
        // One share for this budget, one for each later one, and one to spare.
        int shares = laterBudgets + 2;
        return context.Reserving(context.SecondsLeft * Math.Max(0, 1 - (MostTimeShares / shares)));
    }
}
