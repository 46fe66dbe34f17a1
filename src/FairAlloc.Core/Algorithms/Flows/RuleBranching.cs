using FairAlloc.Model;

namespace FairAlloc.Algorithms.Flows;

/// <summary>
/// Problem: the best allocation under every rule, given an exact method that knows only <see cref="Choices"/>.
/// Method: depth-first branch and bound (Land and Doig, Econometrica 28, 1960), with that method's answer as the
/// bound. A house that holds too few is either closed or held to its least. Where a general rule is broken, an agent
/// either loses her house or keeps it.
/// Invariant: every allocation that beats the best one lies in an open branch.
/// Cost: exponential at worst. It is quick for minimum sizes on most rounds, and for general rules only on small ones.
/// </summary>
/// <param name="relaxed">The method, which ignores the rules that a flow cannot express.</param>
/// <param name="order">Negative if the first allocation is the better.</param>
/// <param name="context">The first branch is tried even if time is up.</param>
internal sealed class RuleBranching(Func<Choices, Attempt> relaxed, Comparison<int[]> order, SearchContext context)
{
    /// <summary>The kinds for which it is the method of choice. With others, a job tries it only briefly.</summary>
    public const RuleKinds Suited = RuleKinds.Bounds;

    // Enough for a round in which a general rule hardly binds, and less than building the general model costs.
    private const int BriefBranches = 10;

    /// <summary>How many more branches to try once there is an answer.</summary>
    public long Patience { get; init; } = long.MaxValue;

    /// <summary>How many branches to try in all, with or without an answer.</summary>
    public long MostBranches { get; init; } = long.MaxValue;

    /// <summary>Agents by priority. If given, the short house of the first in one is tried first, as running.</summary>
    public int[]? Priority { get; init; }

    /// <summary>The <see cref="MostBranches"/> of a job that can hand over to the general model.</summary>
    public static long BranchesBeforeModel(Market market) =>
        market.Rules.AreWithin(Suited) ? long.MaxValue : BriefBranches;

    /// <summary>The choices in which a house with a least size runs exactly if it does in the allocation.</summary>
    public static Choices RunningAsIn(Choices choices, int[] houseOf)
    {
        int[] least = choices.Market.Bounds.LeastIfOpen;
        int[] occupancy = choices.Market.Occupancy(houseOf);
        Choices held = choices with { Low = [.. choices.Low], High = [.. choices.High] };
        for (int house = 0; house < least.Length; house++)
        {
            if (least[house] <= 1)
                continue;

            if (occupancy[house] == 0)
                held.High[house] = 0;
            else
                held.Low[house] = Math.Max(held.Low[house], least[house]);
        }

        return held;
    }

    /// <summary>Holds a house that cannot be empty to its least size, and closes one that cannot reach it.</summary>
    public static Choices Propagate(Choices choices)
    {
        int[] least = choices.Market.Bounds.LeastIfOpen;
        Choices narrowed = choices with { Low = [.. choices.Low], High = [.. choices.High] };
        for (int house = 0; house < least.Length; house++)
        {
            if (choices.Low[house] > 0)
                narrowed.Low[house] = Math.Max(choices.Low[house], least[house]);
            else if (choices.High[house] < least[house])
                narrowed.High[house] = 0;
        }

        return narrowed;
    }

    /// <summary>The best allocation within the choices, or <paramref name="given"/> if none beats it.</summary>
    public Attempt Solve(Choices choices, int[]? given = null)
    {
        var open = new Stack<(Choices Choices, int[]? Bound)>([(choices, null)]);
        int[]? best = given;
        int[]? fallback = null;
        long branches = 0;
        long branchesSinceAnswer = 0;
        while (open.TryPop(out (Choices Choices, int[]? Bound) branch))
        {
            if (branch.Bound is not null && !Beats(branch.Bound, best))
                continue;

            branches++;
            if (best != given)
                branchesSinceAnswer++;
            if (branches > MostBranches || branchesSinceAnswer > Patience || (branches > 1 && context.IsOutOfTime()))
                return new Attempt(best ?? fallback, IsProven: false);

            Attempt attempt = relaxed(branch.Choices);
            if (attempt.HouseOf is { } houseOf && Beats(houseOf, best))
            {
                var seats = new Seats(choices.Market, houseOf);
                if (Split(branch.Choices, seats) is { } parts)
                {
                    fallback = best is null ? WithoutShortHouses(choices, seats) ?? fallback : null;
                    foreach (Choices part in Enumerable.Reverse(parts))
                        open.Push((part, houseOf));
                }
                else
                {
                    best = houseOf;
                }
            }

            if (!attempt.IsProven)
                return new Attempt(best ?? fallback, IsProven: false);
        }

        return new Attempt(best, IsProven: true);
    }

    // Something to return if the search ends early: the agents of short houses go unplaced, where they may.
    private static int[]? WithoutShortHouses(Choices choices, Seats seats)
    {
        int[] kept = Array.ConvertAll(seats.HouseOf, house => Shortfall(seats, house) > 0 ? Market.Nowhere : house);
        bool isAllowed = !choices.Options(kept).Contains(-1) && choices.Market.KeepsGeneralRules(kept);
        return isAllowed ? kept : null;
    }

    private static int Shortfall(Seats seats, int house)
    {
        bool isEmpty = house == Market.Nowhere || seats.Occupancy[house] == 0;
        return isEmpty ? 0 : seats.Market.Bounds.LeastIfOpen[house] - seats.Occupancy[house];
    }

    // Those involved come first. If none of them has a choice left, someone else may still mend the breach.
    private static Choices[] SplitOnAgent(Choices choices, Seats seats, RuleBreach breach)
    {
        int split = breach
            .Agents.Concat(Enumerable.Range(0, choices.AgentCount))
            .FirstOrDefault(agent => choices.Start[agent + 1] - choices.Start[agent] > 1, -1);
        if (split < 0)
            return [];

        int held = choices.Option(split, seats.HouseOf[split]);
        return
        [
            choices.Where((_, option) => option != held),
            choices.Where((agent, option) => agent != split || option == held),
        ];
    }

    private bool Beats(int[] houseOf, int[]? best) => best is null || order(houseOf, best) < 0;

    // The branches in the order in which to try them, or null if the allocation keeps every rule.
    private Choices[]? Split(Choices choices, Seats seats)
    {
        int house = ShortHouse(seats);
        if (house != Market.Nowhere)
            return SplitOnHouse(choices, seats, house);

        RuleBreach? breach = seats.Market.Rules.General.SelectMany(rule => rule.Breaches(seats)).FirstOrDefault();
        return breach is null ? null : SplitOnAgent(choices, seats, breach);
    }

    private Choices[] SplitOnHouse(Choices choices, Seats seats, int house)
    {
        int least = seats.Market.Bounds.LeastIfOpen[house];
        Choices closed = choices.Bound(house, 0, 0);
        Choices running = choices.Bound(house, least, int.MaxValue);
        bool runsFirst = Priority is not null || 2 * seats.Occupancy[house] >= least;
        return runsFirst ? [running, closed] : [closed, running];
    }

    // An occupied house that holds too few, if there is one: by priority, or else the furthest under.
    private int ShortHouse(Seats seats)
    {
        bool IsShort(int house) => Shortfall(seats, house) > 0;
        if (Priority is not null)
            return Priority.Select(agent => seats.HouseOf[agent]).FirstOrDefault(IsShort, Market.Nowhere);

        IEnumerable<int> shortHouses = Enumerable.Range(0, seats.Occupancy.Length).Where(IsShort);
        return shortHouses.DefaultIfEmpty(Market.Nowhere).MaxBy(house => Shortfall(seats, house));
    }
}
