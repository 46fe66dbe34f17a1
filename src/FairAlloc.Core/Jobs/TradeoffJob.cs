using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Refinement;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Jobs;

/// <summary>A refinement for every budget. Each starts from the last answer, whose proof also settles its own fewest moves.</summary>
internal static class TradeoffJob
{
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
        var search = new RefinementSearch(
            rounding.Market,
            rounding.ForSearch(constraints),
            request.Minimized,
            RefinementMethod.Auto
        );
        var points = new List<TradeoffPoint>();
        (Solution? last, bool isProven) = (null, true);
        for (int budget = 0; budget <= (request.MaxMoves ?? constraints.MaxMoves); budget++)
        {
            if (
                budget > constraints.MaxMoves
                || (last is { IsProven: true } && points[^1].Envy == 0)
                || (last is { IsProven: false, LowerBound: var bound } && bound == 0 && context.IsOutOfTime())
            )
            {
                points.AddRange(
                    points
                        .TakeLast(1)
                        .Select(point => new TradeoffPoint(budget, point.Envy, point.Allocation))
                        .ToArray()
                );
                continue;
            }

            // A hard budget may take several shares of the time, but not that of all the rest.
            SearchContext share = context.Reserving(
                context.SecondsLeft * Math.Max(0, 1 - (3.0 / (constraints.MaxMoves - budget + 2)))
            );
            (last, isProven) = search.Run(budget, share, last?.HouseOf, last?.IsProven is true ? budget : 0);
            if (last is null)
                continue;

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
}
