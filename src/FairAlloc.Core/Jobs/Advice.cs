using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs;

/// <summary>What a user must hear about a result: no proof, agents left out, wanted houses left empty.</summary>
internal static class Advice
{
    /// <summary>How long the price of fairness may take once the search has used up its time.</summary>
    private const double GraceSeconds = 0.2;
    private const int MostNames = 25;

    public static IReadOnlyList<string> For(Allocation allocation, SearchContext context) =>
        [.. new[] { NotProven(allocation), LeftOut(allocation), LeftEmpty(allocation, context) }.OfType<string>()];

    public static string? NotProven(Allocation allocation)
    {
        if (allocation.Status != AllocationStatus.Feasible)
            return null;
        if (allocation.MissProbability is { } chance)
        {
            return Invariant(
                $"This allocation is not proven best: after {allocation.Trials} random trials, the chance that a better one was missed is at most {chance:G2}. Use -Method Search for a proof."
            );
        }

        string gap = allocation.Measure is { } measure
            ? Invariant(
                $" Its {measure} is {allocation.Instance.ToScore(allocation.Figures[measure], measure)}, and none can have less than {allocation.LowerBound}."
            )
            : "";
        return $"The search ended before this allocation was proven best.{gap} A larger -TimeLimitSeconds may improve or prove it.";
    }

    private static string? LeftOut(Allocation allocation)
    {
        if (allocation.Unplaced == 0)
            return null;

        AllocationInstance instance = allocation.Instance;
        int[] unplaced =
        [
            .. Enumerable.Range(0, instance.AgentCount).Where(agent => allocation.HouseOf[agent] == Market.Nowhere),
        ];
        var seats = new Seats(instance.Market, allocation.HouseOf);
        List<int> bottleneck = Bottleneck(instance.Market, seats, allocation.HouseOf, unplaced);
        string[] quotas =
        [
            .. bottleneck
                .Select(house => instance.Market.Group[house])
                .Distinct()
                .Where(group => group != Market.NoGroup && seats.GroupLoad[group] >= instance.Market.Quota[group])
                .Select(group => instance.GroupNames[group]),
        ];
        int silent = unplaced.Count(agent => instance.Market.Houses(agent).IsEmpty),
            unseated = unplaced.Count(agent => allocation.Provenance.Start?[agent] >= 0);
        return $"{Wording.Count(unplaced.Length, "agent")} left unplaced: {Wording.List(unplaced.Select(agent => instance.AgentNames[agent]), MostNames)}."
            + (silent > 0 ? Invariant($" {silent} of them listed no house.") : "")
            + (unseated > 0 ? Invariant($" {unseated} of them lost a place that was worth 0 to them.") : "")
            + (
                bottleneck.Count > 0
                    ? $" The bottleneck is in these houses, which are full or held back by a rule: {Wording.List(bottleneck.Select(house => instance.HouseNames[house]), MostNames)}."
                    : ""
            )
            + (quotas.Length > 0 ? $" These groups are at their quota: {Wording.List(quotas, MostNames)}." : "")
            + Remedy(allocation, seats, unplaced);
    }

    private static string Remedy(Allocation allocation, Seats seats, int[] unplaced)
    {
        if (
            !Enumerable
                .Range(0, allocation.Instance.HouseCount)
                .Any(house => seats.ObstacleTo(unplaced[0], house) == Obstacle.None)
        )
        {
            return "";
        }

        bool placesMost = allocation.Provenance is { Start: null, Command: not "Find-SerialAllocation" };
        return (placesMost ? "" : " Complete-Allocation with a larger -MaxMoves may place more on their lists.")
            + (
                allocation.Provenance.Settings.ContainsKey("AllowUnlisted")
                    ? ""
                    : " Complete-Allocation -AllowUnlisted seats agents outside their lists."
            );
    }

    /// <summary>The houses that the unplaced list but cannot enter, then those that their occupants could move to, and so on.</summary>
    private static List<int> Bottleneck(Market market, Seats seats, int[] houseOf, int[] unplaced)
    {
        ILookup<int, int> occupants = Enumerable.Range(0, houseOf.Length).ToLookup(agent => houseOf[agent]);
        var waiting = new Queue<int>(unplaced);
        var houses = new List<int>();
        bool[] isReached = new bool[market.HouseCount];
        while (waiting.TryDequeue(out int agent))
        {
            foreach (int house in market.Houses(agent))
            {
                if (isReached[house] || seats.ObstacleTo(agent, house) is Obstacle.None or Obstacle.Pinned)
                    continue;
                isReached[house] = true;
                houses.Add(house);
                foreach (int occupant in occupants[house].Where(occupant => market.Pin[occupant] == Market.Nowhere))
                    waiting.Enqueue(occupant);
            }
        }

        return houses;
    }

    private static string? LeftEmpty(Allocation allocation, SearchContext context)
    {
        AllocationInstance instance = allocation.Instance;
        int[]? start = allocation.Provenance.Start,
            before = start is null ? null : instance.Market.Occupancy(start);
        int[] empty = allocation.Measure is null
            ? []
            : Array.FindAll(new Seats(instance.Market, allocation.HouseOf).WantedVacantHouses(), house =>
                before is null || before[house] > 0
            );
        if (empty.Length == 0)
            return null;

        string houses =
            $"{Wording.Count(empty.Length, "wanted house")} {(empty.Length == 1 ? "stays" : "stay")} empty: {Wording.List(empty.Select(house => instance.HouseNames[house]), MostNames)}.";
        if (start is not null)
        {
            string remedy =
                allocation.Provenance.Command == "Invoke-AllocationRefinement"
                    ? " -NoWorseOff or -MaxWelfareLoss limits this."
                    : "";
            return Invariant(
                $"After the moves, {houses} Welfare is {allocation.Welfare}, and was {instance.ToScore(Figures.Of(instance.Market, start).Welfare)}.{remedy}"
            );
        }

        string price =
            (allocation.BestWelfare ?? BestWelfare(instance.Market, context)) is { } best && best > 0
                ? Invariant(
                    $"Welfare is {allocation.Welfare} against the utilitarian {instance.ToScore(best)}, a loss of {instance.ToScore(best - allocation.Figures.Welfare)} ({100 * (double)(best - allocation.Figures.Welfare) / (double)best:0.#}%)."
                )
                : "Get-EnvyReport gives the welfare lost.";
        return $"To lessen envy, {houses} {price} Find-MinimumEnvyAllocation -NoWaste or -MaxWelfareLoss limits this, as does -NoWorseOff in a refinement.";
    }

    private static Int128? BestWelfare(Market market, SearchContext context)
    {
        // A first flow ignores the clock, so a large round gets no figure here rather than a late one.
        if (market.ListHouse.Length > 1_000_000)
            return null;

        var brief = new SearchContext(
            context.Seed,
            Math.Clamp(context.SecondsLeft, GraceSeconds, 2),
            context.Cancellation
        );
        Attempt best = WelfareSearch.Run(Choices.For(market, Terms.None), WelfareObjective.Utilitarian, brief);
        return best is { HouseOf: { } houseOf, IsProven: true } ? Figures.Of(market, houseOf).Welfare : null;
    }
}
