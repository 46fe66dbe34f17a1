using FairAlloc.Algorithms;
using FairAlloc.Algorithms.Efficiency;
using FairAlloc.Algorithms.Flows;
using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;
using static System.FormattableString;

namespace FairAlloc.Jobs.Warnings;

/// <summary>Says which wanted seats a result does not use, what that cost, and which cmdlet would use them.</summary>
internal sealed class WasteWarnings(Allocation allocation, SearchContext context)
{
    /// <summary>The search for the price of fairness gets this long even if the time is up.</summary>
    private const double LeastPriceSeconds = 0.2;

    /// <summary>The price is only part of a warning, so the result waits no longer than this for it.</summary>
    private const double MostPriceSeconds = 2;

    /// <summary>A first flow ignores the clock, so a larger round gets no price rather than a late one.</summary>
    private const int MostPricedPreferences = 1_000_000;

    private readonly AllocationInstance _instance = allocation.Instance;
    private readonly Market _market = allocation.Instance.Market;
    private readonly Provenance _provenance = allocation.Provenance;
    private readonly Demand _demand = allocation.Demand;

    /// <summary>Null if there is no wanted empty house.</summary>
    public Warning? EmptyHouses()
    {
        IReadOnlyList<int> empty = _demand.WantedEmptyHouses;
        if (empty.Count == 0)
        {
            return null;
        }

        string stay = empty.Count == 1 ? "stays" : "stay";
        string count = $"{Wording.Count(empty.Count, "wanted house")} {stay} empty";
        string[] names = Names(empty);
        (string opening, string advice) = Cause(empty);
        return new Warning(
            WarningId.WantedHouseEmpty,
            Wording.Fit(most => $"{opening}{count}: {Wording.List(names, most)}. {advice}")
        );
    }

    /// <summary>The words before and after the houses: why they are empty, and what would fill them.</summary>
    private (string Opening, string Advice) Cause(IReadOnlyList<int> empty)
    {
        if (!empty.Any(_demand.CouldBeOpened))
        {
            string held = _market.Rules.AreWithin(RuleKinds.Bounds)
                ? "are needed to keep other houses at their minimum"
                : "are held back by the rules";
            return ("", $"Too many who would go there {held}.");
        }

        if (_provenance.Start is { } start)
        {
            return AfterMoves(start);
        }

        return _provenance.MinimizedEnvy is null
            ? ("", Remedy())
            : ("To lessen envy, ", $"{Price()} {Remedy()} {Limits(empty)}");
    }

    /// <summary>Null if nobody prefers a free seat in a house that has occupants.</summary>
    public Warning? FreeSeats()
    {
        int[] occupancy = _market.Occupancy(allocation.HouseOf);
        var seats = _demand.FreeSeats.Where(seat => occupancy[seat.House] > 0).DistinctBy(seat => seat.Agent).ToList();
        if (seats.Count == 0)
        {
            return null;
        }

        string who = Wording.Join(
            seats.Select(seat =>
                $"{Wording.Quote(_instance.AgentNames[seat.Agent])} "
                + $"in {Wording.Quote(_instance.HouseNames[seat.House])}"
            )
        );
        return new Warning(
            WarningId.WantedSeatFree,
            $"{Wording.People(seats.Count)} would rather have a seat that is free: {who}. {Remedy()}"
        );
    }

    /// <summary>Null unless the job gave a wanted seat to someone who did not list it.</summary>
    public Warning? SeatsTakenUnlisted()
    {
        if (_provenance.Start is not { } start)
        {
            return null;
        }

        int[] houses = _demand.WantedHousesHeldUnlisted(agent => start[agent] == Market.Nowhere);
        if (houses.Length == 0)
        {
            return null;
        }

        return new Warning(
            WarningId.WantedSeatTaken,
            $"Wanted seats went to people who did not list them, in {Wording.List(Names(houses))}. "
                + "Invoke-ParetoImprovement on this result gives them to those who asked. Then complete again."
        );
    }

    private string[] Names(IEnumerable<int> houses) => [.. houses.Select(house => _instance.HouseNames[house])];

    /// <summary>A proven fair allocation is Pareto optimal, so it wastes no seat that could be used.</summary>
    private string Remedy() =>
        _provenance.Start is not null || _provenance.Job == Job.Fair || allocation.HeedsClaims
            ? "Invoke-ParetoImprovement hands out such seats, and leaves nobody worse off."
            : "Find-FairAllocation wastes no such seat.";

    private (string Opening, string Advice) AfterMoves(int[] start)
    {
        int[] before = _market.Occupancy(start);
        bool movesEmptied = _demand.WantedEmptyHouses.Any(house => before[house] > 0);
        if (!movesEmptied)
        {
            return ("", Remedy());
        }

        decimal welfareBefore = _instance.ToScore(Figures.Of(_market, start).Welfare);
        string limits = _provenance.Job == Job.Refinement ? " -NoWorseOff or -MaxWelfareLoss limits this." : "";
        string points = Invariant($"Points in all (Welfare) went from {welfareBefore} to {allocation.Welfare}.");
        return ("After the moves, ", $"{points}{limits} {Remedy()}");
    }

    /// <summary>-NoWaste looks at one agent at a time, so it never opens a house that needs several.</summary>
    private string Limits(IReadOnlyList<int> empty) =>
        empty.Any(_demand.CouldTakeAlone)
            ? "Find-MinimumEnvyAllocation -NoWaste or -MaxWelfareLoss limits the loss."
            : "Find-MinimumEnvyAllocation -MaxWelfareLoss limits the loss.";

    private string Price()
    {
        if ((allocation.BestWelfare ?? FindBestWelfare()) is not { } best || best <= 0)
        {
            return "Get-EnvyReport gives the points lost (WelfareLoss).";
        }

        Int128 loss = best - allocation.Figures.Welfare;
        return Invariant($"That costs {_instance.ToScore(loss)} of the {_instance.ToScore(best)} points possible ")
            + Invariant($"({100 * (double)loss / (double)best:0.#}%).");
    }

    private Int128? FindBestWelfare()
    {
        if (_market.ListHouse.Length > MostPricedPreferences)
        {
            return null;
        }

        double seconds = Math.Clamp(context.SecondsLeft, LeastPriceSeconds, MostPriceSeconds);
        var brief = new SearchContext(context.Seed, seconds, context.Cancellation);
        Attempt best = WelfareSearch.Run(
            Choices.For(_market, JobConstraints.None),
            WelfareObjective.Utilitarian,
            brief
        );
        return best is { HouseOf: { } houseOf, IsProven: true } ? Figures.Of(_market, houseOf).Welfare : null;
    }
}
