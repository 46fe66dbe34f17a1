using FairAlloc.Measures;
using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>Demand against seats, a row a house, the most contested first.</summary>
internal static class DemandSection
{
    /// <summary>The section, in pieces that can be written one by one.</summary>
    public static IEnumerable<Html> Of(Allocation allocation)
    {
        Market market = allocation.Instance.Market;
        var seats = new Seats(market, allocation.HouseOf);
        HashSet<int> wantedVacant = [.. allocation.Demand.WantedEmptyHouses];
        (int[] first, int[] listed) = CountDemand(allocation.Instance);

        // One house of unlimited size must not flatten every bar.
        double widest = Math.Max(first.Append(1).Max(), Math.Min(market.Capacity.Append(1).Max(), market.AgentCount));
        Html Row(int house)
        {
            int capacity = market.Capacity[house];
            double barWidth = 100 * first[house] / widest;
            double frameWidth = Math.Min(100, 100.0 * capacity / widest);
            string remark = wantedVacant.Contains(house)
                ? "Wanted, but empty"
                : Remark(allocation.Instance, seats, house);
            return $"""<td>{allocation.Instance.HouseNames[house]}</td><td class="n">{capacity}</td>"""
                + $"""<td class="n">{first[house]}</td><td data-number="{first[house] - capacity}">"""
                + $"""<div class="demand"><i style="width:{barWidth:0.#}%"></i>"""
                + $"""<b style="width:{frameWidth:0.#}%"></b></div></td>"""
                + $"""<td class="n">{listed[house]}</td><td class="n">{seats.Occupancy[house]}</td><td>{remark}</td>""";
        }

        return LongTable.Of(
            "houses",
            $"<h2>Demand against seats</h2><p>The most contested houses come first. "
                + $"The bar counts first choices, tied ones too, and the frame is the seats.</p>",
            firstRows: 15,
            [
                new("House", 21),
                new("Seats", 9, true),
                new("First choices", 10, true),
                new("Demand", 20),
                new("Listed by", 10, true),
                new("Placed", 10, true),
                new("Remark", 20),
            ],
            Enumerable
                .Range(0, market.HouseCount)
                .OrderByDescending(house => (first[house] - market.Capacity[house], listed[house]))
                .Select(Row)
        );
    }

    private static (int[] First, int[] Listed) CountDemand(AllocationInstance instance)
    {
        int[] first = new int[instance.HouseCount];
        int[] listed = new int[instance.HouseCount];
        foreach ((int house, int choice) in Enumerable.Range(0, instance.AgentCount).SelectMany(instance.Answers.Of))
        {
            listed[house]++;
            if (choice == 1)
                first[house]++;
        }

        return (first, listed);
    }

    private static string Remark(AllocationInstance instance, Seats seats, int house)
    {
        Market market = instance.Market;
        int group = market.Group[house];
        if (seats.Occupancy[house] >= market.Capacity[house])
            return market.Capacity[house] == 0 ? "Closed" : "Full";
        if (group != Market.NoGroup && seats.GroupLoad[group] >= market.Bounds.MostInGroup[group])
            return $"Quota of {instance.GroupNames[group]} reached";
        return seats.Occupancy[house] == 0 && market.Bounds.LeastIfOpen[house] > 1
            ? FormattableString.Invariant($"Needs at least {market.Bounds.LeastIfOpen[house]}")
            : "";
    }
}
