using FairAlloc.Model;
using FairAlloc.Results;

namespace FairAlloc.Report;

/// <summary>Demand against seats, a row a house, the most contested first.</summary>
internal static class DemandSection
{
    /// <summary>A row for each house, with a bar of its first choices in a frame of its seats.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        Allocation allocation = content.Subject.Allocation;
        AllocationInstance instance = allocation.Instance;
        Noun noun = content.Vocabulary.House;
        int[] capacity = instance.Market.Capacity;
        Seats seats = content.Seats;
        HashSet<int> wantedVacant = [.. allocation.Demand.WantedEmptyHouses];
        (int[] first, int[] listed) = instance.Answers.CountDemand();

        // One house of unlimited size must not flatten every bar.
        double widest = Math.Max(first.Append(1).Max(), Math.Min(capacity.Append(1).Max(), instance.AgentCount));
        double Percent(int count) => Math.Min(100, 100.0 * count / widest);

        Html Row(int house)
        {
            Html widths = $"--bar:{Percent(first[house]):0.#}%;--frame:{Percent(capacity[house]):0.#}%";
            Html bar = $"""<td class="demand" data-number="{first[house] - capacity[house]}" style="{widths}"></td>""";
            Html before = LongTable.Numbers(capacity[house], first[house]);
            Html after = LongTable.Numbers(listed[house], seats.Occupancy[house]);
            string remark = wantedVacant.Contains(house) ? "Wanted, but empty" : Remark(instance, seats, house);
            return $"<td>{instance.HouseNames[house]}</td>{before}{bar}{after}<td>{remark}</td>";
        }

        Html introduction = $"""
            <h2>Demand against seats</h2><p>The most contested {noun.Many} come first. Tied first choices count too.
            <span class="demand-key">The bar is the first choices, and the frame is the seats.</span></p>
            """;
        return LongTable.Of(
            "houses",
            introduction,
            firstRows: 15,
            [
                new(noun.OneTitle, 21),
                new("Seats", 9, LongTable.Number),
                new("First choices", 10, LongTable.Number),
                new("Demand", 18, "demand"),
                new("Listed by", 10, LongTable.Number),
                new("Placed", 10, LongTable.Number),
                new("Remark", 22),
            ],
            Enumerable
                .Range(0, instance.HouseCount)
                .OrderByDescending(house => (first[house] - capacity[house], listed[house]))
                .Select(Row)
        );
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
