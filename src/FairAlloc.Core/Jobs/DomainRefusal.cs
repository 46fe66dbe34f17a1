using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Domains;
using FairAlloc.Model;

namespace FairAlloc.Jobs;

/// <summary>
/// Refuses a round that has no axis, or not the given one, and names the agents and houses that break it.
/// </summary>
internal static class DomainRefusal
{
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
        throw Refusal(
            shape,
            Message(
                shape,
                $"on this axis. {House(renumbering, middle)} lies between {House(renumbering, left)} "
                    + $"and {House(renumbering, right)}, but {Agent(renumbering, agents[misfit])} "
                    + $"likes it {comparison} than both{omission}. Leave out -Axis to look for another, or use"
            )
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

        int[] misfits = [.. obstruction.Agents.Select(misfit => agents[misfit])];
        string[] houses = [.. obstruction.Houses.Select(house => House(renumbering, house))];
        string Naming(IEnumerable<string> who, int most) =>
            Message(
                shape,
                $"on any axis. No order of the houses {Wording.Join(houses, most: most)} "
                    + $"suits all of {Wording.Join(who, most: most)}. Use"
            );

        // Their rankings show the obstruction best, if there is room for them.
        string[] names = [.. misfits.Select(agent => Agent(renumbering, agent))];
        string spelledOut = Naming(
            misfits.Zip(names, (agent, name) => $"{name} ({Ranking(renumbering, agent, obstruction.Houses)})"),
            int.MaxValue
        );
        throw Refusal(
            shape,
            spelledOut.Length <= Wording.LongestMessage ? spelledOut : Wording.Fit(most => Naming(names, most))
        );
    }

    private static FairAllocException Refusal(Shape shape, string message) =>
        new(shape == Shape.SinglePeaked ? ErrorId.NotSinglePeaked : ErrorId.NotSingleDipped, message);

    private static string Message(Shape shape, string reason) =>
        $"The preferences are not {(shape == Shape.SinglePeaked ? "single-peaked" : "single-dipped")} {reason} "
        + "Find-MinimumEnvyAllocation instead.";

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
