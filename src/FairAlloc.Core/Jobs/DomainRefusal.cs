using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Model;

namespace FairAlloc.Jobs;

/// <summary>
/// Refuses a round that has no axis, or not the given one, and names the agents and houses that break it.
/// </summary>
internal static class DomainRefusal
{
    /// <summary>With more agents or houses than this, their rankings would make the message too long to read.</summary>
    private const int MostSpelledOut = 6;

    /// <summary>Throws unless every list has the shape on this axis, which is in the market's numbers.</summary>
    public static void RequireFit(Renumbering renumbering, Shape shape, int[] axis)
    {
        (Market market, int[] agents) = Judged(renumbering.Market);
        var check = new AxisCheck(market, shape, axis);
        int misfit = check.FirstMisfit();
        if (misfit < 0)
        {
            return;
        }

        (int left, int middle, int right) = check.Break(misfit);
        string unlisted = Wording.Join(
            new[] { left, middle, right }
                .Where(house => !market.Lists(misfit, house))
                .Select(house => House(renumbering, house)),
            " or "
        );
        string comparison = shape == Shape.SinglePeaked ? "less" : "more";
        string omission = unlisted.Length > 0 ? $", not having listed {unlisted}" : "";
        throw Refusal(shape, _ =>
            $"on this axis. {House(renumbering, middle)} lies between {House(renumbering, left)} "
            + $"and {House(renumbering, right)}, but {Agent(renumbering, agents[misfit])} likes it {comparison} "
            + $"than both{omission}. Leave out -Axis to look for another, or use"
        );
    }

    /// <summary>Throws unless there is some axis on which every list has the shape.</summary>
    public static void RequireAxis(Renumbering renumbering, Shape shape, SearchContext context)
    {
        (Market market, int[] agents) = Judged(renumbering.Market);

        // A house table is often in the order of the axis already, which spares the search.
        if (
            new AxisCheck(market, shape, Renumbering.Invert(renumbering.HouseAt)).FirstMisfit() < 0
            || Obstruction.Find(market, shape, context) is not { } obstruction
        )
        {
            return;
        }

        bool isSmall = obstruction.Agents.Length <= MostSpelledOut && obstruction.Houses.Length <= MostSpelledOut;
        string[] who =
        [
            .. obstruction
                .Agents.Select(misfit => agents[misfit])
                .Select(agent =>
                    Agent(renumbering, agent) + (isSmall ? $" ({Ranking(renumbering, agent, obstruction.Houses)})" : "")
                ),
        ];
        string[] houses = [.. obstruction.Houses.Select(house => House(renumbering, house))];
        throw Refusal(shape, most =>
            $"on any axis. No order of the houses {Wording.Join(houses, most: most)} "
            + $"suits all of {Wording.Join(who, most: most)}. Use"
        );
    }

    private static FairAllocException Refusal(Shape shape, Func<int, string> reason) =>
        new(
            shape == Shape.SinglePeaked ? ErrorId.NotSinglePeaked : ErrorId.NotSingleDipped,
            Wording.Fit(most =>
                $"The preferences are not {(shape == Shape.SinglePeaked ? "single-peaked" : "single-dipped")} "
                + $"{reason(most)} Find-MinimumEnvyAllocation instead."
            )
        );

    private static string Agent(Renumbering renumbering, int agent) => Wording.Quote(renumbering.AgentName(agent));

    private static string House(Renumbering renumbering, int house) => Wording.Quote(renumbering.HouseName(house));

    private static string Ranking(Renumbering renumbering, int agent, int[] houses) =>
        string.Join(
            " > ",
            houses
                .GroupBy(house => renumbering.Market.Value(agent, house))
                .OrderByDescending(tier => tier.Key)
                .Select(tier => string.Join(" = ", tier.Select(house => House(renumbering, house)[1..^1])))
        );

    /// <summary>
    /// An exclusion cuts a hole in a list that is no fault of the preferences, so such agents are not held to the axis.
    /// </summary>
    private static (Market Market, int[] Agents) Judged(Market market)
    {
        int[] agents = [.. Enumerable.Range(0, market.AgentCount).Except(market.Bounds.BarredAgents())];
        return (
            agents.Length == market.AgentCount
                ? market
                : SubMarket.Of(market, agents, [.. Enumerable.Range(0, market.HouseCount)]),
            agents
        );
    }
}
