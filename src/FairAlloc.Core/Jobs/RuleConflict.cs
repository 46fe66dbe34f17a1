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
    public static int[] Require(Attempt attempt, Lottery lottery, Terms terms, SearchContext context) =>
        attempt.HouseOf ?? throw Failure(attempt.IsProven, lottery, terms, context);

    public static FairAllocException Failure(bool isProven, Lottery lottery, Terms terms, SearchContext context)
    {
        if (!isProven)
        {
            return new FairAllocException(
                ErrorId.TimeLimitReached,
                "Time ran out before any allocation that keeps the rules was found. Raise -TimeLimitSeconds, or relax a pin or a minimum size."
            );
        }

        string message = PinsAlone(lottery)
            ?? (
                terms.Start is null || IsInfeasible(lottery.Market, context)
                    ? Smallest(lottery, context)
                    : BrokenByStart(lottery, terms, terms.Start)
            );
        return new FairAllocException(ErrorId.Infeasible, message);
    }

    /// <summary>The rules that an allocation breaks, in words. Only a given one can break any.</summary>
    public static string[] BrokenBy(Allocation allocation) =>
        allocation.Status == AllocationStatus.Given && new Lottery(allocation.Instance, 0) is var lottery
            ? Broken(lottery, lottery.ToMarket(allocation.HouseOf))
            : [];

    private static bool IsInfeasible(Market market, SearchContext context) =>
        new MinimumSizes(open => FlowStages.Solve(open, context, Goals.MostPlaced), (_, _) => 0, context).Solve(
            Choices.For(market, Terms.None)
        ) == Attempt.Infeasible;

    private static string Conflict(IEnumerable<string> rules) =>
        $"These rules cannot all hold: {Wording.Join(rules, "; ", 12)}. Remove or relax one of them.";

    private static string Pin(Lottery lottery, int agent) =>
        $"{Wording.Quote(lottery.AgentName(agent))} is pinned to {Wording.Quote(lottery.HouseName(lottery.Market.Pin[agent]))}";

    private static string Exclusion(Lottery lottery, int agent, int house) =>
        $"{Wording.Quote(lottery.AgentName(agent))} is excluded from {Wording.Quote(lottery.HouseName(house))}";

    private static string Capacity(Lottery lottery, int house) =>
        Invariant($"{Wording.Quote(lottery.HouseName(house))} has a capacity of {lottery.Market.Capacity[house]}");

    private static string Minimum(Lottery lottery, int house) =>
        Invariant($"{Wording.Quote(lottery.HouseName(house))} has a minimum of {lottery.Market.Minimum[house]}");

    private static string Quota(Lottery lottery, int group) =>
        Invariant($"the group {Wording.Quote(lottery.GroupName(group))} has a quota of {lottery.Market.Quota[group]}");

    private static string? PinsAlone(Lottery lottery)
    {
        Market market = lottery.Market;
        var seats = new Seats(market, market.Pin);
        int[] pinned = [.. Enumerable.Range(0, market.AgentCount).Where(agent => market.Pin[agent] != Market.Nowhere)];
        IEnumerable<string> PinsTo(Func<int, bool> isHouse) =>
            pinned.Where(agent => isHouse(market.Pin[agent])).Select(agent => Pin(lottery, agent));
        foreach (int agent in pinned)
        {
            int house = market.Pin[agent],
                group = market.Group[house];
            if (market.Exclusions.Contains((agent, house)))
                return Conflict([Pin(lottery, agent), Exclusion(lottery, agent, house)]);
            if (seats.Occupancy[house] > market.Capacity[house])
                return Conflict([Capacity(lottery, house), .. PinsTo(other => other == house)]);
            if (market.Minimum[house] > market.Capacity[house])
                return Conflict([Pin(lottery, agent), Minimum(lottery, house), Capacity(lottery, house)]);
            if (group != Market.NoGroup && seats.GroupLoad[group] > market.Quota[group])
                return Conflict([Quota(lottery, group), .. PinsTo(other => market.Group[other] == group)]);
        }

        return null;
    }

    /// <summary>Drops each rule in turn, and keeps it only if the conflict goes with it.</summary>
    private static string Smallest(Lottery lottery, SearchContext context)
    {
        Market market = lottery.Market with
        {
            Pin = [.. lottery.Market.Pin],
            Minimum = [.. lottery.Market.Minimum],
            Quota = [.. lottery.Market.Quota],
        };
        var needed = new List<string>();
        void Sift(int[] rules, int absent, Func<Lottery, int, string> describe)
        {
            foreach (int index in Enumerable.Range(0, rules.Length).Where(index => rules[index] != absent))
            {
                (int rule, rules[index]) = (rules[index], absent);
                if (context.IsOutOfTime() || !IsInfeasible(market, context))
                {
                    rules[index] = rule;
                    needed.Add(describe(lottery, index));
                }
            }
        }

        Sift(market.Minimum, 0, Minimum);
        Sift(market.Quota, int.MaxValue, Quota);
        Sift(market.Pin, Market.Nowhere, Pin);
        return $"{Conflict(needed)} Too few of the agents who list such a house are free to join it.";
    }

    private static string[] Broken(Lottery lottery, int[] houseOf)
    {
        Market market = lottery.Market;
        int[] occupancy = market.Occupancy(houseOf);
        IEnumerable<int> agents = Enumerable.Range(0, market.AgentCount),
            houses = Enumerable.Range(0, market.HouseCount);
        return
        [
            .. agents
                .Where(agent => market.Pin[agent] != Market.Nowhere && market.Pin[agent] != houseOf[agent])
                .Select(agent => Pin(lottery, agent)),
            .. agents
                .Where(agent => market.Exclusions.Contains((agent, houseOf[agent])))
                .Select(agent => Exclusion(lottery, agent, houseOf[agent])),
            .. houses
                .Where(house => occupancy[house] > 0 && occupancy[house] < market.Minimum[house])
                .Select(house => Minimum(lottery, house)),
        ];
    }

    private static string BrokenByStart(Lottery lottery, Terms terms, int[] start)
    {
        Market market = lottery.Market;
        string budget = terms.MaxMoves < market.AgentCount ? Invariant($" within -MaxMoves {terms.MaxMoves}") : "";
        string losses =
            (terms.NoWorseOff ? " with nobody worse off" : "")
            + (terms.LeastWelfare > 0 ? " within -MaxWelfareLoss" : "");
        return $"The given allocation breaks these rules, and cannot be mended{budget}{losses} while everyone keeps a place: {Wording.Join(Broken(lottery, start), "; ", 12)}. "
            + "Allow more, relax a rule, or take the agents concerned out of the allocation and run Complete-Allocation.";
    }
}
