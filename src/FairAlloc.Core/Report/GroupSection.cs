using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>The load of each group of houses, such as a supervisor's projects, beside its quota.</summary>
internal static class GroupSection
{
    /// <summary>A row for each group, the most loaded first. Nothing if the round has no groups.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        AllocationInstance instance = content.Subject.Allocation.Instance;
        if (instance.GroupNames.Count == 0)
            return [];

        Market market = instance.Market;
        Seats seats = content.Seats;
        ILookup<int, int> housesOf = Enumerable.Range(0, market.HouseCount).ToLookup(house => market.Group[house]);
        Html Row(int group)
        {
            int most = market.Bounds.MostInGroup[group];
            Html figures = LongTable.Numbers(
                housesOf[group].Count(),
                housesOf[group].Sum(house => (long)market.Capacity[house]),
                most == int.MaxValue ? null : most,
                seats.GroupLoad[group]
            );
            return $"<td>{instance.GroupNames[group]}</td>{figures}<td>{Remark(seats.GroupLoad[group], most)}</td>";
        }

        Vocabulary words = content.Vocabulary;
        Html introduction = $"""
            <h2>The load of each {words.Group.One}</h2>
            <p>The quota is the most {words.Agent.Many} that one {words.Group.One} may have in all.</p>
            """;
        return LongTable.Of(
            "groups",
            introduction,
            firstRows: 15,
            [
                new(words.Group.OneTitle, 28),
                new(words.House.ManyTitle, 14, LongTable.Number),
                new("Seats", 12, LongTable.Number),
                new("Quota", 12, LongTable.Number),
                new("Placed", 12, LongTable.Number),
                new("Remark", 22),
            ],
            Enumerable
                .Range(0, instance.GroupNames.Count)
                .OrderByDescending(group => seats.GroupLoad[group])
                .Select(Row)
        );
    }

    private static string Remark(int load, int quota)
    {
        if (load > quota)
            return "Over the quota";
        return load == quota ? "Quota reached" : "";
    }
}
