using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs;

/// <summary>Turns "no allocation" into an error that names the rules in conflict.</summary>
internal static class RuleConflict
{
    public static int[] Require(
        Attempt attempt,
        Renumbering renumbering,
        JobConstraints constraints,
        SearchContext context
    ) => attempt.HouseOf ?? throw Failure(attempt.IsProven, renumbering, constraints, context);

    public static FairAllocException Failure(
        bool isProven,
        Renumbering renumbering,
        JobConstraints constraints,
        SearchContext context
    )
    {
        if (!isProven)
        {
            return new FairAllocException(
                ErrorId.TimeLimitReached,
                "Time ran out before any allocation that keeps the rules was found. Raise -TimeLimitSeconds, or relax a pin or a minimum size."
            );
        }

        string message = PinsAlone(renumbering)
            ?? (
                constraints.Start is null || IsInfeasible(renumbering.Market, context)
                    ? Smallest(renumbering, context)
                    : BrokenByStart(renumbering, constraints, constraints.Start)
            );
        return new FairAllocException(ErrorId.Infeasible, message);
    }

    /// <summary>The rules that an allocation breaks, in words. Only a given one can break any.</summary>
    public static string[] BrokenBy(Allocation allocation) =>
        allocation.Status == AllocationStatus.Given && new Renumbering(allocation.Instance, 0) is var renumbering
            ? Broken(renumbering, renumbering.ToMarket(allocation.HouseOf))
            : [];

    private static bool IsInfeasible(Market market, SearchContext context) =>
        new RuleBranching(open => FlowStages.Solve(open, context, Goals.MostPlaced), (_, _) => 0, context).Solve(
            Choices.For(market, JobConstraints.None)
        ) == Attempt.Infeasible;

    private static string Conflict(IEnumerable<string> rules) =>
        $"These rules cannot all hold: {Wording.Join(rules, "; ", 12)}. Remove or relax one of them.";

    private static string Pin(Renumbering renumbering, int agent) =>
        $"{Wording.Quote(renumbering.AgentName(agent))} is pinned to {Wording.Quote(renumbering.HouseName(renumbering.Market.Pin[agent]))}";

    private static string Exclusion(Renumbering renumbering, int agent, int house) =>
        $"{Wording.Quote(renumbering.AgentName(agent))} is excluded from {Wording.Quote(renumbering.HouseName(house))}";

    private static string Capacity(Renumbering renumbering, int house) =>
        Invariant(
            $"{Wording.Quote(renumbering.HouseName(house))} has a capacity of {renumbering.Market.Capacity[house]}"
        );

    private static string Minimum(Renumbering renumbering, int house) =>
        Invariant(
            $"{Wording.Quote(renumbering.HouseName(house))} has a minimum of {renumbering.Market.Minimum[house]}"
        );

    private static string Quota(Renumbering renumbering, int group) =>
        Invariant(
            $"the group {Wording.Quote(renumbering.GroupName(group))} has a quota of {renumbering.Market.Quota[group]}"
        );

    private static string? PinsAlone(Renumbering renumbering)
    {
        Market market = renumbering.Market;
        var seats = new Seats(market, market.Pin);
        int[] pinned = [.. Enumerable.Range(0, market.AgentCount).Where(agent => market.Pin[agent] != Market.Nowhere)];
        IEnumerable<string> PinsTo(Func<int, bool> isHouse) =>
            pinned.Where(agent => isHouse(market.Pin[agent])).Select(agent => Pin(renumbering, agent));
        foreach (int agent in pinned)
        {
            int house = market.Pin[agent],
                group = market.Group[house];
            if (market.Exclusions.Contains((agent, house)))
                return Conflict([Pin(renumbering, agent), Exclusion(renumbering, agent, house)]);
            if (seats.Occupancy[house] > market.Capacity[house])
                return Conflict([Capacity(renumbering, house), .. PinsTo(other => other == house)]);
            if (market.Minimum[house] > market.Capacity[house])
                return Conflict([Pin(renumbering, agent), Minimum(renumbering, house), Capacity(renumbering, house)]);
            if (group != Market.NoGroup && seats.GroupLoad[group] > market.Quota[group])
                return Conflict([Quota(renumbering, group), .. PinsTo(other => market.Group[other] == group)]);
        }

        return null;
    }

    /// <summary>Drops each rule in turn, and keeps it only if the conflict goes with it.</summary>
    private static string Smallest(Renumbering renumbering, SearchContext context)
    {
        Market market = renumbering.Market with
        {
            Pin = [.. renumbering.Market.Pin],
            Minimum = [.. renumbering.Market.Minimum],
            Quota = [.. renumbering.Market.Quota],
        };
        var needed = new List<string>();
        void Sift(int[] rules, int absent, Func<Renumbering, int, string> describe)
        {
            foreach (int index in Enumerable.Range(0, rules.Length).Where(index => rules[index] != absent))
            {
                (int rule, rules[index]) = (rules[index], absent);
                if (context.IsOutOfTime() || !IsInfeasible(market, context))
                {
                    rules[index] = rule;
                    needed.Add(describe(renumbering, index));
                }
            }
        }

        Sift(market.Minimum, 0, Minimum);
        Sift(market.Quota, int.MaxValue, Quota);
        Sift(market.Pin, Market.Nowhere, Pin);
        return $"{Conflict(needed)} Too few of the agents who list such a house are free to join it.";
    }

    private static string[] Broken(Renumbering renumbering, int[] houseOf)
    {
        Market market = renumbering.Market;
        int[] occupancy = market.Occupancy(houseOf);
        IEnumerable<int> agents = Enumerable.Range(0, market.AgentCount),
            houses = Enumerable.Range(0, market.HouseCount);
        return
        [
            .. agents
                .Where(agent => market.Pin[agent] != Market.Nowhere && market.Pin[agent] != houseOf[agent])
                .Select(agent => Pin(renumbering, agent)),
            .. agents
                .Where(agent => market.Exclusions.Contains((agent, houseOf[agent])))
                .Select(agent => Exclusion(renumbering, agent, houseOf[agent])),
            .. houses
                .Where(house => occupancy[house] > 0 && occupancy[house] < market.Minimum[house])
                .Select(house => Minimum(renumbering, house)),
        ];
    }

    private static string BrokenByStart(Renumbering renumbering, JobConstraints constraints, int[] start)
    {
        Market market = renumbering.Market;
        string budget =
            constraints.MaxMoves < market.AgentCount ? Invariant($" within -MaxMoves {constraints.MaxMoves}") : "";
        string losses =
            (constraints.NoWorseOff ? " with nobody worse off" : "")
            + (constraints.LeastWelfare > 0 ? " within -MaxWelfareLoss" : "");
        return $"The given allocation breaks these rules, and cannot be mended{budget}{losses} while everyone keeps a place: {Wording.Join(Broken(renumbering, start), "; ", 12)}. "
            + "Allow more, relax a rule, or take the agents concerned out of the allocation and run Complete-Allocation.";
    }
}
