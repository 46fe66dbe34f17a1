using FairAlloc.Model;

namespace FairAlloc.Report;

/// <summary>Each house's list: who is in it.</summary>
internal static class HouseListSection
{
    /// <summary>A longer list scrolls in its cell, so that one large house does not push the rest away.</summary>
    private const int MostNamesInView = 100;

    /// <summary>A row for each house in the round's order, after one for the unplaced if there are any.</summary>
    public static IEnumerable<Html> Of(ReportContent content)
    {
        AllocationInstance instance = content.Subject.Allocation.Instance;
        int[] houseOf = content.Subject.Allocation.HouseOf;
        ILookup<int, string> namesIn = Enumerable
            .Range(0, instance.AgentCount)
            .ToLookup(agent => houseOf[agent], agent => instance.AgentNames[agent]);
        IEnumerable<int> houses = Enumerable.Range(0, instance.HouseCount);
        if (namesIn.Contains(Market.Nowhere))
            houses = houses.Prepend(Market.Nowhere);

        Html Row(int house)
        {
            string[] names = [.. namesIn[house]];
            Html count = LongTable.Numbers(names.Length);
            return $"""<td>{Words.House(instance.HouseName(house))}</td>{count}<td class="wide">{List(names)}</td>""";
        }

        Vocabulary words = content.Vocabulary;
        return LongTable.Of(
            "lists",
            $"<h2>The list of each {words.House.One}</h2>",
            firstRows: 15,
            [
                new(words.House.OneTitle, 21),
                new(words.Agent.ManyTitle, 13, LongTable.Number),
                new("Names", 66, LongTable.Wide),
            ],
            houses.Select(Row)
        );
    }

    private static Html List(string[] names)
    {
        // A comma would not do as the separator: names such as "Okafor, Ben" hold one.
        IEnumerable<string> sorted = names.Length > 1 ? ReadingOrder.Sort(names, name => name) : names;
        Html list = Words.Join(sorted.Select(Words.CompactName), "; ");
        return names.Length > MostNamesInView ? Html.Of($"""<div class="many" tabindex="0">{list}</div>""") : list;
    }
}
